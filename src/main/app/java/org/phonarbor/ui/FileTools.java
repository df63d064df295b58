package org.phonarbor.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
import org.phonarbor.exchange.FeatureExport;
import org.phonarbor.exchange.inspect.Description;
import org.phonarbor.exchange.inspect.Inspector;
import org.phonarbor.figure.FigureCatalogue;
import org.phonarbor.figure.FigureInputs;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.io.Folders;
import org.phonarbor.io.OutputFile;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FigureFormat;
import org.phonarbor.plot.Palette;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.report.Report;
import org.phonarbor.settings.Settings;
import org.phonarbor.study.Signal;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.PathField;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;

/** The window's side of the {@code inspect}, {@code features}, {@code report} and {@code figure} commands. */
final class FileTools {
    private final Services services;

    FileTools(Services services) {
        this.services = services;
    }

    void inspect() {
        services.dialogs().chooseFile(Messages.get("window.inspect")).ifPresent(file -> show(file, null));
    }

    /** Opens a recording in a project's Signal view, and says of anything else what it holds. */
    void show(Path file, @Nullable Session session) {
        Function<Progress, Runnable> look = progress -> {
            if (session != null && Files.isRegularFile(file) && AudioFile.isReadable(file)) {
                Utterance sound = Signal.utteranceOf(file, Recording.glance(file, null));
                return () -> session.selection().showSignalOf(sound, null);
            }
            Description description = Inspector.describe(file, progress);
            return () -> describe(file, description);
        };
        services.jobs().submit(Messages.get("window.inspect"), look, Runnable::run);
    }

    void writeReport(Session session) {
        services.dialogs()
                .chooseSaveFile(Messages.get("window.report"), session.project().name() + ".html")
                .ifPresent(file -> write(
                        session,
                        "report.job",
                        file,
                        (variant, progress) -> Report.write(variant, file, Workers.allCores(), progress)));
    }

    void writeFigure(Session session, FigureCatalogue entry) {
        services.dialogs()
                .chooseSaveFile(entry.title(), entry + FigureFormat.PNG.extension())
                .ifPresent(file -> writeFigure(session, entry, file));
    }

    /** Draws a figure of the stage, the state and the moment that the views have selected. */
    void writeFigure(Session session, FigureCatalogue entry, OutputFile file) {
        Optional<TrainedStage> stage = session.stageChoice().trained().value();
        Optional<Selection.Unit> unit = session.selection().unit();
        Selection.Moment moment = session.selection().momentProperty().get();
        Palette palette = services.appearance().paletteProperty().getValue();
        write(session, "window.saveFigure", file, (variant, progress) -> {
            FigureInputs inputs = new FigureInputs(variant, Workers.allCores(), progress);
            inputs = stage.isEmpty() ? inputs : inputs.withStage(stage.get());
            inputs = unit.isEmpty()
                    ? inputs
                    : inputs.withState(unit.get().triphone(), unit.get().position());
            inputs = moment == null ? inputs : inputs.withMoment(moment.utterance(), moment.seconds());
            Figure figure = entry.draw(inputs);
            FigureFormat format = FigureFormat.of(file.path());
            file.write(draft -> format.write(figure, figure.preferredSize(), palette, draft));
        });
    }

    private void write(Session session, String titleKey, OutputFile file, BiConsumer<Variant, Progress> writer) {
        BiFunction<Variant, Progress, String> work = (variant, progress) -> {
            writer.accept(variant, progress);
            return Messages.get("cli.wrote", file.path());
        };
        session.useVariant(Messages.get(titleKey), work, services.jobs()::say, () -> {});
    }

    /** Uses the open project's analysis, or the default one, unless the user names an HTK configuration. */
    void writeFeatures(@Nullable Session session) {
        Dialogs dialogs = services.dialogs();
        String audioLabel = Messages.get("window.features.audio");
        String outLabel = Messages.get("window.features.out");
        String configLabel = Messages.get("window.features.config");
        PathField audio = new PathField("features-audio", () -> dialogs.chooseFile(audioLabel));
        PathField out = new PathField(
                "features-out",
                () -> dialogs.chooseSaveFile(outLabel, "features.mfc").map(OutputFile::path));
        PathField config = new PathField("features-config", () -> dialogs.chooseFile(configLabel));
        config.setPrompt(
                Messages.get(session == null ? "window.features.defaultAnalysis" : "window.features.projectAnalysis"));
        CheckBox compress = new CheckBox(Messages.get("window.features.compress"));
        CheckBox checksum = new CheckBox(Messages.get("window.features.checksum"));
        HBox options = new HBox(24, compress, checksum);
        VBox form = new VBox(
                8, new Label(audioLabel), audio, new Label(outLabel), out, new Label(configLabel), config, options);
        form.setPrefWidth(520);
        Settings settings =
                session == null ? Settings.DEFAULTS : session.project().settings();
        BooleanBinding incomplete = Bindings.createBooleanBinding(
                () -> audio.path().isEmpty() || out.path().isEmpty(), audio.textProperty(), out.textProperty());
        dialogs.ask(Messages.get("window.features"), form, Messages.get("window.features.write"), incomplete, () -> {
            Optional<Path> configFile = config.path();
            Path sound = audio.path().orElseThrow();
            OutputFile chosen = dialogs.outputAt(out.path().orElseThrow());
            OutputFile target = new OutputFile(
                    chosen.path(),
                    Stream.concat(chosen.inputs().stream(), Stream.of(sound)).toList(),
                    chosen.confirmed());
            boolean compressed = compress.isSelected();
            boolean checked = checksum.isSelected();
            Supplier<FeatureExport> export = () -> configFile.isPresent()
                    ? new FeatureExport(HtkConfig.read(configFile.get()))
                    : FeatureExport.of(settings);
            services.jobs()
                    .submit(
                            Messages.get("window.features"),
                            progress ->
                                    export.get().with(null, compressed, checked).run(sound, target, progress),
                            written -> describe(target.path(), Inspector.features(written)));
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
