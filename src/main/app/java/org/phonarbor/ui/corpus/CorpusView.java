package org.phonarbor.ui.corpus;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.corpus.CorpusCheck;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Sex;
import org.phonarbor.edit.Fixes;
import org.phonarbor.figure.PhoneCountFigure;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.CorrectedSexes;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.settings.Keys;
import org.phonarbor.study.CorpusReading;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.corpus.CorpusModel.SpeakerRow;
import org.phonarbor.ui.corpus.CorpusModel.UtteranceRow;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.use.CutRecordings;

/** What the corpus holds, and what is wrong with it. */
public final class CorpusView extends BorderPane {
    private final CorpusModel model;
    private final Selection selection;
    private final TabPane tabs = new TabPane();

    public CorpusView(Session session, Services services) {
        model = new CorpusModel(session);
        selection = session.selection();
        Button check = Ui.command("check-again", "corpus.checkAgain", Feather.REFRESH_CW, session::refresh);

        setTop(Ui.header(
                View.CORPUS.title(),
                model.summaryProperty(),
                cutsButton(session, services),
                check,
                Ui.mainButton(
                        "go-to-training",
                        Messages.get("corpus.goToTraining"),
                        Feather.ARROW_RIGHT,
                        () -> session.selection().show(View.TRAINING))));

        WordsPane wordsPane = new WordsPane(session, services, word -> {
            model.search.set(word);
            showUtterances();
        });
        Tab words = counted("words", wordsPane.rows(), wordsPane);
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
                        counted("utterances", model.utterances(), utterancePane(session)),
                        counted("speakers", model.speakers, speakerTable(session)),
                        words,
                        counted("phones", model.phones, phonePane(services)),
                        findings,
                        counted("fixes", fixes.rows(), fixes),
                        counted("corrections", corrected.rows, corrected),
                        readingTab(session, services));
        Ui.follow(
                () -> {
                    if (model.findings.stream().anyMatch(finding -> finding.severity() == Finding.Severity.BLOCKING)) {
                        tabs.getSelectionModel().select(findings);
                    }
                },
                model.findings);
        session.selection().findingsWantedProperty().subscribe(wanted -> {
            if (wanted) {
                tabs.getSelectionModel().select(findings);
                Platform.runLater(
                        () -> session.selection().findingsWantedProperty().set(false));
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
        Button save = Ui.command(
                "save-cuts",
                "corpus.saveCuts",
                Feather.SCISSORS,
                () -> services.dialogs()
                        .chooseFolder(Messages.get("corpus.saveCuts"))
                        .ifPresent(folder -> {
                            Project project = session.project();
                            services.jobs()
                                    .submit(
                                            Messages.get("corpus.savingCuts"),
                                            progress -> CutRecordings.of(project, Workers.allCores(), progress)
                                                    .save(folder),
                                            copies -> {
                                                services.jobs()
                                                        .say(copies.map(Problem::toString)
                                                                .orElse(Messages.get("cli.wrote", folder)));
                                                session.refresh();
                                            });
                        }));
        save.disableProperty().bind(session.trainingProperty());
        return Ui.shownWhen(
                session.inputsProperty()
                        .map(inputs ->
                                session.project().settings().get(Keys.CUT) && CutRecordings.areIn(inputs.corpus()))
                        .orElse(false),
                save);
    }

    private static Tab counted(String name, ObservableList<?> rows, Node content) {
        StackPane padded = new StackPane(content);
        padded.getStyleClass().add("view-body");
        Tab tab = Ui.tab("tab-" + name, "", padded);
        Ui.follow(() -> tab.setText(Messages.get("corpus.tab." + name, rows.size())), rows);
        return tab;
    }

    private static Tab readingTab(Session session, Services services) {
        Loader<CorpusReading> reading = new Loader<>(services.jobs());
        Ui.follow(
                () -> session.inputs().ifPresent(inputs -> reading.load(progress -> CorpusReading.of(inputs))),
                session.inputsProperty());
        ReadingPane pane = new ReadingPane(reading.valueProperty(), session.settingsProperty(), session::change);

        return Ui.tab("tab-reading", Messages.get("corpus.tab.reading"), Ui.viewBody(0, Ui.growing(pane)));
    }

    private Node utterancePane(Session session) {

        TableView<UtteranceRow> table = new TableBuilder<UtteranceRow>()
                .text("corpus.column.utterance", 240, row -> row.utterance().id())
                .text("corpus.column.speaker", 110, row -> row.utterance().speaker())
                .number("corpus.column.seconds", 100, 2, row -> row.utterance().seconds())
                .badge("corpus.column.use", 140, UtteranceRow::useLabel, row -> switch (row.use()) {
                    case TRAINING -> "plain";
                    case HELD_OUT -> Styles.ACCENT;
                    case LEFT_OUT -> Styles.WARNING;
                })
                .text(
                        "corpus.column.text",
                        440,
                        row -> row.utterance().transcript().text())
                .table("utterances", Messages.get("corpus.noUtterances"));
        Tables.show(table, model.utterances());
        Tables.onOpen(table, row -> selection.showSignal(row.utterance().id(), null));
        Tables.offer(
                table,
                Messages.get("fix.offer.leaveOut"),
                rows -> session.changeProject(stored -> Fixes.make(
                        stored,
                        rows.stream()
                                .map(row -> Fix.leavingOut(row.utterance().id()))
                                .toList())));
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

        Tables.onOpen(table, row -> {
            model.findSpeaker(row.name());
            showUtterances();
        });
        HBox buttons = Ui.toolbar(Ui.muted(Messages.get("corpus.setSex")));
        for (Sex sex : Sex.values()) {
            Consumer<List<SpeakerRow>> set = rows -> session.changeCorrections(
                    "window.edit.sex",
                    folder -> new CorrectedSexes(folder)
                            .set(rows.stream().map(SpeakerRow::name).toList(), sex));
            String name = Messages.get(Messages.keyOf("corpus.sex", sex));
            Tables.offer(table, Messages.get("corpus.sexIs", name), set);
            Button button = Ui.button(
                    "set-" + Messages.idOf(sex),
                    name,
                    null,
                    () -> set.accept(List.copyOf(table.getSelectionModel().getSelectedItems())));
            button.disableProperty()
                    .bind(table.getSelectionModel().selectedItemProperty().isNull());
            buttons.getChildren().add(button);
        }
        return new VBox(8, Ui.growing(Tables.searchable(table, model.speakers)), buttons);
    }

    private Node phonePane(Services services) {
        TableView<Map.Entry<String, Integer>> table = new TableBuilder<Map.Entry<String, Integer>>()
                .text("figure.phone", 70, row -> Phones.written(row.getKey()))
                .number("corpus.column.count", 80, 0, Map.Entry::getValue)
                .badge(
                        "",
                        100,
                        row -> row.getValue() < CorpusCheck.FEW_EXAMPLES ? Messages.get("corpus.littleData") : "",
                        row -> Styles.WARNING)
                .table("phones", Messages.get("figure.noPhones"));
        table.setMinWidth(280);
        table.setMaxWidth(280);
        Tables.show(table, model.phones);
        table.getSelectionModel()
                .selectedItemProperty()
                .subscribe((before, row) -> Optional.ofNullable(row)
                        .ifPresent(phone -> selection.select(Triphone.monophone(phone.getKey()), 1)));
        Tables.onOpen(table, row -> {
            model.findPhone(row.getKey());
            showUtterances();
        });
        ChartPane chart = new ChartPane("phone-counts", services);
        Ui.follow(() -> chart.show(new PhoneCountFigure(model.phones)), model.phones);
        return new HBox(16, table, Ui.growing(chart));
    }

    private boolean showUtterancesOf(Finding finding) {
        boolean any = model.findSubjectOf(finding);
        if (any) {
            showUtterances();
        }
        return any;
    }

    private void showUtterances() {
        tabs.getSelectionModel().selectFirst();
    }
}
