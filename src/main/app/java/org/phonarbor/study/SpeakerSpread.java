package org.phonarbor.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Plot;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.train.FlatStart;

/** Where each speaker says the commonest phones, before and after the transforms of speaker-adaptive training. */
public final class SpeakerSpread {
    private static final int MAX_SPEAKERS = 30;
    private static final int UTTERANCES_PER_SPEAKER = 10;
    private static final int PHONES = 5;

    /** With fewer frames, a speaker's mean shows chance more than the voice. */
    private static final int MIN_FRAMES = 15;

    private SpeakerSpread() {}

    /** One speaker's mean frame in the middle of one phone. */
    private record Centre(String phone, int frames, Features before, Features after) {}

    /** One plot with a dot for each speaker and phone, and a second if the stage has transforms for its speakers. */
    public static List<Plot> of(TrainedStage stage, Progress progress) {
        Map<String, List<CheckedCorpus.Entry>> bySpeaker = new TreeMap<>();
        for (CheckedCorpus.Entry entry : stage.variant().inputs().training()) {
            bySpeaker
                    .computeIfAbsent(entry.utterance().speaker(), first -> new ArrayList<>())
                    .add(entry);
        }
        List<List<CheckedCorpus.Entry>> speakers = TrainedStage.spread(List.copyOf(bySpeaker.values()), MAX_SPEAKERS);
        List<List<Centre>> centres =
                Workers.allCores().map(speakers, own -> centresOf(stage, own, progress.part(0, 0)), progress);
        Map<String, List<Centre>> byPhone = centres.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Centre::phone, TreeMap::new, Collectors.toList()));
        ToIntFunction<List<Centre>> frames =
                own -> own.stream().mapToInt(Centre::frames).sum();
        List<List<Centre>> phones = byPhone.values().stream()
                .sorted(Comparator.comparingInt(frames).reversed())
                .limit(PHONES)
                .toList();
        Projection plane = Projection.principal(
                phones.stream().flatMap(List::stream).map(Centre::after).toList(), stage.valueNames());
        if (stage.model().transforms().equals(stage.model().transforms().shared())) {
            return List.of(plotOf("figure.speakers.plain", phones, Centre::before, plane));
        }
        return List.of(
                plotOf("figure.speakers.before", phones, Centre::before, plane),
                plotOf("figure.speakers.after", phones, Centre::after, plane));
    }

    private static List<Centre> centresOf(TrainedStage stage, List<CheckedCorpus.Entry> own, Progress progress) {
        List<CheckedCorpus.Entry> entries = TrainedStage.spread(own, UTTERANCES_PER_SPEAKER);
        Optional<FeatureTransform> found =
                stage.model().transforms().of(own.get(0).utterance().speaker());
        UnaryOperator<Features> transform =
                frames -> found.isPresent() ? found.get().apply(frames) : frames;
        List<Features> speech = stage.featuresOf(entries, progress);
        Aligner aligner = stage.aligner(progress);
        Map<String, List<Features>> middles = new TreeMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Features frames = speech.get(i);
            Optional<Alignment> path = aligner.align(entries.get(i).words(), transform.apply(frames));
            for (Alignment.PhoneSpan phone : path.map(Alignment::phones).orElse(List.of())) {
                String name = phone.triphone().centre();
                if (!Phones.isPause(name) && !phone.states().isEmpty()) {
                    Alignment.StateSpan middle =
                            phone.states().get(phone.states().size() / 2);
                    middles.computeIfAbsent(name, first -> new ArrayList<>())
                            .add(frames.span(middle.start(), middle.end()));
                }
            }
        }
        List<Centre> centres = new ArrayList<>();
        middles.forEach((phone, runs) -> {
            Gaussian all = FlatStart.globalGaussian(runs, stage.model().dimension(), progress);
            float[] values = new float[all.dimension()];
            IntStream.range(0, values.length).forEach(d -> values[d] = all.mean(d));
            Features mean = new Features(values, values.length);
            int frames = runs.stream().mapToInt(Features::frames).sum();
            centres.add(new Centre(phone, frames, mean, transform.apply(mean)));
        });
        centres.removeIf(centre -> centre.frames() < MIN_FRAMES);
        return centres;
    }

    /** The title gives the speakers' root-mean-square distance from their phone's centre, in the plane. */
    private static Plot plotOf(
            String title, List<List<Centre>> phones, Function<Centre, Features> side, Projection plane) {
        List<Plot.Series> series = new ArrayList<>();
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        for (List<Centre> phone : phones) {
            List<Plot.Point> dots = new ArrayList<>();
            for (Centre centre : phone) {
                Projection.Point place = plane.of(d -> side.apply(centre).get(0, d));
                dots.add(new Plot.Point(place.x(), place.y()));
            }
            double x = dots.stream().mapToDouble(Plot.Point::x).average().orElse(0);
            double y = dots.stream().mapToDouble(Plot.Point::y).average().orElse(0);
            dots.forEach(dot -> squares.accept(Math.pow(dot.x() - x, 2) + Math.pow(dot.y() - y, 2)));
            series.add(new Plot.Series(phone.get(0).phone(), series.size(), Plot.Style.DOTS, dots));
        }
        double spread = Math.sqrt(squares.getAverage());
        return new Plot(Messages.get(title, spread), Plot.Across.linear(plane.xName()), plane.yName(), series);
    }
}
