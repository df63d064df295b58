package org.phonarbor.ui.recognise;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.io.OutputFile;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Use;
import org.phonarbor.score.ErrorCounts;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.ui.controls.Notices;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.parts.Invitation;
import org.phonarbor.ui.parts.SettingEditors;
import org.phonarbor.ui.parts.SidePanel;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

/** Recognises the test speech, and shows its errors. */
public final class RecogniseView extends BorderPane {
    private final Session session;
    private final Services services;
    private final RecogniseModel model;
    private final ObjectProperty<Page> page = new SimpleObjectProperty<>(Page.UTTERANCES);

    private enum Page {
        UTTERANCES,
        SPEAKERS,
        CONFUSIONS,
        SWEEP,
        PHONES;

        /** Whether the page has its own button, and so needs no recognition result. */
        boolean standsAlone() {
            return this == SWEEP || this == PHONES;
        }
    }

    public RecogniseView(Session session, Services services) {
        this.session = session;
        this.services = services;
        model = new RecogniseModel(session, services.jobs());
        Button run = Ui.mainButton("recognise", View.RECOGNISE.title(), Feather.PLAY, () -> {
            page.set(page.get().standsAlone() ? Page.UTTERANCES : page.get());
            model.recognise();
        });
        run.disableProperty().bind(model.modelJobs.blocked());
        ObservableValue<String> headline = model.shownProperty().map(RecogniseView::headlineOf);
        Node stage = session.stageChoice(Use.RECOGNISING).newPicker("recognise-stage");
        setTop(Ui.header(
                View.RECOGNISE.title(), headline.orElse(Messages.get("recognise.about")), stage, saveMenu(), run));
        Node notices =
                Notices.of(model.shownProperty().map(shown -> shown.result().warnings()), services.dialogs());
        Node results = rates();
        Node remarks = new VBox(6, model.kept.newNotice(model::recognise), notices);
        Node tabs = Pickers.pages("recognise-page", "recognise.page", page);
        ObservableValue<Boolean> working = model.modelJobs.runningProperty().or(model.kept.readingProperty());
        Node invitation = new Invitation(
                Messages.get("recognise.invitation"), Messages.get("recognise.trainFirst"), session, working);
        VBox body = Ui.viewBody(8);
        Map<Page, Node> pages = new EnumMap<>(Page.class);
        Runnable arrange = () -> {
            Node chosen = Ui.growing(pages.computeIfAbsent(page.get(), this::build));
            if (page.get().standsAlone()) {
                body.getChildren().setAll(tabs, chosen);
            } else if (model.shown().isPresent()) {
                body.getChildren().setAll(tabs, results, chosen, remarks);
            } else {
                body.getChildren().setAll(tabs, Ui.growing(invitation));
            }
        };
        Ui.follow(arrange, page, model.shownProperty());
        setCenter(body);
        List<Setting<?>> main = List.of(Keys.TEST_CORPUS, Keys.GRAMMAR, Keys.LANGUAGE_MODEL, Keys.TEST_ADAPT);
        Node settings = SettingEditors.panelLedBy(main, session, services.dialogs());
        setRight(new SidePanel(View.RECOGNISE, true, settings, services.appearance()));
    }

    private static String headlineOf(RecogniseModel.Shown shown) {
        int count = shown.result().utterances().size();
        String what = Messages.get("recognise.summary", shown.run().model().name(), count);
        String key = shown.inPhones() ? "recognise.phoneHeadline" : "recognise.wordHeadline";
        return shown.scores().isEmpty()
                ? what
                : Messages.get(key, shown.scores().rate().percent(), what);
    }

    private Node build(Page wanted) {
        return switch (wanted) {
            case UTTERANCES -> new HypothesesPane(model);
            case SPEAKERS -> speakers();
            case CONFUSIONS -> new ConfusionsPane(model, services);
            case PHONES -> new PhonesPane(model, session, services);
            case SWEEP -> new SweepPane(model, session, services);
        };
    }

    private Node rates() {
        ObservableValue<RecogniseModel.Shown> shown = model.shownProperty();
        ObservableValue<String> rate = shown.map(now -> now.scores().isEmpty()
                ? Messages.get("recognise.unscored")
                : now.result().describeRate(now.inPhones()));
        ObservableValue<String> tuning = shown.map(RecogniseModel.Shown::result)
                .map(result -> result.tuning().describe(result.task().grammar()));
        Label text = Ui.bound("error-rate", Ui.paragraph(""), rate);
        Label task = Ui.bound(Ui.paragraph("", Styles.TEXT_MUTED), tuning);
        Function<Boolean, String> label = inPhones -> Messages.get(inPhones ? "recognise.phones" : "recognise.words");
        Node units = Pickers.segments(
                "units", List.of(false, true), label, shown.map(RecogniseModel.Shown::inPhones), model::showPhones);
        Ui.shownWhen(shown.map(RecogniseModel.Shown::hasBothUnits).orElse(false), units);
        HBox panel = Ui.row(new VBox(2, text, task), Ui.spacer(), units);
        panel.getStyleClass().add("panel");
        return panel;
    }

    private Node speakers() {
        TableView<Map.Entry<String, ErrorRate>> table = new TableBuilder<Map.Entry<String, ErrorRate>>()
                .text("corpus.column.speaker", 130, Map.Entry::getKey)
                .number("figure.errorRate", 100, 1, row -> row.getValue().percent())
                .text("recognise.column.interval", 130, row -> intervalOf(row.getValue()))
                .number("recognise.column.substituted", 112, 0, count(ErrorCounts::substitutions))
                .number("recognise.column.deleted", 88, 0, count(ErrorCounts::deletions))
                .number("recognise.column.inserted", 88, 0, count(ErrorCounts::insertions))
                .number("recognise.column.said", 80, 0, count(ErrorCounts::tokens))
                .table("speaker-errors", Messages.get("recognise.unscored"));
        model.shownProperty()
                .map(shown -> shown.scores().bySpeaker())
                .orElse(new TreeMap<>())
                .subscribe(rates -> table.getItems().setAll(rates.entrySet()));
        return table;
    }

    private static String intervalOf(ErrorRate rate) {
        return Messages.get("recognise.interval", rate.low(), rate.high());
    }

    private static ToDoubleFunction<Map.Entry<String, ErrorRate>> count(ToDoubleFunction<ErrorCounts> kind) {
        return row -> kind.applyAsDouble(row.getValue().counts());
    }

    private MenuButton saveMenu() {
        MenuButton menu = new MenuButton(Messages.get("align.save.verb"), new FontIcon(Feather.UPLOAD));
        menu.setId("save-recognition");
        menu.setMinWidth(USE_PREF_SIZE);
        List<MenuItem> ofResult = List.of(
                saveItem("recognise.save.heard", "heard.trn", file -> model.save(file, false)),
                saveItem("recognise.save.said", "said.trn", file -> model.save(file, true)));
        ofResult.forEach(
                item -> item.disableProperty().bind(model.shownProperty().isNull()));
        menu.getItems().addAll(ofResult);
        menu.getItems()
                .addAll(
                        saveItem("recognise.save.wordBigram", "words.arpa", file -> model.saveBigram(file, false)),
                        saveItem("recognise.save.phoneBigram", "phones.arpa", file -> model.saveBigram(file, true)));
        return menu;
    }

    private MenuItem saveItem(String key, String suggestedName, Consumer<OutputFile> writer) {
        MenuItem item = new MenuItem(Messages.get(key));
        item.setOnAction(event -> services.dialogs()
                .chooseSaveFile(Messages.get(key), suggestedName)
                .ifPresent(writer));
        return item;
    }
}
