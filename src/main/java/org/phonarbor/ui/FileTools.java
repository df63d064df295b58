package org.phonarbor.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.geometry.VPos;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.Figure;
import org.phonarbor.figure.FigureCatalogue;
import org.phonarbor.figure.FigureFormat;
import org.phonarbor.figure.FigureInput;
import org.phonarbor.figure.FigureInputs;
import org.phonarbor.figure.Palette;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.FeatureExport;
import org.phonarbor.project.Variant;
import org.phonarbor.project.inspect.Description;
import org.phonarbor.project.inspect.Inspector;
import org.phonarbor.project.settings.Settings;
import org.phonarbor.report.Report;
import org.phonarbor.study.Signal;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.ui.shared.Dialogs;
import org.phonarbor.ui.shared.PathField;
import org.phonarbor.ui.shared.Selection;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.Ui;

/** The window's side of the {@code inspect}, {@code features}, {@code report} and {@code figure} commands. */
final class FileTools {
    private final Services services;

    private interface Writing {
        void write(Variant variant, Path file, Progress progress);
    }

    FileTools(Services services) {
        this.services = services;
    }

    void inspect() {
        services.dialogs().chooseFile(Messages.get("window.inspect")).ifPresent(file -> show(file, null));
    }

    /** Opens a recording in a project's Signal view, and says of anything else what it holds. */
    void show(Path file, @Nullable Session session) {
        services.jobs()
                .<Runnable>submit(
                        Messages.get("window.inspect"),
                        progress -> {
                            if (session != null && Files.isRegularFile(file) && AudioFile.isReadable(file)) {
                                Utterance sound = Signal.utteranceOf(file, Recording.glance(file, null));
                                return () -> session.selection().showSignalOf(sound, null);
                            }
                            Description description = Inspector.describe(file, progress);
                            return () -> describe(file, description);
                        },
                        Runnable::run);
    }

    void writeReport(Session session) {
        write(
                session,
                "window.report",
                "report.job",
                session.project().name() + ".html",
                (variant, file, progress) -> Report.write(variant, file, Workers.allCores(), progress));
    }

    /** Draws a figure of the stage, the state and the moment that the views have selected. */
    void writeFigure(Session session, FigureCatalogue entry) {
        Optional<TrainedStage> stage = session.stageChoice().trained().value();
        Optional<Selection.Unit> unit = session.selection().unit();
        Optional<Selection.Moment> moment =
                Optional.ofNullable(session.selection().momentProperty().get());
        Palette palette = services.appearance().paletteProperty().getValue();
        write(
                session,
                "window.saveFigure",
                "window.saveFigure",
                entry + FigureFormat.PNG.extension(),
                (variant, file, progress) -> {
                    FigureFormat format = FigureFormat.of(file);
                    FigureInputs inputs = new FigureInputs(variant, Workers.allCores(), progress)
                            .with(
                                    FigureInput.UTTERANCE,
                                    moment.map(Selection.Moment::utterance).orElse(null))
                            .with(
                                    FigureInput.TIME,
                                    moment.map(Selection.Moment::seconds).orElse(null));
                    inputs = stage.isEmpty() ? inputs : inputs.withStage(stage.get());
                    inputs = unit.isEmpty()
                            ? inputs
                            : inputs.withState(unit.get().triphone(), unit.get().position());
                    Figure figure = entry.draw(inputs);
                    format.write(figure, figure.preferredSize(), palette, file);
                });
    }

    private void write(Session session, String titleKey, String jobKey, String suggestedName, Writing writing) {
        services.dialogs()
                .chooseSaveFile(Messages.get(titleKey), suggestedName)
                .ifPresent(file -> session.useVariant(
                        Messages.get(jobKey),
                        (variant, progress) -> {
                            writing.write(variant, file, progress);
                            return Messages.get("cli.wrote", file);
                        },
                        services.jobs()::say,
                        () -> {}));
    }

    /** Uses the open project's analysis, or the default one, unless the user names an HTK configuration. */
    void writeFeatures(@Nullable Session session) {
        Dialogs dialogs = services.dialogs();
        PathField audio =
                new PathField("features-audio", () -> dialogs.chooseFile(Messages.get("window.features.audio")));
        PathField out = new PathField(
                "features-out", () -> dialogs.chooseSaveFile(Messages.get("window.features.out"), "features.mfc"));
        PathField config =
                new PathField("features-config", () -> dialogs.chooseFile(Messages.get("window.features.config")));
        config.setPrompt(
                Messages.get(session == null ? "window.features.defaultAnalysis" : "window.features.projectAnalysis"));
        CheckBox compress = new CheckBox(Messages.get("window.features.compress"));
        CheckBox checksum = new CheckBox(Messages.get("window.features.checksum"));
        VBox form = new VBox(
                8,
                new Label(Messages.get("window.features.audio")),
                audio,
                new Label(Messages.get("window.features.out")),
                out,
                new Label(Messages.get("window.features.config")),
                config,
                new HBox(24, compress, checksum));
        form.setPrefWidth(520);
        Settings settings =
                session == null ? Settings.DEFAULTS : session.project().settings();
        BooleanBinding incomplete = Bindings.createBooleanBinding(
                () -> audio.path().isEmpty() || out.path().isEmpty(), audio.textProperty(), out.textProperty());
        dialogs.ask(Messages.get("window.features"), form, Messages.get("window.features.write"), incomplete, () -> {
            Optional<Path> configFile = config.path();
            Path sound = audio.path().orElseThrow();
            Path target = out.path().orElseThrow();
            boolean compressed = compress.isSelected();
            boolean checked = checksum.isSelected();
            services.jobs()
                    .submit(
                            Messages.get("window.features"),
                            progress -> configFile
                                    .map(file -> new FeatureExport(HtkConfig.read(file)))
                                    .orElseGet(() -> FeatureExport.of(settings))
                                    .with(null, compressed, checked)
                                    .run(sound, target, progress),
                            written -> describe(target, Inspector.features(written)));
        });
    }

    private void describe(Path file, Description description) {
        GridPane facts = new GridPane(16, 6);
        description.readable().forEach((name, value) -> {
            Label label = Ui.muted(name);
            label.setMinWidth(Region.USE_PREF_SIZE);
            GridPane.setValignment(label, VPos.TOP);
            facts.addRow(facts.getRowCount(), label, Ui.paragraph(value));
        });
        facts.setPrefWidth(520);
        services.dialogs().inform(Messages.get("window.described", Folders.nameOf(file), description.title()), facts);
    }
}
