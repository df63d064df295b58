package org.phonarbor.ui.align;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.apply.AlignmentFiles;
import org.phonarbor.message.Messages;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.ui.shared.Invitation;
import org.phonarbor.ui.shared.Notices;
import org.phonarbor.ui.shared.PathField;
import org.phonarbor.ui.shared.Pickers;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.SettingEditors;
import org.phonarbor.ui.shared.Ui;
import org.phonarbor.ui.shared.View;

/** Aligns a corpus, and lists its utterances with the worst first. */
public final class AlignView extends BorderPane {
    private final Session session;
    private final Services services;
    private final AlignModel model;
    private final ObjectProperty<Page> page = new SimpleObjectProperty<>(Page.UTTERANCES);

    private enum Page {
        UTTERANCES,
        CORRECTIONS,
        BOUNDARIES
    }

    public AlignView(Session session, Services services) {
        this.session = session;
        this.services = services;
        model = new AlignModel(session, services.jobs());
        Button align = Ui.mainButton("align", View.ALIGN.title(), Feather.PLAY, model::align);
        align.disableProperty().bind(model.modelJobs.blocked());
        Button save = Ui.command("save-alignments", "align.save", Feather.UPLOAD, this::askToSave);
        save.disableProperty().bind(model.outcomeProperty().isNull());
        setTop(Ui.header(
                View.ALIGN.title(),
                model.summaryProperty(),
                Pickers.ofEnum("align-page", "align.page", page),
                session.stageChoice().newPicker("align-stage"),
                save,
                align));
        Map<Page, Node> pages = Map.of(
                Page.UTTERANCES,
                new UtterancesPane(model, services),
                Page.CORRECTIONS,
                new CorrectionsPane(model, session),
                Page.BOUNDARIES,
                new BoundariesPane(model, services));
        VBox body = Ui.viewBody(8, notices(), new Region());
        page.subscribe(shown -> body.getChildren().set(1, Ui.growing(requireNonNull(pages.get(shown)))));
        Node invitation = new Invitation(Messages.get("align.invitation"), Messages.get("align.trainFirst"), session);
        Ui.follow(() -> setCenter(model.outcome().isPresent() ? body : invitation), model.outcomeProperty());
        setRight(SettingEditors.panelOf(
                new SettingEditors(List.of(Keys.REFERENCE), session, services.dialogs()),
                SettingEditors.ofSection(Keys.ALIGN_CORPUS.section(), session, services.dialogs())));
    }

    private Notices notices() {
        Notices notices = new Notices();
        Ui.follow(
                () -> {
                    notices.clear();
                    model.outcome().ifPresent(outcome -> {
                        outcome.alignment()
                                .describeUnknownWords()
                                .ifPresent(text -> notices.add(
                                        text,
                                        Styles.WARNING,
                                        Messages.get("align.addPronunciations"),
                                        () -> session.selection()
                                                .showWords(outcome.alignment().unknownWords())));
                        notices.addWarnings(outcome.warnings(), services.dialogs());
                    });
                    if (!model.copies.get().isEmpty()) {
                        notices.addWarnings(List.of(model.copies.get()), services.dialogs());
                    }
                },
                model.outcomeProperty(),
                model.copies);
        return notices;
    }

    private void askToSave() {
        ObjectProperty<AlignmentFiles.Format> format = new SimpleObjectProperty<>(AlignmentFiles.Format.TEXTGRID);
        PathField folder = new PathField(
                "alignments-folder", () -> services.dialogs().chooseFolder(Messages.get("training.export.folder")));
        folder.textProperty()
                .set(session.project().folder().resolve("alignments").toString());
        VBox form = new VBox(
                8,
                Ui.paragraph(Messages.get("align.save.about"), Styles.TEXT_MUTED),
                Pickers.segments(
                        "alignments-format",
                        List.of(AlignmentFiles.Format.values()),
                        AlignmentFiles.Format::label,
                        format,
                        format::set),
                new Label(Messages.get("training.export.folder")),
                folder);
        form.setPrefWidth(520);
        services.dialogs()
                .ask(
                        Messages.get("align.save.title"),
                        form,
                        Messages.get("align.save.verb"),
                        folder.textProperty().map(text -> folder.path().isEmpty()),
                        () -> model.save(folder.path().orElseThrow(), format.get()));
    }
}
