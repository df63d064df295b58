package org.phonarbor.ui.speakers;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import javafx.animation.PauseTransition;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.DoubleBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.util.Duration;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.adapt.AdaptationOptions;
import org.phonarbor.adapt.Method;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.InputException;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.study.AdaptationStudy;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;

/** A slider for each coefficient. The field follows at once, and the value is saved when the slider rests. */
final class CoefficientSliders extends GridPane {
    private static final Duration REST = Duration.millis(500);
    private static final Set<Method> SMOOTHING = Set.of(Method.MAP_VFS, Method.CONTROLLED);

    private final SpeakersModel model;
    private final PauseTransition rest = new PauseTransition(REST);
    private final List<Setting<?>> settings = new ArrayList<>();

    CoefficientSliders(SpeakersModel model) {
        this.model = model;
        rest.setOnFinished(event -> model.save());
        focusWithinProperty().subscribe((had, has) -> model.save());
        setHgap(8);
        setVgap(3);
        setAlignment(Pos.CENTER_LEFT);
        getStyleClass().add("small-controls");
        add(Keys.TAU, 0.1, 100, AdaptationOptions::tau, Method::isField);
        Predicate<Method> hasNeighbours = method -> method == Method.VFS || SMOOTHING.contains(method);
        add(Keys.NEIGHBOURS, 1, 50, AdaptationOptions::neighbours, hasNeighbours);
        add(Keys.LAMBDA, 0.05, 50, AdaptationOptions::lambda, Method.VFS::equals);
        add(Keys.SMOOTHING, 0.1, 1000, this::smoothingOf, SMOOTHING::contains);
        add(Keys.ALPHA, 0.03, 100, AdaptationOptions::alpha, Method.CONTROLLED::equals);
        Node reset = Ui.command("usual-coefficients", "adapt.usualValues", Feather.ROTATE_CCW, this::reset);
        add(reset, 0, settings.size(), 2, 1);
    }

    /** The slider is logarithmic, and the field beside it takes values beyond its ends. */
    private void add(
            Setting<?> setting,
            double min,
            double max,
            ToDoubleFunction<AdaptationOptions> value,
            Predicate<Method> usedBy) {
        String id = "slider-" + setting.key().replace('.', '-');
        ObservableValue<Settings> draft = model.draftProperty();
        DoubleBinding shown = Bindings.createDoubleBinding(
                () -> Decimals.rounded(value.applyAsDouble(AdaptationSettings.optionsOf(draft.getValue())), 3),
                draft,
                model.outcomeProperty());
        Slider slider = new Slider(Math.log(min), Math.log(max), 0);
        slider.setId(id);
        slider.setBlockIncrement(setting == Keys.NEIGHBOURS ? 0.42 : 0.2);
        slider.getStyleClass().add(Styles.SMALL);
        slider.setTooltip(Ui.tooltip(setting.help()));
        BooleanProperty following = new SimpleBooleanProperty();
        shown.subscribe(now -> {
            following.set(true);
            if (!slider.isValueChanging()) {
                slider.setValue(Math.log(Math.max(min, now.doubleValue())));
            }
            following.set(false);
        });
        slider.valueProperty().subscribe((before, now) -> {
            if (!following.get()) {
                offer(setting, Decimals.rounded(Math.exp(now.doubleValue()), 2));
            }
        });
        GridPane.setHgrow(slider, Priority.ALWAYS);
        Label name = Ui.caption(setting.label(), slider);

        List<Node> parts = List.of(name, slider, Pickers.number(id + "-value", shown, typed -> offer(setting, typed)));
        draft.subscribe(now ->
                parts.forEach(part -> part.setDisable(model.methods().stream().noneMatch(usedBy))));
        addRow(settings.size(), parts.toArray(Node[]::new));
        settings.add(setting);
    }

    private void offer(Setting<?> setting, double value) {
        try {
            model.slide(setting, Decimals.plain(setting == Keys.NEIGHBOURS ? Math.rint(value) : value));
            rest.playFromStart();
        } catch (InputException outOfRange) {
            model.say(outOfRange.first().toString());
        }
    }

    private double smoothingOf(AdaptationOptions options) {
        AdaptationStudy last = model.outcomeProperty().get();
        double byDefault = last == null || Double.isNaN(last.smoothing()) ? 0 : last.smoothing();
        return Double.isNaN(options.smoothing()) ? byDefault : options.smoothing();
    }

    private void reset() {
        settings.forEach(setting -> model.slide(setting, Settings.DEFAULTS.text(setting)));
        model.save();
    }
}
