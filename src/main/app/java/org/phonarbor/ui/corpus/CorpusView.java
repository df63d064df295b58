package org.phonarbor.ui.corpus;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Sex;
import org.phonarbor.edit.Fixes;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.CorrectedSexes;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.settings.Keys;
import org.phonarbor.study.CorpusReading;
import org.phonarbor.study.CutRecordings;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.corpus.CorpusModel.SpeakerRow;
import org.phonarbor.ui.corpus.CorpusModel.UtteranceRow;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.use.HeardReadings;

/** What the corpus holds, and what is wrong with it. */
public final class CorpusView extends BorderPane {
    private final CorpusModel model;
    private final Selection selection;
    private final TabPane tabs = new TabPane();

    public CorpusView(Session session, Services services) {
        model = new CorpusModel(session);
        selection = session.selection();
        Button check = Ui.command("check-again", "corpus.checkAgain", Feather.REFRESH_CW, session::refresh);

        Runnable train = () -> selection.show(View.TRAINING);
        Button next = Ui.mainButton("go-to-training", Messages.get("corpus.goToTraining"), Feather.ARROW_RIGHT, train);
        setTop(Ui.header(View.CORPUS.title(), model.summary, cutsButton(session, services), check, next));

        WordsPane wordsPane = new WordsPane(session, services, word -> show(model.search::set, word));
        Tab words = counted("words", wordsPane.rows, wordsPane);
        FindingDetail.Places places = new FindingDetail.Places(this::showUtterancesOf, word -> {
            tabs.getSelectionModel().select(words);
            wordsPane.edit(word);
        });
        Tab findings = counted(
                "findings", model.findings, new FindingsPane(model, new FindingDetail(session, services, places)));
        FixesPane fixes = new FixesPane(session, services.jobs());
        CorrectedPane corrected = new CorrectedPane(session, services.jobs());
        tabs.getStyleClass().add(Styles.DENSE);
        tabs.getTabs()
                .addAll(
                        counted("utterances", model.utterances, utterancePane(session)),
                        counted("speakers", model.speakers, speakerTable(session)),
                        words,
                        rulesTab(session, services),
                        counted(
                                "phones",
                                model.phones,
                                new PhoneSetPane(
                                        model.phones, session, services, phone -> show(model::findPhone, phone))),
                        findings,
                        counted("fixes", fixes.rows, fixes),
                        counted("corrections", corrected.rows, corrected),
                        recordingsTab(session, services),
                        readingTab(session, services));
        Runnable showObstacles = () -> {
            if (model.findings.stream().anyMatch(finding -> finding.severity() == Finding.Severity.BLOCKING)) {
                tabs.getSelectionModel().select(findings);
            }
        };
        Ui.follow(showObstacles, model.findings);
        selection.findingsWantedProperty().subscribe(wanted -> {
            if (wanted) {
                tabs.getSelectionModel().select(findings);
                Platform.runLater(() -> selection.findingsWantedProperty().set(false));
            }
        });
        selection.wordsWantedProperty().subscribe(wanted -> {
            if (!wanted.isEmpty()) {
                tabs.getSelectionModel().select(words);
            }
        });
        setCenter(tabs);
    }

    private static Node cutsButton(Session session, Services services) {
        Consumer<Path> saveIn = folder -> saveCuts(session, services.jobs(), folder);
        Runnable ask = () ->
                services.dialogs().chooseFolder(Messages.get("corpus.saveCuts")).ifPresent(saveIn);
        Button save = Ui.command("save-cuts", "corpus.saveCuts", Feather.SCISSORS, ask);
        save.disableProperty().bind(session.trainingProperty());
        ObservableValue<Boolean> anyCuts = session.inputsProperty()
                .map(inputs -> session.project().settings().get(Keys.CUT) && CutRecordings.areIn(inputs.corpus()));
        return Ui.shownWhen(anyCuts.orElse(false), save);
    }

    private static void saveCuts(Session session, Jobs jobs, Path folder) {
        Project project = session.project();
        jobs.submit(
                Messages.get("corpus.savingCuts"),
                progress ->
                        CutRecordings.of(project, Workers.allCores(), progress).save(folder),
                copies -> {
                    jobs.say(copies.map(Problem::toString).orElse(Messages.get("cli.wrote", folder)));
                    session.refresh();
                });
    }

    /** A button that acts on the selected rows of a table. */
    static <R> Button forSelected(
            TableView<R> table, String id, String text, @Nullable Ikon icon, Consumer<List<R>> action) {
        MultipleSelectionModel<R> selected = table.getSelectionModel();
        Button button = Ui.button(id, text, icon, () -> action.accept(List.copyOf(selected.getSelectedItems())));
        button.disableProperty().bind(selected.selectedItemProperty().isNull());
        return button;
    }

    private static Tab counted(String name, ObservableList<?> rows, Node content) {
        StackPane padded = new StackPane(content);
        padded.getStyleClass().add("view-body");
        Tab tab = Ui.tab("tab-" + name, "", padded);
        Ui.follow(() -> tab.setText(Messages.get("corpus.tab." + name, rows.size())), rows);
        return tab;
    }

    private static Tab recordingsTab(Session session, Services services) {
        BooleanProperty shown = new SimpleBooleanProperty();
        Node pane = Ui.viewBody(0, Ui.growing(new RecordingsPane(session, services, shown)));
        Tab tab = Ui.tab("tab-recordings", Messages.get("corpus.tab.recordings"), pane);
        shown.bind(tab.selectedProperty());
        return tab;
    }

    private static Tab rulesTab(Session session, Services services) {
        Tab tab = Ui.tab("tab-rules", Messages.get("corpus.tab.rules"), new Region());
        tab.setContent(Ui.viewBody(0, Ui.growing(new ProjectRules(session, services.jobs(), tab.selectedProperty()))));
        return tab;
    }

    private static Tab readingTab(Session session, Services services) {
        Loader<CorpusReading> reading = new Loader<>(services.jobs());
        Runnable load = () -> session.inputs().ifPresent(inputs -> reading.load(progress -> CorpusReading.of(inputs)));
        Ui.follow(load, session.inputsProperty());
        Loader<String> heard = new Loader<>(services.jobs());
        ReadingPane pane = new ReadingPane(
                reading.valueProperty(), heard.valueProperty().orElse(""), session.settingsProperty(), session::change);
        Tab tab = Ui.tab("tab-reading", Messages.get("corpus.tab.reading"), Ui.viewBody(0, Ui.growing(pane)));
        // This aligns some utterances, so it waits until it is wanted.
        Runnable listen = () -> session.variant()
                .filter(any -> tab.isSelected() && !session.trainingProperty().get())
                .ifPresent(variant -> heard.load(
                        progress -> String.join("\n", HeardReadings.of(variant, Workers.allCores(), progress))));
        Ui.follow(listen, tab.selectedProperty(), session.variantProperty(), session.trainingProperty());
        return tab;
    }

    private Node utterancePane(Session session) {

        TableView<UtteranceRow> table = new TableBuilder<UtteranceRow>()
                .text("corpus.column.utterance", 240, row -> row.utterance().id())
                .text("corpus.column.speaker", 110, UtteranceRow::speaker)
                .number("corpus.column.seconds", 100, 2, row -> row.utterance().seconds())
                .badge("corpus.column.use", 140, UtteranceRow::useLabel, row -> switch (row.use()) {
                    case TRAINING -> "plain";
                    case HELD_OUT -> Styles.ACCENT;
                    case LEFT_OUT -> Styles.WARNING;
                })
                .text("corpus.column.text", 440, UtteranceRow::text)
                .table("utterances", Messages.get("corpus.noUtterances"));
        Tables.show(table, model.utterances);
        Tables.onOpen(table, row -> selection.showSignal(row.utterance().id(), null));
        Tables.offer(table, Messages.get("fix.offer.leaveOut"), rows -> {
            List<Fix> fixes =
                    rows.stream().map(row -> Fix.leavingOut(row.entry().id())).toList();
            session.changeProject(stored -> Fixes.make(stored, fixes));
        });
        TextField search = Tables.searchField(table, Messages.get("corpus.search"));
        search.setId("corpus-search");
        search.textProperty().bindBidirectional(model.search);
        return new VBox(6, search, Ui.growing(table));
    }

    private Node speakerTable(Session session) {
        TableView<SpeakerRow> table = new TableBuilder<SpeakerRow>()
                .text("corpus.column.speaker", 260, SpeakerRow::name)
                .text("corpus.column.sex", 140, row -> Messages.get(Messages.keyOf("corpus.sex", row.sex())))
                .number("corpus.column.utterances", 150, 0, SpeakerRow::utterances)
                .number("corpus.column.minutes", 150, 1, row -> row.seconds() / 60)
                .number("corpus.use.held-out", 150, 0, SpeakerRow::heldOut)
                .number("corpus.use.left-out", 150, 0, SpeakerRow::leftOut)
                .table("speakers", Messages.get("corpus.noSpeakers"));

        Tables.onOpen(table, row -> show(model::findSpeaker, row.name()));
        HBox buttons = Ui.toolbar(Ui.muted(Messages.get("corpus.setSex")));
        for (Sex sex : Sex.values()) {
            Consumer<List<SpeakerRow>> set = rows -> session.changeCorrections(
                    "window.edit.sex",
                    folder -> new CorrectedSexes(folder)
                            .set(rows.stream().map(SpeakerRow::name).toList(), sex));
            String name = Messages.get(Messages.keyOf("corpus.sex", sex));
            Tables.offer(table, Messages.get("corpus.sexIs", name), set);
            buttons.getChildren().add(forSelected(table, "set-" + Messages.idOf(sex), name, null, set));
        }
        return new VBox(8, Ui.growing(Tables.searchable(table, model.speakers)), buttons);
    }

    private boolean showUtterancesOf(Finding finding) {
        boolean any = model.findSubjectOf(finding);
        if (any) {
            tabs.getSelectionModel().selectFirst();
        }
        return any;
    }

    /** Shows the utterances that a search finds. */
    private void show(Consumer<String> search, String text) {
        search.accept(text);
        tabs.getSelectionModel().selectFirst();
    }
}
