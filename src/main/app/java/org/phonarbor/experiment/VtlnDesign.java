package org.phonarbor.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.corpus.Sex;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Plot;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Steps;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.ReadyAnalysis;
import org.phonarbor.settings.Settings;
import org.phonarbor.speaker.AdaptationTrials;
import org.phonarbor.speaker.SpeakerSplit;
import org.phonarbor.study.AdaptationPlots;
import org.phonarbor.use.ReadyModel;

/**
 * Rokui, Nakai, Shimodaira and Sagayama's four figures. The paper prints no table; its text gives the best channel
 * count and its speaker's factor, which the plots mark.
 */
final class VtlnDesign implements Design {

    private static final String LINEAR = "vtln";
    private static final String EVERYONE = "all";
    private static final List<String> METHODS = List.of(LINEAR, "vtln-allpass", "vtln-search");
    private static final List<Integer> AMOUNTS = List.of(1, 2, 5, 10, 20, 50, 100);
    private static final List<Integer> CHANNELS = List.of(15, 21, 30, 48);
    private static final List<Double> FACTORS =
            IntStream.rangeClosed(0, 12).mapToObj(i -> (80 + 4 * i) / 100.0).toList();
    private static final int PAPER_AMOUNT = 5;
    private static final double PAPER_CHANNELS = 21;
    private static final double PAPER_FACTOR = 0.92;

    /** The share of the work that training a model takes. */
    private static final double TRAINING_SHARE = 0.06;

    @Override
    public List<String> columns() {
        return List.of(
                "trial", "method", "speakers", "utterances", "channels", "factor", "errors", "low", "high", "items");
    }

    /** Thirteen static MFCC with no mean removal, and a model of men. */
    @Override
    public Settings asInThePaper(Settings settings) {
        return ReadyAnalysis.MFCC_12K
                .applyTo(settings)
                .with(Keys.FEATURE_SPEC, "mfcc+c0")
                .with(Keys.REMOVE_MEAN, false)
                .with(Keys.SEX, Modes.Sexes.MALE);
    }

    @Override
    public List<Row> run(ExperimentContext context, Progress progress) {
        SpeakerSplit split = context.split(progress.part(0, 0));
        ReadyModel model = context.model(false, progress.part(0, TRAINING_SHARE));
        AdaptationTrials trials = context.trials(model, split, progress.part(TRAINING_SHARE, TRAINING_SHARE));
        List<Integer> amounts = context.amounts(AMOUNTS, split);
        int few = Math.min(PAPER_AMOUNT, split.available());
        List<Integer> channels = CHANNELS.stream()
                .filter(count -> model.analysis().spec().has(FeatureSpec.Part.MFCC)
                        && count > model.analysis().cepstra().count())
                .toList();
        double end = context.canTrain() ? 1 - 2 * TRAINING_SHARE * channels.size() : 1;
        Steps steps = new Steps(
                progress.part(TRAINING_SHARE, end), METHODS.size() * amounts.size() + FACTORS.size() + channels.size());

        Tally tally = new Tally(split, new ArrayList<>());
        tally.add(rowOf("utterances", NONE, 0), trials.unadapted());
        for (String method : METHODS) {
            for (int amount : amounts) {
                Progress part = steps.next(Messages.get("experiment.trying", method, amount));
                tally.add(rowOf("utterances", method, amount), trials.run(own -> choosing(method, own), amount, part));
            }
        }
        for (double factor : FACTORS) {
            Progress part = steps.next(Messages.get("experiment.tryingFactor", factor));
            UnaryOperator<Settings> fixed = own ->
                    choosing(LINEAR, own).with(Keys.PASSES, 1).with(Keys.SPEAKER_FACTOR, OptionalDouble.of(factor));
            tally.add(rowOf("factor", LINEAR, 0), trials.run(fixed, few, part));
        }
        for (int count : channels) {
            Progress part = steps.next(Messages.get("experiment.tryingChannels", count));
            UnaryOperator<Settings> warping = own -> choosing(LINEAR, own).with(Keys.WARP_CHANNELS, count);
            tally.add(rowOf("warp-channels", LINEAR, few).with("channels", count, 0), trials.run(warping, few, part));
        }
        if (context.canTrain()) {
            retrain(context, channels, few, tally, progress.part(end, 1));
        }
        return tally.rows;
    }

    /** The paper's own trial: the whole analysis changes, and the monophones are trained again. */
    private static void retrain(
            ExperimentContext context, List<Integer> channels, int amount, Tally tally, Progress progress) {
        Steps steps = new Steps(progress, channels.size());
        for (int count : channels) {
            Progress part = steps.next(Messages.get("experiment.tryingChannels", count));
            Settings analysed = context.settings().with(Keys.CHANNELS, count).with(Keys.WARP_CHANNELS, 0);
            ReadyModel model = context.monophones(analysed, part.part(0, 0.6));
            AdaptationTrials trials = context.trials(model, tally.split, part.part(0.6, 0.7));
            tally.add(rowOf("channels", NONE, 0).with("channels", count, 0), trials.unadapted());
            Steps methods = new Steps(part.part(0.7, 1), METHODS.size());
            for (String method : METHODS) {
                tally.add(
                        rowOf("channels", method, amount).with("channels", count, 0),
                        trials.run(settings -> choosing(method, settings), amount, methods.next(method)));
            }
        }
    }

    /**
     * Collects a row for all speakers and, where both sexes occur, one for each, since no one warp factor suits both.
     */
    private record Tally(SpeakerSplit split, List<Row> rows) {
        void add(Row row, List<AdaptationTrials.Result> results) {
            rows.add(row.with("speakers", EVERYONE).with(results));
            Map<Sex, List<AdaptationTrials.Result>> bySex = results.stream()
                    .filter(result -> !result.scores().isEmpty())
                    .collect(Collectors.groupingBy(
                            result -> split.test().sexOf(result.speaker()), TreeMap::new, Collectors.toList()));
            if (bySex.size() > 1) {
                bySex.forEach((sex, own) ->
                        rows.add(row.with("speakers", Messages.idOf(sex)).with(own)));
            }
        }
    }

    @Override
    public List<Plot> plots(Rows rows) {
        Rows together = rows.where("speakers", EVERYONE);
        Stream<String> groups =
                rows.all().stream().map(row -> row.text("speakers")).distinct();
        List<String> sexes = groups.filter(name -> Sex.parse(name).isPresent()).toList();
        List<Plot.Series> byAmount = together.withUnadapted(byMethod(together, "utterances", "errors", true), "errors");
        List<Plot.Series> byFactor = new ArrayList<>();
        List<Plot.Series> convergence = new ArrayList<>();
        for (String group : sexes.isEmpty() ? List.of(EVERYONE) : sexes) {
            Rows own = rows.where("speakers", group);
            byFactor.add(byFactor(own, Sex.parse(group)));
            convergence.addAll(byMethod(own, "utterances", "factor", convergence.isEmpty()));
        }
        String errors = Messages.get("experiment.errors");
        String factor = Messages.get("adapt.plot.factor");
        String converging = Messages.get(sexes.isEmpty() ? "experiment.convergence" : "experiment.convergenceBySex");
        Plot.Across utterances = Plot.Across.log(Messages.get("experiment.utterances"));
        Plot.Across channels = Plot.Across.log(Messages.get("experiment.channels"));
        Map<Double, String> bestCount = Map.of(PAPER_CHANNELS, Messages.get("experiment.paperMark"));
        Map<Double, String> speaker = Map.of(PAPER_FACTOR, Messages.get("experiment.paperSpeaker"));
        return List.of(
                new Plot(Messages.get("experiment.byAmount"), utterances, errors, byAmount),
                new Plot(Messages.get("experiment.byChannels"), channels, errors, byChannels(together), bestCount),
                new Plot(Messages.get("experiment.byFactor"), Plot.Across.linear(factor), errors, byFactor, speaker),
                new Plot(converging, utterances, factor, convergence));
    }

    private static List<Plot.Series> byChannels(Rows rows) {
        List<Plot.Series> series = byMethod(rows, "channels", "errors", true);
        List<Plot.Point> warpOnly = rows.where("trial", "warp-channels").points("channels", "errors");
        series.add(new Plot.Series(Messages.get("experiment.warpOnly"), 3, Plot.Style.MEASURED, warpOnly));
        Rows unadapted = rows.where("trial", "channels").where("method", NONE);
        series.add(Rows.unadapted(unadapted.points("channels", "errors")));
        return series;
    }

    private static Plot.Series byFactor(Rows rows, Optional<Sex> sex) {
        String name = sex.isPresent() ? Messages.get(Messages.keyOf("experiment.speakers", sex.get())) : "";
        List<Plot.Point> points = rows.where("trial", "factor").points("factor", "errors");
        return new Plot.Series(name, sex.map(AdaptationPlots::colourOf).orElse(0), Plot.Style.MEASURED, points);
    }

    /**
     * A line per method for the trial that varies column {@code x}: solid and named if {@code leading}, else dashed.
     */
    private static List<Plot.Series> byMethod(Rows rows, String x, String y, boolean leading) {
        List<Plot.Series> series = new ArrayList<>();
        for (String method : METHODS) {
            String name = leading ? Messages.get("experiment.method." + method) : "";
            Rows own = rows.where("trial", x).where("method", method);
            Plot.Style style = leading ? Plot.Style.MEASURED : Plot.Style.DASHED;
            series.add(new Plot.Series(name, series.size(), style, own.points(x, y)));
        }
        return series;
    }

    private static Settings choosing(String method, Settings settings) {
        return settings.with(Keys.METHOD, method).with(Keys.SPEAKER_FACTOR, Keys.AUTO);
    }

    private static Row rowOf(String trial, String method, int amount) {
        return Row.EMPTY.with("trial", trial).with("method", method).with("utterances", amount, 0);
    }
}
