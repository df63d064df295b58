package org.phonarbor.ui.speakers;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.adapt.Method;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.parts.SettingEditors;
import org.phonarbor.ui.state.Session;

/** The side panel: whose speech, how much of it, and the methods. */
record ChoicesPane(SpeakersModel model, Session session, Dialogs dialogs) {
    Node panel() {
        Label about = Ui.paragraph("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
        about.setId("speaker-about");
        ObservableValue<Settings> draft = model.draftProperty();
        Runnable describe = () -> about.setText(aboutSpeaker());
        Ui.follow(describe, model.speakers.valueProperty(), model.speakers.problemProperty(), draft);
        Button keepPairs = Ui.command("keep-pairs", "correlation.keep", Feather.GRID, model::keepPairs);
        keepPairs.setWrapText(true);
        keepPairs.setMinWidth(0);
        keepPairs.setTooltip(Ui.tooltip(Messages.get("correlation.keepHelp")));
        ReadOnlyBooleanProperty running = model.modelJobs.runningProperty();
        Ui.follow(() -> keepPairs.setDisable(running.get() || !draft.getValue().has(Keys.SPEAKER)), running, draft);
        Node more = editors(Keys.CONTROL, Keys.PASSES, Keys.SPEAKER_FACTOR, Keys.WARP_CHANNELS, Keys.WARP_VARIANCES);
        return SettingEditors.panelOf(
                editors(Keys.ADAPT_CORPUS),
                speakerPicker(),
                editors(Keys.AMOUNT),
                about,
                editors(Keys.SUPERVISED),
                new Separator(),
                methodPicker("adapt-warp", true),
                methodPicker("adapt-method", false),
                Ui.folded("more-settings", "window.moreSettings", new VBox(8, more, keepPairs)));
    }

    private Node editors(Setting<?>... settings) {
        return new SettingEditors(List.of(settings), model.draftProperty(), model::set, session, dialogs);
    }

    private Node speakerPicker() {
        String everyone = Messages.get("setting.adapt.speaker.empty");
        ObservableList<String> names = FXCollections.observableArrayList();
        model.speakers
                .valueProperty()
                .subscribe(all -> names.setAll(
                        Stream.concat(Stream.of(everyone), all == null ? Stream.of() : all.keySet().stream())
                                .toList()));
        ObservableValue<String> shown =
                model.draftProperty().map(draft -> draft.has(Keys.SPEAKER) ? draft.get(Keys.SPEAKER) : everyone);
        Consumer<String> choose = name -> model.chooseSpeaker(name.equals(everyone) ? "" : name);
        return picker("adapt-speaker", Keys.SPEAKER.label(), names, shown, choose);
    }

    /** Picks the warp, or the method that follows it. They cannot both be none. */
    private Node methodPicker(String id, boolean ofWarp) {
        List<List<Method>> chains = new ArrayList<>(List.of(List.of()));
        for (String text : Keys.METHOD.choices()) {
            chains.add(partOf(Settings.DEFAULTS.with(Keys.METHOD, text), ofWarp));
        }
        chains.sort(Comparator.comparingInt(List::size));
        Map<String, List<Method>> offered = new LinkedHashMap<>();
        chains.forEach(chain -> offered.putIfAbsent(AdaptationSettings.textOf(chain), chain));
        ObservableValue<String> shown =
                model.draftProperty().map(draft -> AdaptationSettings.textOf(partOf(draft, ofWarp)));
        String title = Messages.get(ofWarp ? "adapt.firstWarp" : "adapt.thenMethod");
        return picker(id, title, FXCollections.observableArrayList(offered.keySet()), shown, name -> {
            List<Method> chain = new ArrayList<>(partOf(model.draftProperty().get(), !ofWarp));
            chain.addAll(ofWarp ? 0 : chain.size(), offered.getOrDefault(name, List.of()));
            model.chooseMethods(chain.isEmpty() ? List.of(ofWarp ? Method.CONTROLLED : Method.VTLN) : chain);
        });
    }

    private static List<Method> partOf(Settings settings, boolean warp) {
        return AdaptationSettings.methodsOf(settings, Keys.METHOD).stream()
                .filter(method -> method.isWarp() == warp)
                .toList();
    }

    private Node picker(
            String id,
            String title,
            ObservableList<String> choices,
            ObservableValue<String> shown,
            Consumer<String> onPick) {

        ComboBox<String> box = Pickers.box(id, choices, shown, onPick);
        box.setPrefWidth(130);
        box.setMinWidth(130);
        box.setVisibleRowCount(14);

        Label name = Ui.paragraph(title);
        name.setLabelFor(box);
        return Ui.row(name, Ui.spacer(), box);
    }

    private String aboutSpeaker() {
        Settings settings = model.draftProperty().get();
        String name = settings.get(Keys.SPEAKER);
        boolean trainedOn = !settings.has(Keys.ADAPT_CORPUS)
                && !settings.has(Keys.IMPORTED)
                && !name.isEmpty()
                && session.inputs()
                        .filter(inputs -> !inputs.heldOut().speakers().contains(name))
                        .isPresent();
        Map<String, Long> all = model.speakers.valueProperty().get();
        if (all == null) {
            return model.speakers.problemProperty().get();
        }
        long count = name.isEmpty()
                ? all.values().stream().mapToLong(Long::longValue).sum()
                : all.getOrDefault(name, 0L);
        long left = settings.get(Keys.AMOUNT) == 0 ? 0 : Math.max(0, count - settings.get(Keys.AMOUNT));
        return Messages.get("adapt.split", count - left, left)
                + (trainedOn ? " " + Messages.get("adapt.trainedOn") : "");
    }
}
