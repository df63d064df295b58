package org.phonarbor.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Plot;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Steps;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.ReadyAnalysis;
import org.phonarbor.settings.Settings;
import org.phonarbor.speaker.AdaptationTrials;
import org.phonarbor.speaker.SpeakerSplit;

/** Monden and Tonomura: errors against the amount of speech, for every method and control formula. */
final class AdaptationDesign implements Design {

    private static final String CONTROLLED = "controlled-";
    private static final List<String> BASIC = List.of("map", "map-vfs", CONTROLLED + 1);
    private static final List<String> FORMULAS =
            IntStream.rangeClosed(1, 5).mapToObj(n -> CONTROLLED + n).toList();
    private static final List<String> OTHERS = List.of("vfs", "mllr", "cmllr", "vtln");
    private static final List<String> METHODS =
            Stream.of(BASIC, FORMULAS, OTHERS).flatMap(List::stream).distinct().toList();

    /** The paper's mean phone errors over seven speakers, by its amounts of speech. */
    private static final List<Integer> PAPER_AMOUNTS = List.of(3, 5, 7, 20, 47, 97, 256);

    private static final double PAPER_UNADAPTED = 22.0;
    private static final Map<String, List<Double>> PAPER = Map.of(
            "map",
            List.of(21.8, 20.4, 19.4, 17.5, 13.7, 10.5, 8.8),
            "map-vfs",
            List.of(20.5, 19.3, 18.6, 17.7, 16.4, 15.1, 14.5),
            CONTROLLED + 1,
            List.of(20.6, 18.9, 18.2, 16.8, 13.8, 11.0, 9.0),
            CONTROLLED + 4,
            List.of(20.3, 18.8, 18.4, 17.1, 14.2, 10.7, 8.9));

    @Override
    public List<String> columns() {
        return List.of("method", "utterances", "seconds", "errors", "low", "high", "items", "paper_errors");
    }

    /** LPC cepstra at 12 kHz, and an HMnet of 200 states with five Gaussians. */
    @Override
    public Settings asInThePaper(Settings settings) {
        return ReadyAnalysis.LPCC_12K
                .applyTo(settings)
                .with(Keys.HMNET_STATES, 200)
                .with(Keys.HMNET_MIXTURES, 5);
    }

    @Override
    public List<Row> run(ExperimentContext context, Progress progress) {
        SpeakerSplit split = context.split(progress.part(0, 0.01));
        List<Integer> amounts =
                context.amounts(split.available() < 20 ? List.of(1, 2, 3, 5, 7, 20) : PAPER_AMOUNTS, split);
        AdaptationTrials trials =
                context.trials(context.model(true, progress.part(0.01, 0.15)), split, progress.part(0.15, 0.17));
        List<Row> rows = new ArrayList<>(List.of(rowOf(NONE, 0).with(trials.unadapted())));
        Steps steps = new Steps(progress.part(0.17, 1), METHODS.size() * amounts.size());
        for (String method : METHODS) {
            for (int amount : amounts) {
                Progress part = steps.next(Messages.get("experiment.trying", method, amount));
                rows.add(rowOf(method, amount).with(trials.run(settings -> choosing(method, settings), amount, part)));
            }
        }
        return rows;
    }

    @Override
    public List<Plot> plots(Rows rows) {
        List<Row> papers = new ArrayList<>(List.of(rowOf(NONE, 0)));
        BASIC.forEach(method -> PAPER_AMOUNTS.forEach(amount -> papers.add(rowOf(method, amount))));
        return List.of(
                plotOf("experiment.here", rows, BASIC, "errors"),
                plotOf("experiment.inPaper", new Rows(papers), BASIC, "paper_errors"),
                plotOf("experiment.formulas", rows, FORMULAS, "errors"),
                plotOf("experiment.otherMethods", rows, OTHERS, "errors"));
    }

    private static Plot plotOf(String title, Rows rows, List<String> methods, String column) {
        List<Plot.Series> series = new ArrayList<>();
        for (String method : methods) {
            String name = methods.equals(FORMULAS)
                    ? method.substring(CONTROLLED.length())
                    : method.startsWith(CONTROLLED) ? "controlled" : method;
            List<Plot.Point> points = rows.where("method", method).points("utterances", column);
            series.add(new Plot.Series(name, series.size(), Plot.Style.MEASURED, points));
        }
        Plot.Across across = Plot.Across.log(Messages.get("experiment.utterances"));
        return new Plot(
                Messages.get(title), across, Messages.get("experiment.errors"), rows.withUnadapted(series, column));
    }

    /** The settings that select a method. Each control formula gets its own default alpha. */
    private static Settings choosing(String method, Settings settings) {
        return method.startsWith(CONTROLLED)
                ? settings.with(Keys.METHOD, "controlled")
                        .withText(Keys.CONTROL, method.substring(CONTROLLED.length()))
                        .with(Keys.ALPHA, Keys.AUTO)
                : settings.with(Keys.METHOD, method).with(Keys.SPEAKER_FACTOR, Keys.AUTO);
    }

    private static Row rowOf(String method, int amount) {
        List<Double> paper = PAPER.get(method);
        int index = PAPER_AMOUNTS.indexOf(amount);
        double errors = amount == 0 ? PAPER_UNADAPTED : paper == null || index < 0 ? Double.NaN : paper.get(index);
        return Row.EMPTY.with("method", method).with("utterances", amount, 0).with("paper_errors", errors, 1);
    }
}
