package org.phonarbor.use;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.phonarbor.align.BoundaryReport;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.model.EnglishModel;
import org.phonarbor.model.ModelCard;
import org.phonarbor.model.ModelFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.recipe.Stage;
import org.phonarbor.score.BoundaryScore;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/** Gathers what is known of a model into its {@link ModelCard}. */
public final class ModelCards {
    /** These say whose speech was used, or mean nothing outside their project. */
    private static final Set<Setting<?>> PRIVATE = Set.of(Keys.HELD_OUT_SPEAKERS, Keys.IMPORTED);

    private ModelCards() {}

    /**
     * The card that a project's imported model came with. The ready model is known too where an earlier release
     * imported it.
     */
    public static Optional<ModelCard> ofImported(Variant variant) {
        boolean english = variant.project().settings().get(Keys.DICTIONARY).equals(EnglishModel.DICTIONARY);
        return variant.built(Stage.IMPORTED)
                .flatMap(stage -> ModelCard.in(stage.folder())
                        .or(() -> english ? ModelFile.cardOf(Path.of(EnglishModel.NAME)) : Optional.empty()));
    }

    static ModelCard of(ReadyModel model, Progress progress) {
        String phones = Phones.written(
                String.join(" ", new TreeSet<>(model.hmms().hmms().phones())));
        Variant variant = model.setup().variant().orElse(null);
        StageSummary stage = model.stage();
        if (variant == null) {
            return new ModelCard("", "", phones, "", "", settingsOf(model.settings()), "", "");
        }
        Optional<ModelCard> earlier = ofImported(variant);
        boolean imported = model.settings().has(Keys.IMPORTED);
        if (earlier.isPresent() && stage != null && stage.name().equals(Stage.IMPORTED)) {
            return earlier.get();
        }
        String speech = stage == null || stage.name().equals(Stage.IMPORTED) ? "" : speechOf(variant, stage);
        if (imported && !speech.isEmpty()) {
            speech = Messages.get(
                    "model.card.further",
                    earlier.map(ModelCard::speech).orElse(Messages.get("model.card.otherSpeech")),
                    speech);
        }
        String error = errorOf(model, progress);
        return new ModelCard(
                variant.project().name(),
                earlier.map(ModelCard::language).orElse(""),
                phones,
                speech,
                dictionaryOf(variant),
                settingsOf(model.settings()),
                error,
                earlier.map(ModelCard::licence).orElse(""));
    }

    /** Against the project's references if it has any, and else on the corrections that were held out. */
    private static String errorOf(ReadyModel model, Progress progress) {
        if (model.settings().has(Keys.ALIGN_REFERENCE)) {
            Optional<BoundaryReport> report = AlignmentRun.of(model, Workers.allCores(), progress.part(0, 0.9))
                    .againstReferences(progress)
                    .filter(found -> !found.phones().offsets().isEmpty()
                            && found.problems().stream().noneMatch(problem -> problem.is("align.allTaught")));
            if (report.isPresent()) {
                return Messages.get(
                        "model.card.error",
                        report.get().phones().meanMs(),
                        report.get().phones().offsets().size());
            }
        }
        BoundaryScore score =
                model.stage() == null ? BoundaryScore.NONE : model.stage().boundaries();
        return score.boundaries() == 0
                ? Messages.get("model.card.unmeasured")
                : Messages.get("model.card.error", score.meanMs(), score.boundaries());
    }

    /**
     * A stale stage may have been trained on other recordings than the project has now, so only its frames say how
     * much.
     */
    public static String speechOf(Variant variant, StageSummary stage) {
        List<Utterance> speech = variant.inputs().training().stream()
                .map(CheckedCorpus.Entry::utterance)
                .toList();
        if (variant.isStale(stage)) {
            double shiftMs = AnalysisSettings.analysisOf(new StageFolder(stage.folder()).settings())
                    .frames()
                    .shiftMs();
            return Messages.get(
                    "model.card.amount", Messages.duration(stage.last().frames() * shiftMs / 1000));
        }
        String length = Messages.duration(
                speech.stream().mapToDouble(Utterance::seconds).sum());
        return Messages.get(
                "model.card.speech",
                length,
                speech.size(),
                speech.stream().map(Utterance::speaker).distinct().count());
    }

    /** Where a project's pronunciations come from, in words. */
    public static String dictionaryOf(Variant variant) {
        Project project = variant.project();
        Settings settings = project.settings();
        List<String> sources = new ArrayList<>();
        project.pathOf(Keys.DICTIONARY)
                .ifPresent(file -> sources.add(ofImported(variant)
                        .filter(card -> !card.dictionary().isEmpty()
                                && Folders.nameOf(file).matches("(english|imported)\\.dict"))
                        .map(ModelCard::dictionary)
                        .orElseGet(() -> Messages.get(
                                "model.card.listed",
                                variant.inputs().lexicon().original().size()))));
        if (TrainingOptions.spelling(settings).isPresent() || !settings.is(Keys.READING, Modes.Reading.NONE)) {
            sources.add(Messages.get("model.card.spelled"));
        } else if (settings.get(Keys.GUESS)) {
            sources.add(Messages.get("model.card.guessed"));
        }
        int added = new AddedPronunciations(project.folder()).read().size();
        if (added > 0) {
            sources.add(Messages.get("model.card.added", added));
        }
        return String.join("; ", sources);
    }

    private static String settingsOf(Settings settings) {
        List<String> changed =
                new ArrayList<>(List.of(Keys.FEATURE_SPEC.key() + "=" + settings.text(Keys.FEATURE_SPEC)));
        for (Setting<?> setting : Keys.all()) {
            boolean decides = Set.of(Setting.Scope.FEATURES, Setting.Scope.TRAINING, Setting.Scope.TYING)
                    .contains(setting.scope());
            if (decides
                    && setting != Keys.FEATURE_SPEC
                    && !PRIVATE.contains(setting)
                    && !setting.isPath(settings.text(setting))
                    && !settings.get(setting).equals(setting.defaultValue())) {
                changed.add(setting.key() + "=" + settings.text(setting));
            }
        }
        return String.join(", ", changed);
    }
}
