package org.phonarbor.align;

import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.BoundaryPlacer;
import org.phonarbor.decode.Pauses;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Problem;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;

/** Places the boundaries of an {@link Annotation} again, between those that are fixed. The labels stay as they are. */
public final class Realignment {
    /** The search over one run of phones keeps no pieces, so its length has a limit. */
    private static final double LONGEST_SECONDS = 120;

    private final TrainedModel model;
    private final Utterance utterance;
    private final Features speech;
    private final Progress progress;

    public Realignment(TrainedModel model, Utterance utterance, Features speech, Progress progress) {
        this.model = model;
        this.utterance = utterance;
        this.speech = speech;
        this.progress = progress;
    }

    /** Only boundaries between the two times move. A phone that the model lacks keeps both of its own. */
    public Annotation of(Annotation given, double from, double to) {
        List<Segment> phones = given.segments().phones();
        double[] starts = phones.stream().mapToDouble(Segment::start).toArray();
        int first = 0;
        for (int next = 1; next <= phones.size(); next++) {
            if (next == phones.size()
                    || given.fixed().contains(starts[next])
                    || starts[next] <= from + Annotation.SAME_SECONDS
                    || starts[next] >= to - Annotation.SAME_SECONDS
                    || !isModelled(phones.get(next - 1))
                    || !isModelled(phones.get(next))) {
                if (next - first > 1) {
                    double[] placed = place(phones.subList(first, next));
                    System.arraycopy(placed, 0, starts, first, placed.length);
                }
                first = next;
            }
        }
        double[] uncertainties =
                phones.stream().mapToDouble(Segment::uncertainty).toArray();
        return new Annotation(given.segments().withStarts(starts, uncertainties), given.authorship());
    }

    private boolean isModelled(Segment phone) {
        return Phones.isPause(phone.text())
                || (!phone.text().equals(Phones.CATCH_ALL)
                        && model.hmms()
                                .hmms()
                                .phones()
                                .contains(model.dictionary().phoneOf(phone.text())));
    }

    /** The starts of a run of phones; those that it has, if the model finds no room for them all. */
    private double[] place(List<Segment> run) {
        double start = run.get(0).start();
        double end = run.get(run.size() - 1).end();
        if (end - start > LONGEST_SECONDS) {
            throw Problem.of("correct.longRun", LONGEST_SECONDS).toException();
        }
        Analysis.Frames frames = model.analysis().frames();
        int first = Math.max(0, (int) Math.round(frames.placeOf(start)));
        int last = Math.min(speech.frames(), (int) Math.round(frames.placeOf(end)));
        double[] starts = run.stream().mapToDouble(Segment::start).toArray();
        if (last <= first) {
            return starts;
        }
        Features part = speech.span(first, last);
        // The short pause may be skipped, and a pause that the user has kept must not be.
        List<String> labels = run.stream()
                .map(phone -> Phones.isPause(phone.text())
                        ? model.hmms().hmms().pauseStyle().closing()
                        : model.dictionary().phoneOf(phone.text()))
                .toList();
        new Aligner(model.hmms(), List.of(400.0, 1e6), Pauses.NONE, progress)
                .align(List.of(new Word("", List.of(new Pronunciation(labels)))), part)
                .filter(path -> path.phones().size() == run.size())
                .map(path -> new BoundaryPlacer(model.hmms(), model.analysis(), progress)
                        .placed(path, part, utterance.speaker(), model.boundaries())
                        .seconds())
                .ifPresent(seconds -> IntStream.range(1, starts.length)
                        .forEach(k -> starts[k] =
                                Math.max(starts[k - 1], Math.min(end, seconds[k] + first * frames.shiftMs() / 1000))));
        boolean eachHasTime = IntStream.range(0, starts.length)
                .allMatch(k -> starts[k] < (k + 1 < starts.length ? starts[k + 1] : end));
        return eachHasTime ? starts : run.stream().mapToDouble(Segment::start).toArray();
    }
}
