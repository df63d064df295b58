package org.phonarbor.experiment;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Sex;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Plot;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Steps;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.use.ReadyModel;

/** Suzuki, Qiao, Minematsu and Hirose: six feature sets, trained and tested on the same sexes and across them. */
final class LaifDesign implements Design {
    private static final List<String> FEATURES =
            List.of("mfcc", "mfcc+laif1", "mfcc+laif2", "mfcc+delta", "mfcc+delta+laif1", "mfcc+delta+laif2");
    private static final List<String> SHORT_NAMES = List.of("M", "ML1", "ML2", "MΔ", "MΔL1", "MΔL2");

    private static final List<Condition> CONDITIONS = List.of(
            new Condition("matched", null, null, List.of(98.35, 99.24, 98.88, 99.47, 99.51, 99.39)),
            new Condition("men-to-women", Sex.MALE, Sex.FEMALE, List.of(72.71, 83.22, 83.83, 82.79, 88.35, 89.27)),
            new Condition("women-to-men", Sex.FEMALE, Sex.MALE, List.of(70.59, 83.25, 83.21, 85.34, 89.88, 90.70)));

    /** Who is trained on and who is tested, with null for everyone, and the paper's accuracy for each feature set. */
    private record Condition(
            String name, @Nullable Sex trained, @Nullable Sex tested, List<Double> paper) {}

    @Override
    public List<String> columns() {
        return List.of("condition", "features", "errors", "low", "high", "items", "paper_errors");
    }

    /** A model of each word, tested on one word at a time. */
    @Override
    public Settings asInThePaper(Settings settings) {
        return settings.with(Keys.TRIAL_WORDS, true).with(Keys.GRAMMAR, Modes.Utterances.WORD);
    }

    @Override
    public List<Row> run(ExperimentContext context, Progress progress) {
        Settings base = context.settings().get(Keys.TRIAL_WORDS) ? asWords(context.settings()) : context.settings();
        Steps steps = new Steps(progress, CONDITIONS.size() * FEATURES.size());
        List<Row> rows = new ArrayList<>();
        Set<Sex> trainable = EnumSet.noneOf(Sex.class);
        for (Condition condition : CONDITIONS) {
            Corpus test = testOf(context.test(), condition.tested, base.get(Keys.AS_PAPER));
            String title = Messages.get("experiment.condition." + condition.name);
            boolean nothingToTest = test.utterances().isEmpty();
            if (nothingToTest || (condition.trained != null && !trainable.contains(condition.trained))) {
                boolean lacksWords = nothingToTest && base.get(Keys.AS_PAPER);
                context.warn(Messages.get(lacksWords ? "experiment.noSingleWords" : "experiment.noSexes", title));
                continue;
            }
            Settings trained = base.with(Keys.SEX, Modes.Sexes.of(condition.trained));
            for (String features : FEATURES) {
                Progress part = steps.next(title + ": " + features);
                ReadyModel model = context.monophones(trained.with(Keys.FEATURE_SPEC, features), part.part(0, 0.8));
                TrainingInputs inputs = model.setup().inputs().orElseThrow();
                for (CheckedCorpus.Entry entry : inputs.checked().usable()) {
                    trainable.add(inputs.corpus().sexOf(entry.utterance().speaker()));
                }
                rows.add(rowOf(condition, features).with(context.recognise(model, test, part.part(0.8, 1))));
            }
        }
        return rows;
    }

    /** The utterances that have a text, of one sex if one is given. */
    private static Corpus testOf(Corpus all, @Nullable Sex sex, boolean singleWords) {
        return all.withUtterances(all.utterances().stream()
                .filter(each -> !each.transcript().text().isBlank())
                .filter(each -> !singleWords
                        || TextFile.fields(each.transcript().text()).size() == 1)
                .filter(each -> sex == null || all.sexOf(each.speaker()) == sex)
                .toList());
    }

    private static Row rowOf(Condition condition, String features) {
        double errors = 100 - condition.paper.get(FEATURES.indexOf(features));
        return Row.EMPTY
                .with("condition", condition.name)
                .with("features", features)
                .with("paper_errors", errors, 2);
    }

    @Override
    public List<Plot> plots(Rows rows) {
        List<Row> papers = new ArrayList<>();
        CONDITIONS.forEach(condition -> FEATURES.forEach(features -> papers.add(rowOf(condition, features))));
        return List.of(
                plotOf("experiment.here", rows, "errors"),
                plotOf("experiment.inPaper", new Rows(papers), "paper_errors"));
    }

    private static Plot plotOf(String title, Rows rows, String column) {
        List<String> conditions = CONDITIONS.stream().map(Condition::name).toList();
        List<Plot.Series> series = rows.bars("condition", conditions, "features", FEATURES, column);
        Plot.Across across = Plot.Across.named(Messages.get("experiment.featureSets"), SHORT_NAMES);
        return new Plot(Messages.get(title), across, Messages.get("experiment.errors"), series);
    }

    private static Settings asWords(Settings settings) {
        Settings words = Preset.WORDS.settings();
        return settings.withAll(Setting.Scope.TRAINING, words)
                .with(Keys.ITERATIONS, settings.get(Keys.ITERATIONS))
                .with(Keys.WORD_STATES, settings.get(Keys.WORD_STATES))
                .with(Keys.REMOVE_MEAN, words.get(Keys.REMOVE_MEAN))
                .with(Keys.MONO_MIXTURES, words.get(Keys.MONO_MIXTURES))
                .with(Keys.READING, Modes.Reading.NONE)
                .with(Keys.CONTEXTS, Keys.NONE)
                .with(Keys.TEST_DICTIONARY, "");
    }
}
