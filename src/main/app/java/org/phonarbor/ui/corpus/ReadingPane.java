package org.phonarbor.ui.corpus;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.corpus.read.transcript.NameList;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.study.CorpusReading;
import org.phonarbor.ui.controls.SettingEditor;
import org.phonarbor.ui.controls.Ui;

/** Shows how a corpus was understood, with a control beside each part that changes it. The wizard has it too. */
public final class ReadingPane extends ScrollPane {
    private static final int MAX_ROWS = 40;

    private final ObservableValue<Settings> settings;
    private final Consumer<UnaryOperator<Settings>> change;
    private final Label layout = Ui.paragraph("");
    private final Label encodings = Ui.paragraph("");
    private final Label speakers = Ui.paragraph("");
    private final Label marks = Ui.paragraph("");
    private final GridPane lines = grid("reading-lines");
    private final GridPane tiers = grid("reading-tiers");
    private final GridPane channels = grid("reading-channels");

    /** @param heard what the sound decides; empty to leave that part out */
    public ReadingPane(
            ObservableValue<@Nullable CorpusReading> reading,
            ObservableValue<String> heard,
            ObservableValue<Settings> settings,
            Consumer<UnaryOperator<Settings>> change) {
        this.settings = settings;
        this.change = change;
        layout.setId("reading-layout");
        encodings.setId("reading-encoding");
        speakers.setId("reading-speakers");
        marks.setId("reading-marks");
        VBox parts = new VBox(
                14,
                part("lines", lines),
                Ui.shownWhen(
                        heard.map(text -> !text.isEmpty()),
                        part("heard", Ui.bound("reading-heard", Ui.paragraph(""), heard))),
                part("layout", layout, Keys.TRANSCRIPTS, Keys.MOVE_CUES),
                part("speakers.title", speakers, Keys.SPEAKERS),
                Ui.shownWhen(Bindings.isNotEmpty(tiers.getChildren()), part("tiers", tiers, Keys.TIERS)),
                Ui.shownWhen(
                        Bindings.isNotEmpty(channels.getChildren()), part("channels", channels, Keys.SPEAKER_CHANNELS)),
                part("marks", marks, Keys.EVENTS, Keys.GUESSES, Keys.IGNORED, Keys.NAMES),
                part("encoding", encodings, Keys.ENCODING));
        parts.getStyleClass().addAll("reading", "small-controls");
        setId("reading");
        setContent(parts);
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        reading.subscribe(read -> Optional.ofNullable(read).ifPresent(this::show));
    }

    /** What was found stands on the left, and its settings on the right. */
    private Node part(String name, Region found, Setting<?>... editable) {
        VBox left = Ui.growing(new VBox(6, Ui.label(Messages.get("corpus.reading." + name), Styles.TEXT_BOLD), found));
        left.setMinWidth(0);
        left.setPrefWidth(0);
        VBox right = new VBox(6);
        for (Setting<?> setting : editable) {
            Consumer<String> set = text -> change.accept(now -> now.withText(setting, text));
            right.getChildren().add(new SettingEditor(setting, settings, Optional::empty, set));
        }
        right.getStyleClass().add("reading-settings");
        HBox row = editable.length == 0 ? new HBox(left) : new HBox(20, left, right);
        row.getStyleClass().add("panel");
        return row;
    }

    private void show(CorpusReading reading) {
        layout.setText(reading.describeLayout());
        encodings.setText(String.join("\n", reading.describeEncodings()));
        speakers.setText(reading.describeSpeakers());
        marks.setText(String.join("\n", reading.describeMarks()));
        Stream.of(lines, tiers, channels).forEach(grid -> grid.getChildren().clear());
        for (CorpusReading.Line line : reading.lines()) {
            Node place = whole(Ui.muted(line.place()));
            Node speaker = whole(Ui.label(line.speaker()));
            lines.addRow(lines.getRowCount(), place, speaker, whole(Ui.muted(line.span())), Ui.label(line.words()));
        }
        reading.tiers().stream().limit(MAX_ROWS).forEach(this::addTier);
        reading.channels().stream().limit(MAX_ROWS).forEach(this::addChannel);
    }

    private void addTier(CorpusForm.TierUse tier) {
        int row = tiers.getRowCount();
        boolean isSpeech = tier.use() == CorpusForm.Use.SPEECH;
        CheckBox speech = new CheckBox(tier.name());
        speech.setId("tier-" + row);
        speech.setMnemonicParsing(false);
        speech.setSelected(isSpeech);
        speech.setDisable(tier.use() == CorpusForm.Use.POINTS);
        speech.setOnAction(event ->
                edit(Keys.TIERS, list -> list.with(new NameList.Item(tier.name(), speech.isSelected(), ""))));
        TextField speaker = new TextField(tier.speaker());
        speaker.setId("tier-speaker-" + row);
        speaker.setPrefColumnCount(7);
        speaker.setAccessibleText(Messages.get("corpus.column.speaker"));
        Runnable rename = () -> {
            String typed = speaker.getText().strip();
            if (!typed.equals(tier.speaker())) {
                edit(Keys.TIERS, list -> list.with(new NameList.Item(tier.name(), true, typed)));
            }
        };
        speaker.setOnAction(event -> {
            event.consume();
            rename.run();
        });
        speaker.focusedProperty().subscribe((had, has) -> {
            if (!has && speaker.getScene() != null) {
                rename.run();
            }
        });
        Region use = isSpeech
                ? Ui.row(Ui.caption(Messages.get("corpus.column.speaker"), speaker), speaker)
                : Ui.muted(CorpusReading.describe(tier));
        tiers.addRow(row, whole(speech), whole(use), Ui.label(tier.sample()));
    }

    private void addChannel(CorpusReading.Channel channel) {
        ComboBox<String> choice = new ComboBox<>();
        IntStream.rangeClosed(0, channel.of())
                .forEach(each -> choice.getItems()
                        .add(CorpusReading.describe(new CorpusReading.Channel("", each, channel.of()))));
        choice.setId("channel-" + channels.getRowCount());
        choice.getSelectionModel().select(channel.channel());
        choice.setOnAction(event -> {
            String number = Integer.toString(choice.getSelectionModel().getSelectedIndex());
            NameList.Item own = new NameList.Item(channel.speaker(), true, number);
            edit(
                    Keys.SPEAKER_CHANNELS,
                    list -> list.without(CorpusSettings.NO_OWN_CHANNELS).with(own));
        });
        channels.addRow(channels.getRowCount(), Ui.caption(channel.speaker(), choice), choice);
    }

    private void edit(Setting<String> setting, UnaryOperator<NameList> edit) {
        change.accept(now ->
                now.with(setting, edit.apply(NameList.parse(now.get(setting))).toString()));
    }

    private static GridPane grid(String id) {
        GridPane grid = new GridPane(14, 5);
        grid.setId(id);
        return grid;
    }

    private static Region whole(Region part) {
        part.setMinWidth(USE_PREF_SIZE);
        return part;
    }
}
