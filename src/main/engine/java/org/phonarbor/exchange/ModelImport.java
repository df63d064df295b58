package org.phonarbor.exchange;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Checksums;
import org.phonarbor.io.UserFolder;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.EnglishModel;
import org.phonarbor.model.ModelCard;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.model.ModelFolder;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectFile;
import org.phonarbor.project.ProjectLock;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageStore;
import org.phonarbor.project.StageSummary;
import org.phonarbor.recipe.ImportStep;
import org.phonarbor.recipe.Stage;
import org.phonarbor.score.BoundaryScore;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.use.ReadyModel;

/** Stores a whole model in a project, as the stage {@code imported} of the main settings or of a variant. */
public final class ModelImport {
    private ModelImport() {}

    /**
     * Creates a project around a model from files. It needs no corpus to be looked at.
     *
     * @param more what else to set, such as the corpus
     */
    public static Project asNewProject(ModelFiles.Content content, Path folder, UnaryOperator<Settings> more) {
        TrainedModel model = content.model();
        Map<Setting<?>, Path> copies = copiesOf(content, List.of(Keys.DICTIONARY, Keys.RULES, Keys.OPTIONAL_RULES));
        Settings settings = withCopies(settingsOf(model, Settings.DEFAULTS), copies, folder);
        Project project = Project.create(folder, more.apply(settings));
        copyInto(project, settings, copies);
        return stored(model, content.warnings(), content.card(), project);
    }

    /**
     * The files of a model that a project needs copies of. It must depend neither on a cache nor on a folder that was
     * received.
     */
    private static Map<Setting<?>, Path> copiesOf(ModelFiles.Content content, List<Setting<?>> wanted) {
        Map<Setting<?>, Path> files = new LinkedHashMap<>();
        for (Setting<?> setting : wanted) {
            Optional.ofNullable(content.model().conventions().get(setting))
                    .map(Path::of)
                    .filter(file -> content.card().isPresent()
                            || file.startsWith(
                                    UserFolder.cache().toAbsolutePath().normalize()))
                    .ifPresent(file -> files.put(setting, file));
        }
        return files;
    }

    private static Settings withCopies(Settings settings, Map<Setting<?>, Path> copies, Path folder) {
        Settings named = settings;
        for (Map.Entry<Setting<?>, Path> copy : copies.entrySet()) {
            String usual = copy.getKey() == Keys.RULES
                    ? "imported.rules"
                    : copy.getKey() == Keys.OPTIONAL_RULES
                            ? "imported-optional.rules"
                            : EnglishModel.owns(copy.getValue()) ? EnglishModel.DICTIONARY : ImportStep.DICTIONARY;
            String name = usual;
            for (int n = 2; Files.exists(folder.resolve(name)); n++) {
                name = usual.replace(".", "-" + n + ".");
            }
            named = named.withText(copy.getKey(), name);
        }
        return named;
    }

    private static void copyInto(Project project, Settings named, Map<Setting<?>, Path> copies) {
        copies.forEach((setting, file) ->
                AtomicFile.write(project.folder().resolve(named.text(setting)), out -> Files.copy(file, out)));
    }

    /** Adds a model from files to a project, as a new variant that uses the project's corpus and dictionary. */
    public static Project asVariant(
            ModelFiles.Content content, Project project, String name, UnaryOperator<Settings> more) {
        Map<Setting<?>, Path> copies = copiesOf(content, List.of(Keys.RULES, Keys.OPTIONAL_RULES));
        Settings settings = withCopies(variantSettings(content.model(), project, name), copies, project.folder());
        copyInto(project, settings, copies);
        return stored(content.model(), content.warnings(), content.card(), project.saveAs(name, more.apply(settings)));
    }

    /** The same for a model that was made here, such as an adapted one. */
    public static Project asVariant(
            TrainedModel model, List<String> warnings, Project project, String name, UnaryOperator<Settings> more) {
        return stored(
                model,
                warnings,
                Optional.empty(),
                project.saveAs(name, more.apply(variantSettings(model, project, name))));
    }

    private static Settings variantSettings(TrainedModel model, Project project, String name) {
        if (project.variantNames().contains(name)) {
            throw Problem.of("project.variantExists", name).toException();
        }
        ProjectFile.checkedName(name);
        return settingsOf(model, project.settings())
                .with(Keys.DICTIONARY, project.settings().get(Keys.DICTIONARY));
    }

    /**
     * Reads a model's files. If they do not say how its features are computed, the speech of a corpus helps to tell.
     */
    public static ModelFiles.Content read(ModelFiles files, @Nullable Path corpus, @Nullable Path dictionary) {
        ModelFiles.Content content = files.read(corpus);
        if (!content.isAnalysisGuessed() || corpus == null || dictionary == null) {
            return content;
        }
        ReadyModel model = ReadyModel.of(content)
                .with(settings -> settings.with(Keys.ALIGN_CORPUS, corpus.toString())
                        .with(Keys.ALIGN_DICTIONARY, dictionary.toString()));
        try {
            Corpus speech = model.setup().speechToAlign(Workers.allCores(), Progress.NONE);
            ReadyModel checked = model.reading(Keys.ALIGN_DICTIONARY, List.of(), Progress.NONE)
                    .checkedOn(speech, Progress.NONE);
            return new ModelFiles.Content(
                    content.model().with(checked.analysis()), checked.warnings(), true, content.card());
        } catch (InputException reportedByTheCheckOfTheProject) {
            return content;
        }
    }

    private static Settings settingsOf(TrainedModel model, Settings base) {
        HmmSet hmms = model.hmms().hmms();
        boolean hasJapaneseRules =
                hmms.rules().statements().equals(ContextRules.japanese().statements());
        Settings settings = model.over(base.with(Keys.UNITS, Modes.Units.PHONES))
                .with(Keys.IMPORTED, fingerprintOf(model))
                .with(Keys.PAUSES, hmms.pauseStyle())
                .with(Keys.CONTEXTS, hasJapaneseRules ? Keys.JAPANESE : Keys.NONE);
        return Japanese.isWrittenIn(hmms.phones()) && settings.is(Keys.READING, Modes.Reading.NONE)
                ? settings.with(Keys.READING, Modes.Reading.JAPANESE)
                : settings;
    }

    private static Project stored(
            TrainedModel model, List<String> warnings, Optional<ModelCard> card, Project project) {
        AcousticModel hmms = model.hmms();
        Map<String, String> records = new HashMap<>();
        records.put(
                StageFolder.LOG,
                Messages.get("stage.about.import") + "\n"
                        + card.map(own -> own.describe() + "\n").orElse("") + String.join("\n", warnings));
        card.ifPresent(own -> records.put(ModelCard.FILE, own.toText()));
        StageSummary summary = new StageSummary(
                Stage.IMPORTED,
                project.variantName(),
                project.models(),
                hmms.states().size(),
                hmms.gaussianCount(),
                Double.NaN,
                0,
                List.of(),
                BoundaryScore.NONE);
        return ProjectLock.holding(project, () -> {
            new StageStore(project).save(ImportStep.keyIn(project.settings()), model, records, summary);
            return project;
        });
    }

    private static String fingerprintOf(TrainedModel model) {
        ByteArrayOutputStream definitions = new ByteArrayOutputStream();
        try {
            MmfWriter.writeBinary(model.hmms(), definitions);
        } catch (IOException memoryDoesNotFail) {
            throw new UncheckedIOException(memoryDoesNotFail);
        }
        return new Fingerprint()
                .add(Checksums.of(ByteBuffer.wrap(definitions.toByteArray())))
                .addAll(new TreeMap<>(ModelFolder.textsOf(model, Map.of())))
                .addAll(model.over(Settings.BASELINE).changesIn(Dependency.FEATURES.settings()))
                .finish();
    }
}
