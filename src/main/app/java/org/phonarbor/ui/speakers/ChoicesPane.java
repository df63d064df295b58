package org.phonarbor.ui.speakers;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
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
        Ui.follow(
                () -> about.setText(aboutSpeaker()),
                model.speakers.valueProperty(),
                model.speakers.problemProperty(),
                model.draftProperty());
        Button keepPairs = Ui.command("keep-pairs", "correlation.keep", Feather.GRID, model::keepPairs);
        keepPairs.setWrapText(true);
        keepPairs.setMinWidth(0);
        keepPairs.setTooltip(Ui.tooltip(Messages.get("correlation.keepHelp")));
        Ui.follow(
                () -> keepPairs.setDisable(model.modelJobs.runningProperty().get()
                        || !model.draftProperty().get().has(Keys.SPEAKER)),
                model.modelJobs.runningProperty(),
                model.draftProperty());
        return SettingEditors.panelOf(
                editors(Keys.ADAPT_CORPUS),
                speakerPicker(),
                editors(Keys.AMOUNT),
                about,
                editors(Keys.SUPERVISED),
                new Separator(),
                methodPicker("adapt-warp", true),
                methodPicker("adapt-method", false),
                Ui.folded(
                        "more-settings",
                        "window.moreSettings",
                        new VBox(
                                8,
                                editors(
                                        Keys.CONTROL,
                                        Keys.PASSES,
                                        Keys.SPEAKER_FACTOR,
                                        Keys.WARP_CHANNELS,
                                        Keys.WARP_VARIANCES),
                                keepPairs)));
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
        return picker(
                "adapt-speaker",
                Keys.SPEAKER.label(),
                names,
                model.draftProperty()
                        .map(settings -> !settings.has(Keys.SPEAKER) ? everyone : settings.get(Keys.SPEAKER)),
                name -> model.chooseSpeaker(name.equals(everyone) ? "" : name));
    }

    /** Picks the warp, or the method that follows it. They cannot both be none. */
    private Node methodPicker(String id, boolean ofWarp) {
        Function<List<Method>, List<Method>> own = chain ->
                chain.stream().filter(method -> method.isWarp() == ofWarp).toList();
        Map<String, List<Method>> offered = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(List.<Method>of()),
                        Keys.METHOD.choices().stream()
                                .map(text -> AdaptationSettings.methodsOf(
                                        Settings.DEFAULTS.with(Keys.METHOD, text), Keys.METHOD)))
                .map(own)
                .sorted(Comparator.comparingInt(List::size))
                .forEach(chain -> offered.putIfAbsent(AdaptationSettings.textOf(chain), chain));
        return picker(
                id,
                Messages.get(ofWarp ? "adapt.firstWarp" : "adapt.thenMethod"),
                FXCollections.observableArrayList(offered.keySet()),
                model.draftProperty()
                        .map(settings -> AdaptationSettings.textOf(
                                own.apply(AdaptationSettings.methodsOf(settings, Keys.METHOD)))),
                name -> {
                    List<Method> picked = offered.getOrDefault(name, List.of());
                    List<Method> rest = model.methods().stream()
                            .filter(method -> method.isWarp() != ofWarp)
                            .toList();
                    List<Method> chain = Stream.concat(
                                    (ofWarp ? picked : rest).stream(), (ofWarp ? rest : picked).stream())
                            .toList();
                    model.chooseMethods(chain.isEmpty() ? List.of(ofWarp ? Method.CONTROLLED : Method.VTLN) : chain);
                });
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
        return model.speakers
                .value()
                .map(all -> {
                    long count = name.isEmpty()
                            ? all.values().stream().mapToLong(Long::longValue).sum()
                            : all.getOrDefault(name, 0L);
                    long left = settings.get(Keys.AMOUNT) == 0 ? 0 : Math.max(0, count - settings.get(Keys.AMOUNT));
                    return Messages.get("adapt.split", count - left, left)
                            + (trainedOn ? " " + Messages.get("adapt.trainedOn") : "");
                })
                .orElse(model.speakers.problemProperty().get());
    }
}
