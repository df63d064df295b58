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
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.FeatureExport;
import org.phonarbor.project.inspect.Description;
import org.phonarbor.project.inspect.Inspector;
import org.phonarbor.project.settings.Settings;
import org.phonarbor.report.Report;
import org.phonarbor.ui.shared.Dialogs;
import org.phonarbor.ui.shared.PathField;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.Ui;

/** The window's side of the {@code inspect}, {@code features} and {@code report} commands. */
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
        services.jobs()
                .<Runnable>submit(
                        Messages.get("window.inspect"),
                        progress -> {
                            if (session != null && Files.isRegularFile(file) && AudioFile.isReadable(file)) {
                                Utterance sound = Utterance.whole(
                                        Folders.nameOf(file),
                                        Recording.glance(file, null),
                                        "",
                                        new Transcript("", file, 0));
                                return () -> session.selection().showSignalOf(sound, null);
                            }
                            Description description = Inspector.describe(file, progress);
                            return () -> describe(file, description);
                        },
                        Runnable::run);
    }

    void writeReport(Session session) {
        services.dialogs()
                .chooseSaveFile(Messages.get("window.report"), session.project().name() + ".html")
                .ifPresent(file -> session.useVariant(
                        Messages.get("report.job"),
                        (variant, progress) -> {
                            Report.write(variant, file, Workers.allCores(), progress);
                            return file;
                        },
                        written -> services.jobs().say(Messages.get("cli.wrote", written)),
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
