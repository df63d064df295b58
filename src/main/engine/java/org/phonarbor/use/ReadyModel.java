package org.phonarbor.use;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.AnalysisCheck;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.OutputFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.Messages;
import org.phonarbor.model.ConfigNotes;
import org.phonarbor.model.ModelFile;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.model.ModelFolder;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageInUse;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/**
 * A trained model with the settings of its use, and with where it came from.
 *
 * @param stage null for a model that is no stage of a project
 * @param reason why its project chose that stage; empty if it did not
 * @param warnings what was noticed in loading it
 * @param isAnalysisGuessed whether its files did not say how its features are computed
 */
public record ReadyModel(
        TrainedModel trained,
        Setup setup,
        @Nullable StageSummary stage,
        String reason,
        List<String> warnings,
        boolean isAnalysisGuessed) {
    /**
     * Another program's model was trained on HTK's terms. What only concerns its use is as by default, but it adapts
     * only if it says so.
     */
    private static final Settings FOR_FILES =
            Settings.DEFAULTS.withAll(Setting.Scope.TRAINING, Settings.BASELINE).with(Keys.ALIGN_ADAPT, Keys.NONE);

    /** The stage that serves a use. A stale one is used as it was trained. */
    public static ReadyModel of(Variant variant, Use use) {
        return of(variant.stageFor(use));
    }

    public static ReadyModel of(Variant variant, String stage) {
        return of(variant.stageFor(Use.ALIGNING, Optional.of(stage)));
    }

    public static ReadyModel of(StageInUse chosen) {
        StageFolder folder = new StageFolder(chosen.summary().folder());
        Lexicon lexicon = chosen.variant().inputs().lexicon();
        ReadyModel ready = of(Setup.of(chosen.variant()), folder, folder.model(), lexicon);
        return ready.chosenFor(chosen.reason(), chosen.warnings());
    }

    /** A stage whose HMMs have been read already. */
    public static ReadyModel of(Setup project, StageFolder folder, AcousticModel hmms, Lexicon dictionary) {
        Settings then = folder.settings();
        Setup setup =
                project.with(now -> now.withAll(Setting.Scope.FEATURES, then).withAll(Setting.Scope.TRAINING, then));
        return new ReadyModel(
                folder.around(hmms, dictionary, setup.settings()), setup, folder.summary(), "", List.of(), false);
    }

    public static ReadyModel of(ModelFiles.Content files) {
        return new ReadyModel(
                files.model(),
                Setup.of(files.model().over(FOR_FILES), files.model().dictionary()),
                null,
                "",
                files.warnings(),
                files.isAnalysisGuessed());
    }

    /** The model at a path: a stage of a project, or else an exported folder or a model file. */
    public static ReadyModel at(Path path, Use use, Optional<String> stage, Workers workers, Progress progress) {
        return Project.existsAt(path)
                ? of(Variant.read(Project.open(path), workers, progress).stageFor(use, stage))
                : of(ModelFiles.of(path).read(null));
    }

    ReadyModel chosenFor(String why, List<String> remarks) {
        return new ReadyModel(trained, setup, stage, why, remarks, isAnalysisGuessed);
    }

    public ReadyModel with(UnaryOperator<Settings> change) {
        return new ReadyModel(trained, setup.with(change), stage, reason, warnings, isAnalysisGuessed);
    }

    /** The same stage with another dictionary, constraint or analysis, and with what to say of that. */
    public ReadyModel with(TrainedModel changed, List<String> more) {
        Setup analysing = changed.analysis().equals(analysis())
                ? setup
                : setup.with(now -> AnalysisSettings.withAnalysis(now, changed.analysis()));
        List<String> all =
                Stream.concat(warnings.stream(), more.stream()).distinct().toList();
        return new ReadyModel(changed, analysing, stage, reason, all, isAnalysisGuessed);
    }

    /** Other parameters belong to no stage, so nothing that is remembered of the stage applies to them. */
    public ReadyModel detached() {
        return new ReadyModel(trained, setup, null, "", warnings, false);
    }

    /** The model as it is, which recognition neither adapts nor constrains. */
    public ReadyModel inOnePass() {
        return with(settings -> settings.with(Keys.TEST_ADAPT, Keys.NONE).with(Keys.TEST_CORRELATION, Keys.NONE));
    }

    /** With the words of the dictionary that a setting names, and those of some texts that it can spell or guess. */
    public ReadyModel reading(Setting<String> dictionary, Collection<String> texts, Progress progress) {
        Vocabulary vocabulary = Vocabulary.of(this, dictionary, texts, progress);
        return with(trained.with(vocabulary.lexicon()), vocabulary.warnings());
    }

    /**
     * Tries a model that was trained elsewhere on a corpus. If it fits very badly, a guessed analysis is mended, and a
     * given one earns a warning.
     */
    public ReadyModel checkedOn(Corpus corpus, Progress progress) {
        if (!stageName().orElse(Stage.IMPORTED).equals(Stage.IMPORTED) || hmms().constraint() != null) {
            return this;
        }
        AnalysisCheck check = new AnalysisCheck(trained, corpus, progress);
        if (!check.fitsVeryBadly()) {
            return this;
        }
        // HTK cannot take out echo, so such a configuration is Phonarbor's own, and needs no mending.
        if (settings().get(Keys.REMOVE_ECHO)) {
            return with(trained, List.of(Messages.get("apply.misfit.own")));
        }
        AnalysisCheck.Change remedy = check.remedy().orElse(null);
        if (remedy == null) {
            return with(trained, List.of(Messages.get("apply.misfit")));
        }
        String key = isAnalysisGuessed ? "apply.misfit.used" : "apply.misfit.mended";
        String warning = Messages.get(key, remedy.setting().key(), remedy.value(), remedy.present());
        return isAnalysisGuessed
                ? with(trained.with(check.analysisAfter(remedy)), List.of(warning))
                        .detached()
                        .checkedOn(corpus, progress)
                : with(trained, List.of(warning));
    }

    /** Whether it has any words to listen for. */
    public boolean canRecognise(Progress progress) {
        return !Vocabulary.of(this, Keys.TEST_DICTIONARY, List.of(), progress)
                .lexicon()
                .words()
                .isEmpty();
    }

    /** Aligns one utterance as a run through its corpus would. */
    public AlignedUtterance alignOne(Utterance utterance, Supplier<Audio> sound, Progress progress) {
        return new OneUtterance(this, utterance, sound, progress).align();
    }

    /** The model with the conventions that its settings have now. */
    public TrainedModel whole() {
        Map<Setting<?>, String> conventions = ConfigNotes.conventionsIn(settings());
        ModelFolder.RULES
                .keySet()
                .forEach(setting -> setup.pathOf(setting).ifPresent(file -> conventions.put(setting, file.toString())));
        return trained.withConventions(conventions);
    }

    /**
     * Writes it as one file if the path has the {@link ModelFile#ENDING}, and otherwise as a folder for other programs.
     */
    public ModelExport.Result export(Path path, Progress progress) {
        return ModelFile.isNamed(path)
                ? new ModelWriter(this).asFile(new OutputFile(path, setup.paths(), false), "", "", progress)
                : new ModelWriter(this).asFolder(path, progress);
    }

    /** Its stage, with the variant if that is not the main one; empty for a model from files. */
    public String name() {
        String variant = setup.project().map(Project::variantName).orElse("");
        return stage == null ? "" : variant.isEmpty() ? stage.name() : stage.name() + " (" + variant + ")";
    }

    /** Empty for a model from files. */
    public Optional<String> stageName() {
        return Optional.ofNullable(stage).map(StageSummary::name);
    }

    public Settings settings() {
        return setup.settings();
    }

    public AcousticModel hmms() {
        return trained.hmms();
    }

    public Analysis analysis() {
        return trained.analysis();
    }

    /** What the user should know before trusting results on a corpus. */
    public List<String> warningsOn(Corpus corpus) {
        List<Recording> recordings = corpus.utterances().stream()
                .map(Utterance::recording)
                .distinct()
                .toList();
        int rate = analysis().frames().sampleRate();
        long low = recordings.stream()
                .filter(each -> each.info().sampleRate() < rate)
                .count();
        List<String> all = new ArrayList<>(warnings);
        if (low > 0) {
            all.add(Messages.get("apply.lowRate", low, rate));
        }
        recordings.forEach(each -> each.clipping().ifPresent(problem -> all.add(problem.toString())));
        for (Finding finding : corpus.findings()) {
            if (finding.severity() == Finding.Severity.NOTE
                    && finding.kind() != Finding.Kind.SET_ASIDE
                    && finding.kind() != Finding.Kind.UNCUT) {
                all.add(finding.problem().toString());
            }
        }
        return all;
    }
}
