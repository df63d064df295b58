package org.phonarbor.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    private static final String NONE = "none";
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
                tally.add(
                        rowOf("utterances", method, amount),
                        trials.run(
                                settings -> choosing(method, settings),
                                amount,
                                steps.next(Messages.get("experiment.trying", method, amount))));
            }
        }
        for (double factor : FACTORS) {
            tally.add(
                    rowOf("factor", LINEAR, 0),
                    trials.run(
                            settings -> choosing(LINEAR, settings)
                                    .with(Keys.PASSES, 1)
                                    .with(Keys.SPEAKER_FACTOR, OptionalDouble.of(factor)),
                            few,
                            steps.next(Messages.get("experiment.tryingFactor", factor))));
        }
        for (int count : channels) {
            tally.add(
                    rowOf("warp-channels", LINEAR, few).with("channels", count, 0),
                    trials.run(
                            settings -> choosing(LINEAR, settings).with(Keys.WARP_CHANNELS, count),
                            few,
                            steps.next(Messages.get("experiment.tryingChannels", count))));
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
            AdaptationTrials trials = context.trials(
                    context.monophones(
                            context.settings().with(Keys.CHANNELS, count).with(Keys.WARP_CHANNELS, 0),
                            part.part(0, 0.6)),
                    tally.split,
                    part.part(0.6, 0.7));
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
    public List<Plot> plots(List<Row> rows) {
        List<Row> together =
                rows.stream().filter(row -> row.is("speakers", EVERYONE)).toList();
        List<String> sexes = rows.stream()
                .map(row -> row.text("speakers"))
                .filter(name -> Sex.parse(name).isPresent())
                .distinct()
                .toList();
        List<String> groups = sexes.isEmpty() ? List.of(EVERYONE) : sexes;
        String errors = Messages.get("experiment.errors");
        Plot.Across utterances = Plot.Across.log(Messages.get("experiment.utterances"));

        List<Plot.Series> byChannels = new ArrayList<>(byMethod(together, "channels", "channels", "errors", true));
        byChannels.add(new Plot.Series(
                Messages.get("experiment.warpOnly"),
                3,
                Plot.Style.MEASURED,
                Row.points(
                        together, row -> row.is("trial", "warp-channels"), row -> row.number("channels"), "errors")));
        byChannels.add(new Plot.Series(
                Messages.get("experiment.unadapted"),
                -1,
                Plot.Style.DASHED,
                Row.points(
                        together,
                        row -> row.is("trial", "channels") && row.is("method", NONE),
                        row -> row.number("channels"),
                        "errors")));
        return List.of(
                new Plot(
                        Messages.get("experiment.byAmount"),
                        utterances,
                        errors,
                        Levels.under(
                                byMethod(together, "utterances", "utterances", "errors", true),
                                together.stream()
                                        .filter(row -> row.is("method", NONE))
                                        .findFirst(),
                                "errors")),
                new Plot(
                        Messages.get("experiment.byChannels"),
                        Plot.Across.log(Messages.get("experiment.channels")),
                        errors,
                        byChannels,
                        Map.of(PAPER_CHANNELS, Messages.get("experiment.paperMark"))),
                new Plot(
                        Messages.get("experiment.byFactor"),
                        Plot.Across.linear(Messages.get("adapt.plot.factor")),
                        errors,
                        groups.stream().map(group -> byFactor(rows, group)).toList(),
                        Map.of(PAPER_FACTOR, Messages.get("experiment.paperSpeaker"))),
                new Plot(
                        Messages.get(sexes.isEmpty() ? "experiment.convergence" : "experiment.convergenceBySex"),
                        utterances,
                        Messages.get("adapt.plot.factor"),
                        groups.stream()
                                .flatMap(group -> byMethod(
                                        rows.stream()
                                                .filter(row -> row.is("speakers", group))
                                                .toList(),
                                        "utterances",
                                        "utterances",
                                        "factor",
                                        group.equals(groups.get(0)))
                                        .stream())
                                .toList()));
    }

    private static Plot.Series byFactor(List<Row> rows, String group) {
        Optional<Sex> sex = Sex.parse(group);
        return new Plot.Series(
                sex.map(known -> Messages.get(Messages.keyOf("experiment.speakers", known)))
                        .orElse(""),
                sex.map(AdaptationPlots::colourOf).orElse(0),
                Plot.Style.MEASURED,
                Row.points(
                        rows,
                        row -> row.is("trial", "factor") && row.is("speakers", group),
                        row -> row.number("factor"),
                        "errors"));
    }

    /** One line per method: solid and named if {@code leading}, and otherwise dashed. */
    private static List<Plot.Series> byMethod(List<Row> rows, String trial, String x, String y, boolean leading) {
        return METHODS.stream()
                .map(method -> new Plot.Series(
                        leading ? Messages.get("experiment.method." + method) : "",
                        METHODS.indexOf(method),
                        leading ? Plot.Style.MEASURED : Plot.Style.DASHED,
                        Row.points(
                                rows,
                                row -> row.is("trial", trial) && row.is("method", method),
                                row -> row.number(x),
                                y)))
                .toList();
    }

    private static Settings choosing(String method, Settings settings) {
        return settings.with(Keys.METHOD, method).with(Keys.SPEAKER_FACTOR, Keys.AUTO);
    }

    private static Row rowOf(String trial, String method, int amount) {
        return Row.EMPTY.with("trial", trial).with("method", method).with("utterances", amount, 0);
    }
}
