package org.phonarbor.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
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
import org.phonarbor.model.StoredPairs;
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
        StoredPairs pairs =
                ofSpeaker == null ? correlations.general(progress) : correlations.besides(ofSpeaker, progress);
        return new CorrelationStudy(ready, pairs.sums());
    }

    public Pair pairAt(Utterance utterance, double seconds, Progress progress) {
        FeaturePipeline pipeline = new FeaturePipeline(analysis, model.transforms());
        Features all = FeatureRun.all(List.of(utterance), pipeline, progress).get(0);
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
        if (!hasCodebooks()) {
            return names.subList(0, Math.min(names.size(), options.values()));
        }
        return model.slices().stream()
                .map(slice -> nameOf(slice.indices(), names))
                .toList();
    }

    private static String nameOf(List<Integer> values, List<String> names) {
        String first = names.get(values.get(0));
        return values.size() > 1 ? first + "–" + names.get(values.get(values.size() - 1)) : first;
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
        boolean plane = values.size() > 1;
        List<State.Component> codes = new ArrayList<>(mixture.components());
        codes.sort(Comparator.comparingDouble(code -> -code.weight()));
        List<Plot.Point> points = new ArrayList<>();
        for (State.Component code : codes) {
            Gaussian centroid = code.gaussian();
            points.add(new Plot.Point(centroid.mean(0), plane ? centroid.mean(1) : code.weight()));
        }
        int main = 0;
        for (double share = 0; share < MAIN_SHARE && main < codes.size(); main++) {
            share += codes.get(main).weight();
        }
        List<Plot.Point> step = new ArrayList<>();
        pair.map(Pair::frames).ifPresent(frames -> {
            for (int t = 0; t < 2; t++) {
                step.add(new Plot.Point(frames.get(t, values.get(0)), plane ? frames.get(t, values.get(1)) : 0));
            }
        });
        List<String> names = analysis.valueNames();
        String mainCodes = Messages.get("correlation.mainCodes", MAIN_SHARE);
        return new Plot(
                Messages.get("correlation.plot.codebook", codes.size()),
                Plot.Across.linear(names.get(values.get(0))),
                plane ? names.get(values.get(1)) : weightLabel(),
                List.of(
                        new Plot.Series(Messages.get("correlation.twoFrames"), 1, Plot.Style.MEASURED, step),
                        new Plot.Series(mainCodes, 0, Plot.Style.DOTS, points.subList(0, main)),
                        new Plot.Series("", -1, Plot.Style.DOTS, points.subList(main, points.size()))));
    }

    /** p(code | earlier code), with a row for each earlier code. */
    public SimpleMatrix bigram(int state, int stream) {
        PairTables tables = tables();
        String table = tables.tableOf(phones.getOrDefault(state, ""));
        float[][] rows = new float[mixtureOf(state, stream).size()][];
        Arrays.setAll(rows, earlier -> tables.bigram(table, stream, earlier, rows.length));
        return new SimpleMatrix(rows);
    }

    /** The correlation of each feature with its value in the frame before. */
    public Plot correlations(int state) {
        List<Plot.Point> bars = new ArrayList<>();
        conditionalOf(state).ifPresent(known -> {
            for (int d = 0; d < model.dimension(); d++) {
                bars.add(new Plot.Point(d, known.correlation(d)));
            }
        });
        return new Plot(
                Messages.get("correlation.plot.correlations", tableOf(state)),
                Plot.Across.named(Messages.get("correlation.value"), analysis.valueNames()),
                Messages.get("correlation.coefficient"),
                List.of(new Plot.Series("", 0, Plot.Style.BARS, bars)));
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
        double earlier = pair.frames.get(0, value);
        double now = pair.frames.get(1, value);
        double low = Math.min(earlier, now);
        double high = Math.max(earlier, now);
        for (State.Component part : before) {
            double reach = 3 * Math.sqrt(part.gaussian().variance(d));
            low = Math.min(low, part.gaussian().mean(d) - reach);
            high = Math.max(high, part.gaussian().mean(d) + reach);
        }
        String name = analysis.valueNames().get(value);
        return new Plot(
                title,
                Plot.Across.linear(Messages.get("correlation.valueAfter", name, earlier)),
                Messages.get("correlation.density"),
                beforeAndAfter(curveOf(before, d, low, high), curveOf(after, d, low, high)),
                Map.of(now, Messages.get("correlation.thisFrame")));
    }

    private static List<Plot.Series> beforeAndAfter(List<Plot.Point> before, List<Plot.Point> after) {
        return List.of(
                new Plot.Series(Messages.get("correlation.before"), 0, Plot.Style.CURVE, before),
                new Plot.Series(Messages.get("correlation.after"), 1, Plot.Style.CURVE, after));
    }

    private static List<Plot.Point> curveOf(List<State.Component> mixture, int d, double low, double high) {
        List<Plot.Point> points = new ArrayList<>();
        for (int i = 0; i <= CURVE_POINTS; i++) {
            double x = low + (high - low) * i / CURVE_POINTS;
            double density = mixture.stream()
                    .mapToDouble(part -> part.weight() * densityOf(part.gaussian(), d, x))
                    .sum();
            points.add(new Plot.Point(x, density));
        }
        return points;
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
