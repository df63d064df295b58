package org.phonarbor.study;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.correlation.Conditional;
import org.phonarbor.correlation.CorrelationOptions;
import org.phonarbor.correlation.FrameCorrelation;
import org.phonarbor.correlation.PairSums;
import org.phonarbor.correlation.PairTables;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.State;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.Quantiser;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.plot.Plot;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.CorrelationSettings;
import org.phonarbor.speech.FeatureRun;
import org.phonarbor.use.Correlations;
import org.phonarbor.use.ReadyModel;

/** A stage's codebooks and frame statistics, as plots for one state at a time. Any thread may use it. */
public final class CorrelationStudy {
    /** The codes that are marked as a state's own hold this share of its probability. */
    private static final double MAIN_SHARE = 0.8;

    private static final int CURVE_POINTS = 200;

    private final AcousticModel model;
    private final Analysis analysis;
    private final PairSums sums;
    private final CorrelationOptions options;
    private final Map<Integer, String> phones;

    /** Two neighbouring frames of an utterance: the one at a moment, and the one before. */
    public record Pair(String utterance, double seconds, Features frames) {}

    public CorrelationStudy(ReadyModel ready, PairSums sums) {
        model = ready.hmms();
        analysis = ready.analysis();
        this.sums = sums;
        options = CorrelationSettings.optionsOf(ready.settings());
        phones = model.hmms().phonesOfStates();
    }

    /** Gathers the statistics of all training speakers or, given an utterance, of its speaker's other utterances. */
    public static CorrelationStudy of(
            ReadyModel ready, @Nullable Utterance ofSpeaker, Workers workers, Progress progress) {
        Correlations correlations = new Correlations(ready, workers);
        return new CorrelationStudy(
                ready,
                (ofSpeaker == null ? correlations.general(progress) : correlations.besides(ofSpeaker, progress))
                        .sums());
    }

    public Pair pairAt(Utterance utterance, double seconds, Progress progress) {
        Features all = FeatureRun.all(List.of(utterance), new FeaturePipeline(analysis, model.transforms()), progress)
                .get(0);
        if (all.frames() < 2 || seconds < 0 || seconds > utterance.seconds()) {
            throw Problem.of("correlation.noFrame", utterance.id(), utterance.seconds())
                    .toException();
        }
        int frame = Math.max(1, Math.min(all.frames() - 1, analysis.frames().frameAt(seconds)));
        return new Pair(utterance.id(), seconds, all.span(frame - 1, frame + 1));
    }

    public boolean hasCodebooks() {
        return model.hasUniversalCodebooks();
    }

    /** What can be looked at: the streams of a model with codebooks, and else the values of a frame. */
    public List<String> parts() {
        List<String> names = analysis.valueNames();
        return !hasCodebooks()
                ? names.subList(0, Math.min(names.size(), options.values()))
                : model.slices().stream()
                        .map(slice -> names.get(slice.indices().get(0))
                                + (slice.size() > 1
                                        ? "–" + names.get(slice.indices().get(slice.size() - 1))
                                        : ""))
                        .toList();
    }

    /** The name of the table of frame pairs that constrains a state. */
    public String tableOf(int state) {
        String table = tables().tableOf(phones.getOrDefault(state, ""));
        return table.isEmpty() ? Messages.get("correlation.allPhones") : table;
    }

    /**
     * The centroids in the plane of a stream's first two values; those of a single value against the state's weights.
     */
    public Plot codebook(int state, int stream, Optional<Pair> pair) {
        Mixture mixture = mixtureOf(state, stream);
        List<Integer> values = mixture.slice().indices();
        List<State.Component> codes = mixture.components().stream()
                .sorted(Comparator.comparingDouble(code -> -code.weight()))
                .toList();
        List<Plot.Point> points = codes.stream()
                .map(code -> new Plot.Point(
                        code.gaussian().mean(0),
                        values.size() > 1 ? code.gaussian().mean(1) : code.weight()))
                .toList();
        int main = 0;
        for (double share = 0; share < MAIN_SHARE && main < codes.size(); main++) {
            share += codes.get(main).weight();
        }
        List<Plot.Point> step = pair.stream()
                .flatMap(shown -> IntStream.of(0, 1)
                        .mapToObj(t -> new Plot.Point(
                                shown.frames.get(t, values.get(0)),
                                values.size() > 1 ? shown.frames.get(t, values.get(1)) : 0)))
                .toList();
        List<String> names = analysis.valueNames();
        return new Plot(
                Messages.get("correlation.plot.codebook", codes.size()),
                Plot.Across.linear(names.get(values.get(0))),
                values.size() > 1 ? names.get(values.get(1)) : weightLabel(),
                List.of(
                        new Plot.Series(Messages.get("correlation.twoFrames"), 1, Plot.Style.MEASURED, step),
                        new Plot.Series(
                                Messages.get("correlation.mainCodes", MAIN_SHARE),
                                0,
                                Plot.Style.DOTS,
                                points.subList(0, main)),
                        new Plot.Series("", -1, Plot.Style.DOTS, points.subList(main, points.size()))));
    }

    /** p(code | earlier code), with a row for each earlier code. */
    public SimpleMatrix bigram(int state, int stream) {
        PairTables tables = tables();
        int size = mixtureOf(state, stream).size();
        return new SimpleMatrix(IntStream.range(0, size)
                .mapToObj(
                        earlier -> tables.bigram(tables.tableOf(phones.getOrDefault(state, "")), stream, earlier, size))
                .toArray(float[][]::new));
    }

    /** The correlation of each feature with its value in the frame before. */
    public Plot correlations(int state) {
        Optional<Conditional> conditional = conditionalOf(state);
        return new Plot(
                Messages.get("correlation.plot.correlations", tableOf(state)),
                Plot.Across.named(Messages.get("correlation.value"), analysis.valueNames()),
                Messages.get("correlation.coefficient"),
                List.of(new Plot.Series(
                        "",
                        0,
                        Plot.Style.BARS,
                        conditional.stream()
                                .flatMap(known -> IntStream.range(0, model.dimension())
                                        .mapToObj(d -> new Plot.Point(d, known.correlation(d))))
                                .toList())));
    }

    /** A state's distribution over one of the {@link #parts}, before and after the earlier frame constrains it. */
    public Plot distribution(int state, int part, Pair pair) {
        String title = Messages.get(
                "correlation.plot.distribution", model.states().get(state).name(), pair.utterance, pair.seconds);
        return hasCodebooks() ? overCodes(title, state, part, pair) : overValue(title, state, part, pair);
    }

    private Plot overCodes(String title, int state, int stream, Pair pair) {
        Mixture mixture = mixtureOf(state, stream);
        FrameBlocks frames = new FrameBlocks();
        pair.frames.readInto(frames);
        Quantiser quantiser =
                new Quantiser(mixture.codebook().orElseThrow().asDiscrete().bank());
        int earlier = quantiser.codeOf(frames, 0);
        PairTables tables = tables();
        float[] before = mixture.weights();
        double[] after = FrameCorrelation.constrain(
                before, tables.bigram(tables.tableOf(phones.getOrDefault(state, "")), stream, earlier, before.length));
        Function<IntToDoubleFunction, List<Plot.Point>> steps = weight -> IntStream.range(0, 2 * before.length)
                .mapToObj(i -> new Plot.Point(Math.ceil(i / 2.0) + 0.5, weight.applyAsDouble(i / 2)))
                .toList();
        return new Plot(
                title,
                Plot.Across.linear(Messages.get("correlation.codeAfter", earlier + 1)),
                weightLabel(),
                beforeAndAfter(steps.apply(code -> before[code]), steps.apply(code -> after[code])),
                Map.of(quantiser.codeOf(frames, 1) + 1.0, Messages.get("correlation.thisFrame")));
    }

    private Plot overValue(String title, int state, int value, Pair pair) {
        Mixture mixture = model.states().get(state).streams().stream()
                .filter(own -> own.slice().indices().contains(value))
                .findFirst()
                .orElseThrow();
        int d = mixture.slice().indices().indexOf(value);
        List<State.Component> before = mixture.components();
        List<State.Component> after = conditionalOf(state)
                .map(known -> known.constrain(mixture, each -> pair.frames.get(0, each)))
                .orElse(before);
        DoubleSummaryStatistics span = DoubleStream.concat(
                        DoubleStream.of(pair.frames.get(0, value), pair.frames.get(1, value)),
                        before.stream()
                                .map(State.Component::gaussian)
                                .flatMapToDouble(each -> DoubleStream.of(-3, 3)
                                        .map(far -> each.mean(d) + far * Math.sqrt(each.variance(d)))))
                .summaryStatistics();
        Function<List<State.Component>, List<Plot.Point>> curve = parts -> IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(i -> span.getMin() + (span.getMax() - span.getMin()) * i / CURVE_POINTS)
                .mapToObj(x -> new Plot.Point(
                        x,
                        parts.stream()
                                .mapToDouble(each -> each.weight() * densityOf(each.gaussian(), d, x))
                                .sum()))
                .toList();
        return new Plot(
                title,
                Plot.Across.linear(Messages.get(
                        "correlation.valueAfter", analysis.valueNames().get(value), pair.frames.get(0, value))),
                Messages.get("correlation.density"),
                beforeAndAfter(curve.apply(before), curve.apply(after)),
                Map.of((double) pair.frames.get(1, value), Messages.get("correlation.thisFrame")));
    }

    private static List<Plot.Series> beforeAndAfter(List<Plot.Point> before, List<Plot.Point> after) {
        return List.of(
                new Plot.Series(Messages.get("correlation.before"), 0, Plot.Style.CURVE, before),
                new Plot.Series(Messages.get("correlation.after"), 1, Plot.Style.CURVE, after));
    }

    private static double densityOf(Gaussian gaussian, int d, double x) {
        return Math.exp(-Math.pow(x - gaussian.mean(d), 2) / (2 * gaussian.variance(d)))
                / Math.sqrt(2 * Math.PI * gaussian.variance(d));
    }

    private Optional<Conditional> conditionalOf(int state) {
        PairTables tables = tables();
        return tables.conditional(tables.tableOf(phones.getOrDefault(state, "")), model);
    }

    private String weightLabel() {
        return Messages.get(model.isDiscrete() ? "correlation.probability" : "figure.weight");
    }

    private Mixture mixtureOf(int state, int stream) {
        return model.states().get(state).streams().get(stream);
    }

    private PairTables tables() {
        return new PairTables(sums, options);
    }
}
