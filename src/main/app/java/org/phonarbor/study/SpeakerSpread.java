package org.phonarbor.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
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
        List<List<CheckedCorpus.Entry>> speakers = TrainedStage.spread(
                List.copyOf(stage.variant().inputs().training().stream()
                        .collect(Collectors.groupingBy(
                                entry -> entry.utterance().speaker(), TreeMap::new, Collectors.toList()))
                        .values()),
                MAX_SPEAKERS);
        List<List<Centre>> phones = Workers.allCores()
                .map(speakers, own -> centresOf(stage, own, progress.part(0, 0)), progress)
                .stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Centre::phone, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(
                        own -> -own.stream().mapToInt(Centre::frames).sum()))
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
        UnaryOperator<Features> transform = frames -> stage.model()
                .transforms()
                .of(own.get(0).utterance().speaker())
                .map(found -> found.apply(frames))
                .orElse(frames);
        List<Features> speech = stage.featuresOf(entries, progress);
        Aligner aligner = stage.aligner(progress);
        Map<String, List<Features>> middles = new TreeMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Features frames = speech.get(i);
            aligner.align(entries.get(i).words(), transform.apply(frames)).stream()
                    .flatMap(path -> path.phones().stream())
                    .filter(phone -> !Phones.isPause(phone.triphone().centre())
                            && !phone.states().isEmpty())
                    .forEach(phone -> {
                        Alignment.StateSpan middle =
                                phone.states().get(phone.states().size() / 2);
                        middles.computeIfAbsent(phone.triphone().centre(), first -> new ArrayList<>())
                                .add(frames.span(middle.start(), middle.end()));
                    });
        }
        return middles.entrySet().stream()
                .map(phone -> {
                    Gaussian all = FlatStart.globalGaussian(
                            phone.getValue(), stage.model().dimension(), progress);
                    float[] values = new float[all.dimension()];
                    IntStream.range(0, values.length).forEach(d -> values[d] = all.mean(d));
                    Features mean = new Features(values, values.length);
                    return new Centre(
                            phone.getKey(),
                            phone.getValue().stream().mapToInt(Features::frames).sum(),
                            mean,
                            transform.apply(mean));
                })
                .filter(centre -> centre.frames() >= MIN_FRAMES)
                .toList();
    }

    /** The title gives the speakers' root-mean-square distance from their phone's centre, in the plane. */
    private static Plot plotOf(
            String title, List<List<Centre>> phones, Function<Centre, Features> side, Projection plane) {
        List<Plot.Series> series = IntStream.range(0, phones.size())
                .mapToObj(i -> new Plot.Series(
                        phones.get(i).get(0).phone(),
                        i,
                        Plot.Style.DOTS,
                        phones.get(i).stream()
                                .map(side)
                                .map(mean -> plane.of(d -> mean.get(0, d)))
                                .map(point -> new Plot.Point(point.x(), point.y()))
                                .toList()))
                .toList();
        double spread = Math.sqrt(series.stream()
                .flatMapToDouble(own -> {
                    double x = own.points().stream()
                            .mapToDouble(Plot.Point::x)
                            .average()
                            .orElse(0);
                    double y = own.points().stream()
                            .mapToDouble(Plot.Point::y)
                            .average()
                            .orElse(0);
                    return own.points().stream()
                            .mapToDouble(point -> Math.pow(point.x() - x, 2) + Math.pow(point.y() - y, 2));
                })
                .average()
                .orElse(0));
        return new Plot(Messages.get(title, spread), Plot.Across.linear(plane.xName()), plane.yName(), series);
    }
}
