package org.phonarbor.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Plot;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Steps;
import org.phonarbor.recipe.Stage;
import org.phonarbor.score.PhoneAccuracy;
import org.phonarbor.settings.CorrelationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.ReadyAnalysis;
import org.phonarbor.settings.Settings;
import org.phonarbor.speaker.SpeakerSplit;
import org.phonarbor.use.PhoneEvaluation;
import org.phonarbor.use.ReadyModel;

/**
 * Takahashi, Minami, Matsuoka and Shikano's table 3: three kinds of model, each without and with the two kinds of
 * statistics.
 */
final class CorrelationDesign implements Design {
    private static final String CONTINUOUS = "continuous";
    private static final List<String> MODELS = List.of(Stage.DISCRETE, Stage.SEMI_CONTINUOUS, CONTINUOUS);
    private static final List<String> STATISTICS =
            List.of(Keys.NONE, CorrelationSettings.SPEAKER, CorrelationSettings.GENERAL);

    /** The paper's mean is over its most frequent phones. */
    private static final int PAPER_PHONES = 23;

    /** The paper's accuracies, by model and statistics. */
    private static final double[][] PAPER = {{60.2, 72.5, 64.8}, {64.5, 74.8, 66.5}, {64.8, 71.5, 60.1}};

    @Override
    public List<String> columns() {
        return List.of("model", "statistics", "accuracy", "overall", "phones", "items", "paper_accuracy");
    }

    /** Sixteen LPC cepstra at 12 kHz, 32 ms every 8 ms, with their deltas and the delta of the power. */
    @Override
    public Settings asInThePaper(Settings settings) {
        return ReadyAnalysis.LPCC_12K
                .applyTo(settings)
                .with(Keys.FEATURE_SPEC, "lpcc+delta+denergy")
                .with(Keys.WINDOW, 32.0)
                .with(Keys.SHIFT, 8.0);
    }

    @Override
    public List<Row> run(ExperimentContext context, Progress progress) {
        Settings settings = context.settings().with(Keys.DISCRETE, true).with(Keys.SEMI_CONTINUOUS, true);
        Corpus test = context.test();
        Corpus ownSpeech = test;
        if (settings.has(Keys.ADAPT_CORPUS)) {
            SpeakerSplit split = context.split(progress.part(0, 0));
            if (split.isApart()) {
                test = split.test();
                ownSpeech = split.pooled();
            }
        }
        ReadyModel continuous = context.monophones(settings, progress.part(0, 0.1));
        context.warnIfTrainedOn(continuous, test);
        Steps steps = new Steps(progress.part(0.1, 1), MODELS.size());
        List<Row> rows = new ArrayList<>();
        for (String kind : MODELS) {
            Progress part = steps.next(kind);
            ReadyModel model = kind.equals(CONTINUOUS) ? continuous : context.train(settings, kind, part.part(0, 0.5));
            Steps trials = new Steps(part.part(0.5, 1), STATISTICS.size());
            for (String statistics : STATISTICS) {
                ReadyModel tried = model.with(own -> own.with(Keys.TEST_CORRELATION, statistics));
                PhoneEvaluation result = PhoneEvaluation.of(
                        tried, continuous.hmms(), test, ownSpeech, context.workers(), trials.next(statistics));
                result.warnings().forEach(context::warn);
                PhoneAccuracy averaged = new PhoneAccuracy(result.accuracy().phones().stream()
                        .sorted(Comparator.comparingLong(phone -> -phone.tokens()))
                        .limit(settings.get(Keys.AS_PAPER) ? PAPER_PHONES : Long.MAX_VALUE)
                        .toList());
                rows.add(rowOf(kind, statistics)
                        .with("accuracy", averaged.mean(), 1)
                        .with("overall", result.accuracy().overall(), 1)
                        .with("phones", averaged.phones().size(), 0)
                        .with("items", (double) result.accuracy().tokens(), 0));
            }
        }
        return rows;
    }

    @Override
    public List<Plot> plots(Rows rows) {
        List<Row> papers = new ArrayList<>();
        MODELS.forEach(kind -> STATISTICS.forEach(statistics -> papers.add(rowOf(kind, statistics))));
        return List.of(
                plotOf("experiment.here", rows, "accuracy"),
                plotOf("experiment.inPaper", new Rows(papers), "paper_accuracy"));
    }

    private static Plot plotOf(String title, Rows rows, String column) {
        List<Plot.Series> series = rows.bars("statistics", STATISTICS, "model", MODELS, column);
        Plot.Across across = Plot.Across.named(Messages.get("experiment.column.model"), MODELS);
        return new Plot(Messages.get(title), across, Messages.get("experiment.accuracy"), series);
    }

    private static Row rowOf(String model, String statistics) {
        return Row.EMPTY
                .with("model", model)
                .with("statistics", statistics)
                .with("paper_accuracy", PAPER[MODELS.indexOf(model)][STATISTICS.indexOf(statistics)], 1);
    }
}
