package org.phonarbor.ui.signal;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Accordion;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.phonarbor.figure.SignalStyle;
import org.phonarbor.figure.SignalStyle.Overlay;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.study.Lane;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.SettingEditor;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.signal.SignalModel.Comparison;
import org.phonarbor.ui.state.Session;

/** What the Signal view shows, what it compares, and the analysis settings to try. */
final class SignalOptionsPane extends ScrollPane {
    private final SignalModel model;
    private final ObjectProperty<SignalStyle> style;

    /** What a check box does to the style. */
    private interface Restyle extends BiFunction<SignalStyle, Boolean, SignalStyle> {}

    SignalOptionsPane(SignalModel model, Layouts layouts, Session session) {
        this.model = model;
        style = model.style;
        TitledPane lanes = Ui.section("signal-lanes", Messages.get("signal.lanes"), lanes(layouts));
        Accordion sections = new Accordion(
                lanes,
                Ui.section("signal-spectrogram", Lane.SPECTROGRAM.title(), spectrogram()),
                Ui.section("signal-compare", Messages.get("signal.compare"), comparison()),
                Ui.section("signal-laif", Lane.LAIF.title(), laif()),
                Ui.section("signal-analysis", Messages.get("setting.section.analysis"), editors("analysis", "warp")));
        sections.getStyleClass().add(Styles.DENSE);
        sections.setExpandedPane(lanes);
        Button adopt = Ui.command("adopt-preview", "signal.adopt", null, model::adoptPreview);

        VBox preview = new VBox(
                6,
                Ui.paragraph(Messages.get("signal.previewing")),
                Ui.row(adopt, Ui.command("reset-preview", "signal.reset", null, model::resetPreview)));
        preview.getStyleClass().addAll("notice", "notice-warning", "small-controls");
        BooleanBinding differs = Bindings.createBooleanBinding(
                () -> !AnalysisSettings.analysisOf(model.preview.get())
                        .equals(session.project().analysis()),
                model.preview,
                session.projectProperty());
        setContent(new VBox(Ui.shownWhen(differs, preview), sections));
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        getStyleClass().addAll("side-panel", "narrow");
    }

    private Node lanes(Layouts layouts) {
        VBox lanes = new VBox(7);
        for (Lane lane : Lane.values()) {
            String id = Messages.idOf(lane);
            Predicate<SignalStyle> shown = now -> now.lanes().contains(lane);
            Predicate<SignalStyle> curved = now -> now.curves().contains(lane);
            Restyle show = (old, on) -> old.withLanes(toggled(old.lanes(), lane, on), old.curves());
            Restyle curve = (old, on) -> old.withLanes(old.lanes(), toggled(old.curves(), lane, on));
            HBox row = Ui.row(check("lane-" + id, lane.title(), shown, show));
            if (lane.isStream()) {
                row.getChildren()
                        .addAll(Ui.spacer(), check("curves-" + id, Messages.get("signal.curves"), curved, curve));
            }
            lanes.getChildren().add(row);
        }
        Button usual = Ui.command("usual-layout", "signal.usualLayout", null, () -> style.set(layouts.usual()));
        lanes.getChildren().add(Ui.toolbar(usual));
        return lanes;
    }

    private Node spectrogram() {
        Node band = Pickers.segments(
                "band",
                List.of(SignalStyle.WIDE_BAND_MS, SignalStyle.NARROW_BAND_MS),
                window -> Messages.get(window == SignalStyle.WIDE_BAND_MS ? "signal.wide" : "signal.narrow"),
                style.map(SignalStyle::windowMs),
                window -> change(old -> old.withSpectrogram(window, old.dynamicRange(), old.pitch())));
        Slider range = slider("dynamic-range", 20, 100, 5, style.get().dynamicRange());
        style.map(SignalStyle::dynamicRange).subscribe(decibels -> range.setValue(decibels));
        range.valueProperty()
                .subscribe((before, decibels) -> change(
                        old -> old.withSpectrogram(old.windowMs(), Math.rint(decibels.doubleValue()), old.pitch())));
        Restyle lines = (old, on) ->
                old.withOverlay(old.overlay().showing(on, old.overlay().formants()));
        Restyle dots =
                (old, on) -> old.withOverlay(old.overlay().showing(old.overlay().boundaries(), on));
        Restyle pitch = (old, on) -> old.withSpectrogram(old.windowMs(), old.dynamicRange(), on);
        Function<Overlay, Number> top =
                now -> Math.min(now.highest(), model.preview.get().get(Keys.SAMPLE_RATE) / 2.0);
        Predicate<SignalStyle> hasLines = now -> now.overlay().boundaries();
        Predicate<SignalStyle> hasDots = now -> now.overlay().formants();
        return new VBox(
                7,
                band,
                caption("signal.dynamicRange", range),
                range,
                hertz("highest", top, (old, hz) -> old.withCeilings(hz, old.formantCeiling())),
                check("through", Messages.get("signal.through"), hasLines, lines),
                check("formants", Messages.get("signal.formants"), hasDots, dots),
                hertz("formantCeiling", Overlay::formantCeiling, (old, hz) -> old.withCeilings(old.highest(), hz)),
                check("pitch", Messages.get("figure.pitch"), SignalStyle::pitch, pitch),
                hertz("pitchFloor", Overlay::pitchFloor, (old, hz) -> old.withPitchRange(hz, old.pitchCeiling())),
                hertz("pitchCeiling", Overlay::pitchCeiling, (old, hz) -> old.withPitchRange(old.pitchFloor(), hz)));
    }

    /** A value that leaves no range is not taken. */
    private Node hertz(String name, Function<Overlay, Number> shown, BiFunction<Overlay, Double, Overlay> with) {
        TextField field = Pickers.number(
                name,
                style.map(SignalStyle::overlay).map(shown),
                value -> Optional.of(with.apply(style.get().overlay(), value))
                        .filter(Overlay::isValid)
                        .ifPresent(other -> change(old -> old.withOverlay(other))));
        return Ui.toolbar(Ui.caption(Messages.get("signal." + name), field), Ui.spacer(), field);
    }

    private Node comparison() {
        VBox options = new VBox(8);
        ToggleGroup group = new ToggleGroup();
        for (Comparison kind : Comparison.values()) {
            RadioButton button = new RadioButton(Messages.get(Messages.keyOf("signal.compare", kind)));
            button.setId("compare-" + Messages.idOf(kind));
            button.setToggleGroup(group);
            button.setSelected(kind == model.comparison.get());
            button.selectedProperty()
                    .subscribe((was, chosen) -> model.comparison.set(chosen ? kind : model.comparison.get()));
            options.getChildren().add(button);
        }
        ComboBox<String> other =
                SignalView.utterancePicker("other-utterance", model, model.otherUtterance, model.otherUtterance::set);
        other.setPrefWidth(200);
        Slider tract = slider("tract-length", 0.6, 1.4, 0.05, model.tractLength.get());
        tract.valueProperty()
                .subscribe((before, ratio) -> model.tractLength.set(Math.rint(100 * ratio.doubleValue()) / 100));
        Label note = Ui.paragraph(Messages.get("signal.warpNote"), Styles.TEXT_MUTED);
        VBox warp = new VBox(6, caption("signal.tractLength", tract), tract, note);
        options.getChildren().add(Ui.shownWhen(model.comparison.isEqualTo(Comparison.UTTERANCE), other));
        options.getChildren().add(Ui.shownWhen(model.comparison.isEqualTo(Comparison.WARPED), warp));
        return options;
    }

    private Node laif() {
        Slider block = slider("laif-block", 1, 12, 1, model.laifBlock.get());
        block.maxProperty()
                .bind(model.preview.map(settings ->
                        Math.max(2, AnalysisSettings.analysisOf(settings).laifInputs())));
        block.valueProperty().subscribe((before, size) -> model.laifBlock.set((int) Math.rint(size.doubleValue())));
        Label about = Ui.paragraph(Messages.get("term.laif.about"), Styles.TEXT_MUTED, Styles.TEXT_SMALL);
        return new VBox(8, about, caption("signal.laifBlock", block), block, editors("laif"));
    }

    private VBox editors(String... sections) {
        VBox box = new VBox(8);
        ObjectProperty<Settings> preview = model.preview;
        for (Setting<?> setting : Keys.all()) {
            if (List.of(sections).contains(setting.section())) {
                Consumer<String> change = text -> preview.set(preview.get().withText(setting, text));
                box.getChildren().add(new SettingEditor(setting, preview, Optional::empty, change));
            }
        }
        return box;
    }

    private CheckBox check(String id, String text, Predicate<SignalStyle> on, Restyle restyle) {
        CheckBox box = new CheckBox(text);
        box.setId(id);
        style.subscribe(now -> box.setSelected(on.test(now)));
        box.setOnAction(event -> change(old -> restyle.apply(old, box.isSelected())));
        return box;
    }

    private void change(UnaryOperator<SignalStyle> restyle) {
        style.set(restyle.apply(style.get()));
    }

    private static Set<Lane> toggled(Set<Lane> lanes, Lane lane, boolean on) {
        return Arrays.stream(Lane.values())
                .filter(each -> each == lane ? on : lanes.contains(each))
                .collect(Collectors.toSet());
    }

    private static Slider slider(String id, double min, double max, double step, double value) {
        Slider slider = new Slider(min, max, value);
        slider.setId(id);
        slider.setBlockIncrement(step);
        slider.getStyleClass().add(Styles.SMALL);
        return slider;
    }

    private static Label caption(String key, Slider slider) {
        Label label = new Label();
        label.setLabelFor(slider);
        label.textProperty().bind(slider.valueProperty().map(value -> Messages.get(key, value)));
        return label;
    }
}
