package org.phonarbor.ui.align;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.ui.controls.Notices;
import org.phonarbor.ui.controls.PathField;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.parts.Invitation;
import org.phonarbor.ui.parts.NewDefaultsOffer;
import org.phonarbor.ui.parts.SettingEditors;
import org.phonarbor.ui.parts.SidePanel;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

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
        Node stage = session.stageChoice().newPicker("align-stage");
        Node header = Ui.header(View.ALIGN.title(), model.summaryProperty(), stage, save, align);
        Node offer = NewDefaultsOffer.of(session, project -> true);
        VBox.setMargin(offer, new Insets(0, 16, 8, 16));
        setTop(new VBox(header, offer));
        Map<Page, Node> pages = new EnumMap<>(Page.class);
        pages.put(Page.UTTERANCES, new UtterancesPane(model, services));
        pages.put(Page.CORRECTIONS, new CorrectionsPane(model, session));
        pages.put(Page.BOUNDARIES, new BoundariesPane(model, services));
        Node tabs = Pickers.pages("align-page", "align.page", page);
        Notices notices = new Notices();
        Ui.follow(() -> fill(notices), model.outcomeProperty(), model.saved);
        VBox body = Ui.viewBody(6, tabs, new Region(), model.kept.newNotice(model::align), notices);
        page.subscribe(shown -> body.getChildren().set(1, Ui.growing(requireNonNull(pages.get(shown)))));
        ObservableValue<Boolean> working = model.modelJobs
                .runningProperty()
                .or(model.kept.readingProperty())
                .or(model.study.busyProperty());
        Node invitation =
                new Invitation(Messages.get("align.invitation"), Messages.get("align.trainFirst"), session, working);
        Ui.follow(() -> setCenter(model.outcome().isPresent() ? body : invitation), model.outcomeProperty());
        List<Setting<?>> main = List.of(Keys.ALIGN_CORPUS, Keys.REFERENCE, Keys.ALIGN_REFERENCE, Keys.ALIGN_ADAPT);
        Node settings = SettingEditors.panelLedBy(main, session, services.dialogs());
        setRight(new SidePanel(View.ALIGN, true, settings, services.appearance()));
    }

    private void fill(Notices notices) {
        notices.clear();
        model.outcome().ifPresent(outcome -> {
            CorpusAlignment alignment = outcome.alignment();
            String link = Messages.get("align.addPronunciations");
            Runnable showWords = () -> session.selection().showWords(alignment.unknownWords());
            alignment.describeUnknownWords().ifPresent(text -> notices.add(text, Styles.WARNING, link, showWords));
            notices.addWarnings(outcome.warnings(), services.dialogs());
        });
        AlignModel.Saved saved = model.saved.get();
        if (saved != null) {
            String wrote = Messages.get("cli.wrote", saved.folder());
            Runnable show = () -> services.dialogs().showFolder(saved.folder());
            notices.add(wrote, Styles.SUCCESS, Messages.get("align.showFolder"), show);
            notices.addWarnings(saved.warnings(), services.dialogs());
        }
    }

    private void askToSave() {
        ObjectProperty<AlignmentFiles.Format> format = new SimpleObjectProperty<>(AlignmentFiles.Format.TEXTGRID);
        String label = Messages.get("training.export.folder");
        PathField folder =
                new PathField("alignments-folder", () -> services.dialogs().chooseFolder(label));
        AlignModel.Saved saved = model.saved.get();
        Path usual = saved == null ? session.project().folder().resolve("alignments") : saved.folder();
        folder.textProperty().set(usual.toString());
        List<AlignmentFiles.Format> all = List.of(AlignmentFiles.Format.values());
        Node formats = Pickers.segments("alignments-format", all, AlignmentFiles.Format::label, format, format::set);
        Node about = Ui.paragraph(Messages.get("align.save.about"), Styles.TEXT_MUTED);
        VBox form = new VBox(8, about, formats, new Label(label), folder);
        form.setPrefWidth(520);
        ObservableValue<Boolean> incomplete =
                folder.textProperty().map(text -> folder.path().isEmpty());
        Runnable save = () -> save(folder.path().orElseThrow(), format.get());
        String title = Messages.get("align.save.title");
        services.dialogs().ask(title, form, Messages.get("align.save.verb"), incomplete, save);
    }

    private void save(Path folder, AlignmentFiles.Format format) {
        model.save(folder, format, changed -> {
            boolean grids = changed.stream().anyMatch(name -> name.endsWith(".TextGrid") || name.endsWith(".eaf"));
            List<Map.Entry<String, Runnable>> ways = new ArrayList<>();
            if (grids) {
                ways.add(Map.entry(Messages.get("align.takeIn"), () -> model.replace(folder, format, true)));
            }
            ways.add(Map.entry(Messages.get("align.keepCopies"), () -> model.replace(folder, format, false)));
            String advice = Messages.get(grids ? "align.changed.grids" : "align.changed.others");
            String question = Messages.get("align.changed", changed.size());
            services.dialogs().offer(question, Messages.some(changed) + "\n\n" + advice, ways);
        });
    }
}
