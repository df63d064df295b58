package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.Branch;
import org.phonarbor.decode.Misfit;
import org.phonarbor.decode.WordConfidence;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Script;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/**
 * Subtitles are timed for reading, so a cue often starts after its first word or ends before its last. Neighbouring
 * cues are aligned as one text, with a little sound beyond them. An edge moves only if the word that it cuts off fits
 * there.
 */
public record CueEdges(AcousticModel model, Analysis analysis, Lexicon lexicon, Progress progress) {
    private static final double REACH_SECONDS = 0.6;

    /** A smaller difference may be the model's error. */
    private static final double LEAST_SECONDS = 0.04;

    /** The silence that a moved edge leaves beside its word, where there is that much. */
    private static final double MARGIN_SECONDS = 0.1;

    private static final double BLOCK_SECONDS = 30;
    private static final double SURE = 0.5;

    /** Any other speech may lie between cues. */
    private static final List<Branch> BETWEEN =
            List.of(new Branch(List.of(), 1), new Branch(List.of(new Word(Script.NO_TEXT, List.of())), 1e-3));

    /**
     * Where a cue's first word starts or its last one ends, in seconds of the recording.
     *
     * @param cutOff how far that lies outside the cue
     * @param fit the probability that the word was said; 0 if it has no phones
     */
    private record Edge(double seconds, double cutOff, double fit) {}

    /** What lies before the cue of a number. */
    private record Gap(
            int cue, @Nullable Edge last, @Nullable Edge next) {}

    private record Heard(Edge start, Edge end) {}

    /**
     * The start and the end of each cue, in seconds.
     *
     * @param cues of one recording, in order of time
     */
    public double[] of(List<Utterance> cues) {
        double[] edges = new double[2 * cues.size()];
        Arrays.setAll(
                edges,
                i -> i % 2 == 0
                        ? cues.get(i / 2).startSeconds()
                        : cues.get(i / 2).endSeconds());
        Audio sound = cues.get(0).recording().readFor(analysis.frames().sampleRate());
        List<Gap> gaps = new ArrayList<>();
        for (int first = 0, end; first < cues.size(); first = end) {
            end = first + 1;
            while (end < cues.size()
                    && areNeighbours(cues, end)
                    && cues.get(end).endSeconds() - cues.get(first).startSeconds() < BLOCK_SECONDS) {
                end++;
            }
            // The cue before a block is heard again, so that each gap is settled once and from both sides.
            int from = areNeighbours(cues, first) ? first - 1 : first;
            List<Heard> heard = hear(cues.subList(from, end), sound);
            for (int next = first; next <= end && !heard.isEmpty(); next++) {
                if (next < end || !areNeighbours(cues, next)) {
                    gaps.add(new Gap(
                            next,
                            next > from ? heard.get(next - 1 - from).end : null,
                            next < end ? heard.get(next - from).start : null));
                }
            }
        }
        Predicate<Edge> movesStart = habitOf(gaps.stream().map(Gap::next));
        Predicate<Edge> movesEnd = habitOf(gaps.stream().map(Gap::last));
        gaps.forEach(gap -> settle(edges, gap, movesStart, movesEnd));
        edges[0] = Math.max(0, edges[0]);
        edges[edges.length - 1] =
                Math.min(edges[edges.length - 1], cues.get(0).recording().info().seconds());
        return edges;
    }

    /** Where most cues of a file are late, or most are early, less evidence is needed for each. */
    private static Predicate<Edge> habitOf(Stream<@Nullable Edge> heard) {
        List<Edge> sure = heard.filter(edge -> edge != null && edge.fit >= SURE).toList();
        boolean isUsual =
                2 * sure.stream().filter(edge -> edge.cutOff > LEAST_SECONDS).count() > sure.size();
        return edge -> edge.cutOff <= REACH_SECONDS
                && (isUsual
                        ? edge.cutOff > LEAST_SECONDS && edge.fit > 0
                        : edge.cutOff > MARGIN_SECONDS && edge.fit >= SURE);
    }

    /** Whether a cue follows the one before it closely, and without overlapping it. */
    private static boolean areNeighbours(List<Utterance> cues, int index) {
        if (index == 0 || index == cues.size() || Piece.isLong(cues.get(index - 1)) || Piece.isLong(cues.get(index))) {
            return false;
        }
        double gap = cues.get(index).startSeconds() - cues.get(index - 1).endSeconds();
        return gap >= 0 && gap < 2 * (REACH_SECONDS + MARGIN_SECONDS);
    }

    /** A side that was not heard stays where it is. */
    private static void settle(double[] edges, Gap gap, Predicate<Edge> movesStart, Predicate<Edge> movesEnd) {
        Edge last = gap.last;
        Edge next = gap.next;
        int at = 2 * gap.cue;
        double end = at > 0 ? edges[at - 1] : 0;
        double start = at < edges.length ? edges[at] : Double.MAX_VALUE;
        if (next != null && movesStart.test(next)) {
            start = Math.max(
                    next.seconds - MARGIN_SECONDS,
                    last == null ? Math.min(start, end) : (last.seconds + next.seconds) / 2);
            edges[at] = start;
        }
        if (last != null && movesEnd.test(last)) {
            end = Math.min(
                    last.seconds + MARGIN_SECONDS,
                    next == null ? Math.max(start, end) : (last.seconds + next.seconds) / 2);
            edges[at - 1] = end;
        }
        if (last != null && next != null && end > start) {
            // The cue that has lost the word gives way.
            edges[at] = movesStart.test(next) ? start : end;
            edges[at - 1] = edges[at];
        }
    }

    /** Nothing if the cues cannot be aligned. */
    private List<Heard> hear(List<Utterance> cues, Audio sound) {
        Utterance first = cues.get(0);
        long reach = Math.round(
                (REACH_SECONDS + MARGIN_SECONDS) * first.recording().info().sampleRate());
        Utterance around = first.at(
                Math.max(0, first.start() - reach),
                Math.min(
                        first.recording().info().samples(),
                        cues.get(cues.size() - 1).end() + reach));
        List<List<Branch>> forks = new ArrayList<>(List.of(BETWEEN));
        List<List<Word>> texts = cues.stream()
                .map(cue -> lexicon.wordsOf(cue.transcript().text()))
                .toList();
        texts.forEach(words -> forks.addAll(List.of(List.of(new Branch(words, 1)), BETWEEN)));
        if (Piece.isLong(first) || texts.contains(List.<Word>of())) {
            return List.of();
        }
        Features speech = new FeaturePipeline(analysis).compute("", around.within(sound), progress);
        Alignment path =
                Aligner.lenient(model, progress).alignAny(forks, speech).orElse(null);
        if (path == null) {
            return List.of();
        }
        WordConfidence confidence = new WordConfidence(
                path,
                new Misfit(model, progress).perFrame(path, speech),
                model,
                analysis.frames().shiftMs());
        List<Integer> passed =
                path.words().stream().map(Alignment.WordSpan::index).toList();
        List<Heard> heard = new ArrayList<>();
        int index = 1;
        for (List<Word> words : texts) {
            Edge[] both = new Edge[2];
            for (int side = 0; side < 2; side++) {
                int w = side * (words.size() - 1);
                int at = passed.indexOf(index + w);
                if (at < 0) {
                    return List.of();
                }
                int frame = side == 0
                        ? path.words().get(at).start()
                        : path.words().get(at).end();
                boolean hasPhones = words.get(w).isKnown() && !words.get(w).isEvent();
                double seconds = around.startSeconds() + analysis.frames().startOf(frame);
                Utterance cue = cues.get(heard.size());
                both[side] = new Edge(
                        seconds,
                        side == 0 ? cue.startSeconds() - seconds : seconds - cue.endSeconds(),
                        hasPhones ? confidence.ofSaying(at) : 0);
            }
            heard.add(new Heard(both[0], both[1]));
            index += words.size() + 1;
        }
        return heard;
    }
}
