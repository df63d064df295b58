package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;

/**
 * Moves the words of a best path to the medians of their places over all the paths near it. A best path will crowd a
 * few words and stretch others across a pause for a small gain, where most paths give each its usual length.
 */
final class WordPosteriors {
    /** The power of the densities, times the dimension that it divides. Neighbouring frames repeat their evidence. */
    private static final double DENSITY_POWER = 2.7;

    private static final double PAUSE_WEIGHT = 0.05;
    private static final double SHORT_PHONE_WEIGHT = 0.1;

    /** A word may move past so many others. */
    private static final int REACH_WORDS = 10;

    /** A block of frames is settled at a time, with a view of some more. */
    private static final int BLOCK_FRAMES = 6000;

    private static final int FRAMES_AHEAD = 1000;
    private static final int GAP_FRAMES = 250;

    private static final double NEGLIGIBLE = 1e-200;
    private static final double LEAST_POSTERIOR = 1e-9;

    private final Holes holes;
    private final WordChain chain;
    private final FrameGains gains;
    private final Progress progress;
    private final double power;
    private final List<TextSearch.Visit> visits;

    /** The forward probabilities or the posteriors of one frame, from node {@code first} on. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(int first, double[] values) {
        double at(int node) {
            return node >= first && node < first + values.length ? values[node - first] : 0;
        }
    }

    private WordPosteriors(Holes holes, int dimension, Progress progress) {
        this.holes = holes;
        chain = holes.chain();
        gains = holes.gains();
        visits = holes.visits();
        this.progress = progress;
        power = gains.allowance() * DENSITY_POWER / dimension;
    }

    /** Changes the visits between some holes. */
    static void settle(Holes holes, int dimension, Progress progress) {
        WordPosteriors posteriors = new WordPosteriors(holes, dimension, progress);
        for (int first = 0; first < holes.visits().size(); ) {
            first = posteriors.settleFrom(first);
        }
    }

    /** Settles one block of visits, and returns the first one after it. */
    private int settleFrom(int first) {
        Span before = holes.before(first);
        int start = visits.get(first).start();
        int end = first + 1;
        int settled = end;
        while (end < visits.size()
                && !isBreak(holes.before(end))
                && visits.get(end).start() < start + BLOCK_FRAMES + FRAMES_AHEAD) {
            settled = visits.get(end++).start() < start + BLOCK_FRAMES ? end : settled;
        }
        Span after = holes.before(end);
        if (end == visits.size() || isBreak(after)) {
            settled = end;
        }
        Span span = new Span(
                isBreak(before) ? start : before.from(),
                isBreak(after) ? after.from() : after.to(),
                before.endWord(),
                after.firstWord());

        backward(forward(span, first, end), span, first, end);
        return settled;
    }

    /** No word moves across text that has no place, a long pause, or more speech with no text than a laugh is. */
    private boolean isBreak(Span hole) {
        return hole.words() > 0 || hole.frames() > FRAMES_AHEAD || holes.spokenIn(hole) > GAP_FRAMES;
    }

    private List<Row> forward(Span span, int first, int end) {
        List<Row> rows = new ArrayList<>();
        rows.add(new Row(chain.firsts[span.firstWord()] - 1, new double[] {1}));
        int[] visit = {first};
        IntConsumer step = t -> {
            while (visit[0] + 1 < end && visits.get(visit[0]).end() <= t) {
                visit[0]++;
            }
            int word = visits.get(visit[0]).word();
            int lowest = chain.firsts[Math.max(span.firstWord(), word - REACH_WORDS)] - 1;
            int highest = chain.firsts[Math.min(span.endWord(), word + REACH_WORDS)];
            rows.add(rowAfter(rows.get(rows.size() - 1), lowest, highest));
        };
        gains.visit(span.from(), span.to(), step, progress);
        return rows;
    }

    private Row rowAfter(Row before, int from, int to) {
        double[] alpha = new double[to - from];
        double total = 0;
        for (int node = from; node < to; node++) {
            double arriving = staying(before, node) + stepping(before, node) + leaping(before, node);
            if (arriving > NEGLIGIBLE) {
                alpha[node - from] = arriving * LogMath.exp(power * gains.ofForced(chain.states[node]));
                total += alpha[node - from];
            }
        }
        for (int i = 0; i < alpha.length && total > 0; i++) {
            alpha[i] /= total;
        }
        return new Row(from, alpha);
    }

    private double staying(Row before, int node) {
        return before.at(node) * chain.stays[node];
    }

    private double stepping(Row before, int node) {
        double arriving = before.at(node - 1);
        return arriving == 0
                ? 0
                : arriving * chain.steps[node - 1] * (chain.states[node] == WordChain.PAUSE ? PAUSE_WEIGHT : 1);
    }

    /** Over a pause, or over the middle state of a phone. */
    private double leaping(Row before, int node) {
        double arriving = before.at(node - 2);
        if (arriving == 0) {
            return 0;
        }
        double weight = chain.states[node - 1] == WordChain.PAUSE
                ? 1
                : chain.states[node - 2] != WordChain.PAUSE && chain.startsPhone(node - 2) ? SHORT_PHONE_WEIGHT : 0;
        return arriving * chain.steps[node - 2] * weight;
    }

    /** Carries the posteriors back from the end, and notes where half of them have reached each word and each pause. */
    private void backward(List<Row> rows, Span span, int first, int after) {
        int end = chain.firsts[span.endWord()] - 1;
        Row last = rows.get(rows.size() - 1);
        double ending = last.at(end) + last.at(end - 1);
        if (ending == 0) {
            return;
        }
        int origin = rows.get(0).first();
        int[] reached = new int[end + 2 - origin];

        Row gamma = new Row(end - 1, new double[] {last.at(end - 1) / ending, last.at(end) / ending});
        int median = end + 1;
        reached[median - origin] = span.to();
        for (int t = span.to() - 1; t >= span.from(); t--) {
            for (int now = medianOf(gamma); median > now; median--) {
                reached[median - origin] = t + 1;
            }

            gamma = earlier(gamma, rows.get(t - span.from()));
        }
        Arrays.fill(reached, 0, median + 1 - origin, span.from());
        for (int i = first; i < after; i++) {
            int word = visits.get(i).word();
            int start = Math.max(
                    reached[chain.firsts[word] - origin],
                    i > first ? visits.get(i - 1).end() : 0);
            int pause = chain.firsts[word + 1] - 1 - origin;
            visits.set(i, new TextSearch.Visit(word, start, Math.min(span.to(), Math.max(start + 1, reached[pause]))));
        }
    }

    private static int medianOf(Row gamma) {
        int i = 0;
        for (double below = gamma.values[0]; below < 0.5 && i + 1 < gamma.values.length; below += gamma.values[i]) {
            i++;
        }
        return gamma.first + i;
    }

    /** Each posterior is divided among the ways into its node, as they make up its forward probability. */
    private Row earlier(Row gamma, Row before) {
        double[] shares = new double[before.values.length + 4];
        for (int i = 0; i < gamma.values.length; i++) {
            if (gamma.values[i] > LEAST_POSTERIOR) {
                int node = gamma.first + i;
                double stayed = staying(before, node);
                double stepped = stepping(before, node);
                double leapt = leaping(before, node);
                double scale = gamma.values[i] / (stayed + stepped + leapt);
                shares[node - before.first + 2] += scale * stayed;
                shares[node - before.first + 1] += scale * stepped;
                shares[node - before.first] += scale * leapt;
            }
        }
        return new Row(before.first, Arrays.copyOfRange(shares, 2, shares.length - 2));
    }
}
