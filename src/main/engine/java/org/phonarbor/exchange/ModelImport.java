package org.phonarbor.exchange;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.format.htk.StatsFile;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.UserFolder;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.EnglishModel;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectFile;
import org.phonarbor.project.ProjectLock;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageStore;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.recipe.ImportStep;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/** Copies a model from files into a project, as the stage {@code imported} of the main settings or of a variant. */
public final class ModelImport {
    private ModelImport() {}

    /**
     * Creates a project around the model. It needs no corpus to be looked at.
     *
     * @param more what else to set, such as the corpus
     */
    public static Project asNewProject(ModelFiles.Content content, Path folder, UnaryOperator<Settings> more) {
        Optional<Path> ready = content.dictionary().filter(EnglishModel::owns);
        Settings base = ready.isPresent()
                ? Preset.ALIGNMENT.settings()
                : Settings.DEFAULTS.with(
                        Keys.DICTIONARY,
                        content.dictionary()
                                .map(file -> file.toAbsolutePath().toString())
                                .orElse(""));
        Optional<Path> cached = content.dictionary()
                .filter(file -> file.toAbsolutePath()
                                .startsWith(UserFolder.cache().toAbsolutePath().normalize())
                        || ready.isPresent());
        String copy = ready.isPresent() ? EnglishModel.DICTIONARY : "imported.dict";
        Project project = Project.create(
                folder, more.apply(settingsOf(content, cached.isPresent() ? base.with(Keys.DICTIONARY, copy) : base)));
        // A project must not depend on a cache.
        cached.filter(file -> Files.notExists(folder.resolve(copy)))
                .ifPresent(file -> AtomicFile.write(folder.resolve(copy), out -> Files.copy(file, out)));
        return stored(content, project);
    }

    /** Adds the model to a project, as a new variant that uses the project's corpus and dictionary. */
    public static Project asVariant(
            ModelFiles.Content content, Project project, String name, UnaryOperator<Settings> more) {
        if (project.variantNames().contains(name)) {
            throw Problem.of("project.variantExists", name).toException();
        }
        return stored(
                content,
                project.saveAs(ProjectFile.checkedName(name), more.apply(settingsOf(content, project.settings()))));
    }

    private static Settings settingsOf(ModelFiles.Content content, Settings base) {
        Settings own = content.settings();
        HmmSet hmms = content.model().hmms();
        Settings settings = AnalysisSettings.withAnalysis(base, AnalysisSettings.analysisOf(own))
                .with(Keys.IMPORTED, fingerprintOf(content))
                .with(Keys.UNITS, own.get(Keys.UNITS))
                .with(Keys.PAUSES, Messages.idOf(hmms.pauseStyle()))
                .with(
                        Keys.CONTEXTS,
                        hmms.rules().statements().equals(ContextRules.japanese().statements())
                                ? Keys.JAPANESE
                                : Keys.CONTEXTS.defaultValue());
        for (Setting<?> setting : List.of(
                Keys.ALIGN_ADAPT,
                Keys.BOUNDARIES,
                Keys.SPELLING,
                Keys.RULES,
                Keys.GUESS,
                Keys.DIGRAPHS,
                Keys.READING,
                Keys.EDGE_SILENCE,
                Keys.HEADERLESS,
                Keys.HEADERLESS_RATE)) {
            settings = own.isDefault(setting) ? settings : settings.withText(setting, own.text(setting));
        }
        return Japanese.isWrittenIn(hmms.phones()) && settings.isDefault(Keys.READING)
                ? settings.with(Keys.READING, Keys.JAPANESE)
                : settings;
    }

    private static Project stored(ModelFiles.Content content, Project project) {
        AcousticModel model = content.model();
        return ProjectLock.holding(project, () -> {
            new StageStore(project).save(ImportStep.keyIn(project.settings()), folder -> {
                folder.writeModel(model);
                folder.writeText(
                        StageFolder.STATS,
                        StatsFile.toText(
                                model, hmm -> 0, state -> content.occupancy().get(state)));
                folder.writeText(StageFolder.CONFIG, HtkConfig.toText(project.analysis(), model.isDiscrete()));
                folder.writeText(
                        StageFolder.LOG,
                        Messages.get("stage.about.import") + "\n" + String.join("\n", content.warnings()));
                folder.writeSummary(
                        new StageSummary(
                                Stage.IMPORTED,
                                project.variantName(),
                                project.models(),
                                model.states().size(),
                                model.gaussianCount(),
                                Double.NaN,
                                0,
                                List.of()),
                        project.settings());
            });
            return project;
        });
    }

    private static String fingerprintOf(ModelFiles.Content content) {
        AcousticModel model = content.model();
        CheckedOutputStream out = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32C());
        try {
            MmfWriter.writeBinary(model, out);
        } catch (IOException nothingIsWritten) {
            throw new UncheckedIOException(nothingIsWritten);
        }
        return new Fingerprint()
                .add(out.getChecksum().getValue())
                .add(HmmList.toText(model.hmms()))
                .add(TreeFile.toText(model))
                .addAll(model.hmms().rules().statements())
                .addAll(content.settings().changesIn(Setting.Scope.FEATURES))
                .finish();
    }
}
