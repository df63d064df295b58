package org.phonarbor.cut;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.phonarbor.progress.Progress;

/**
 * Finds the words of a text in speech, where either may have stretches that the other lacks. It is a Viterbi search
 * that may leave the text after any word, wait at no cost, and come back at that place or a later one, as in the local
 * alignment of two sequences. It tries to come back only while it is lost, and at a bounded number of words on each
 * frame, so its time is linear in the length. Scores are in the allowances of {@link FrameGains}.
 */
final class TextSearch {
    /** What it costs to leave the text, and besides that to come back at a later word. */
    static final double LEAVING = 25;

    private static final double SKIPPING = 15;
    private static final double PER_DOUBLING = 4;
    private static final int FREE_LEAP = 16;

    /** Keeps a badly spoken word beside a gap from being dropped. */
    private static final double FOR_A_WORD = 2;

    /**
     * What it costs to pass over a phone's middle state, as fast talk needs. A search with gaps would find chance
     * matches so.
     */
    private static final double SHORT_PHONE = 4;

    private static final double WIDENING = 10;
    private static final int NO_NODE = -1;

    /** A path is dropped this far below one that would only now come back at its word. */
    private static final double LOCAL_BEAM = 5;

    /** Wide enough to undo a wrong return to a passage that the text repeats. */
    private static final double BEAM = 600;

    private static final int LOST_FRAMES = 50;
    private static final double STRIDE = 100;
    private static final int WARY_FRAMES = 800;
    /** After so long, it tries to come back only on every few frames. */
    private static final int LONG_LOST_FRAMES = 1500;

    private static final int RARELY = 8;
    private static final int NEAR_WORDS = 150;
    private static final int FAR_WORDS = 150;

    private final WordChain chain;
    private final FrameGains gains;
    private final Progress progress;
    private Tokens now;
    private Tokens next;

    /** The best way to have left the text before each word. */
    private final Map<Integer, Exit> exits = new HashMap<>();

    /** Those exits that score more than every one before an earlier word. */
    private final NavigableMap<Integer, Exit> stairs = new TreeMap<>();

    private int lastWord;
    private int tries;
    private double best;
    private double leaving;

    /** The pause that may hold any speech at no cost. */
    private int openPause;

    /** A word on a path, from frame {@code start} to just before {@code end}. */
    record Visit(int word, int start, int end) {
        Span span() {
            return new Span(start, end, word, word + 1);
        }
    }

    /** A class and not a record, whose own methods would recurse through every word of a long path. */
    private static final class Path {
        private final Visit last;
        private final @Nullable Path before;

        Path(Visit last, @Nullable Path before) {
            this.last = last;
            this.before = before;
        }
    }

    private record Exit(double score, @Nullable Path path) {}

    /** The best path into each node that has one. */
    private static final class Tokens {
        private final double[] scores;
        private final int[] starts;
        private final @Nullable Path[] paths;
        private final int[] nodes;
        private int count;

        Tokens(int size) {
            scores = new double[size];
            starts = new int[size];
            paths = new Path[size];
            nodes = new int[size];
            Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        }

        void offer(int node, double score, int start, @Nullable Path path) {
            if (score > scores[node]) {
                if (scores[node] == Double.NEGATIVE_INFINITY) {
                    nodes[count++] = node;
                }
                scores[node] = score;
                starts[node] = start;
                paths[node] = path;
            }
        }

        void clear() {
            for (; count > 0; count--) {
                scores[nodes[count - 1]] = Double.NEGATIVE_INFINITY;
                paths[nodes[count - 1]] = null;
            }
        }
    }

    /** Tells by the best score whether the search is lost. */
    private static final class Headway {
        private double highest;
        private double atLastStride;
        private int stalled;
        private int lastLost;

        /** The frame by which the score had last risen by more than chance gives. */
        private int lastStride;

        Headway(int start) {
            lastLost = start;
            lastStride = start;
        }

        void note(int t, double score, boolean spoken) {
            stalled = score > highest ? 0 : stalled + (spoken ? 1 : 0);
            highest = Math.max(highest, score);
            lastLost = stalled > LOST_FRAMES ? t : lastLost;
            if (score > atLastStride + STRIDE) {
                atLastStride = score;
                lastStride = t;
            }
        }
    }

    /** @param score of the whole path */
    record Result(List<Visit> visits, double score) {}

    TextSearch(WordChain chain, FrameGains gains, Progress progress) {
        this.chain = chain;
        this.gains = gains;
        this.progress = progress;
        now = new Tokens(chain.states.length);
        next = new Tokens(chain.states.length);
    }

    /**
     * The best path with gaps. With {@code thorough}, it tries to come back on every frame, and does not wait until it
     * is lost.
     */
    List<Visit> withGaps(Span span, boolean thorough, double leavingCost) {
        begin(span);
        leaving = leavingCost;
        leave(span.firstWord(), new Exit(-leaving, null));
        Headway headway = new Headway(span.from());
        IntConsumer step = t -> {
            boolean nearEnd = thorough && span.to() - t < LONG_LOST_FRAMES;
            boolean resting = t - headway.lastStride > LONG_LOST_FRAMES && t % RARELY != 0 && !nearEnd;
            if ((thorough || (t < headway.lastLost + WARY_FRAMES && t % 2 == 0)) && !resting) {
                comeBack(t);
            }
            advance(t, true, BEAM);
            headway.note(t, best, gains.spoken().get(t));
        };
        gains.visit(span.from(), span.to(), step, progress);
        int end = chain.firsts[lastWord] - 1;
        Exit left = requireNonNull(stairs.lastEntry()).getValue();
        Exit finished = exits.get(lastWord);
        Exit chosen = finished != null && finished.score > left.score - SKIPPING
                ? finished
                : new Exit(left.score - SKIPPING, left.path);
        return visitsOf(now.scores[end] > chosen.score ? now.paths[end] : chosen.path);
    }

    /** The best path that leaves nothing out. Unless it is {@code whole}, it may end at any word. */
    Result forced(Span span, boolean whole, double beam) {
        begin(span);
        return forcedOn(span, whole, beam);
    }

    /**
     * The best path through all the words. In noise a path that lags behind can lead for long, so the beam may widen.
     */
    Result through(Span span, double beam) {
        Result found = forced(span, true, beam);
        return found.visits().size() == span.words() ? found : forced(span, true, WIDENING * beam);
    }

    /**
     * The best path through all the words, with any amount of other speech just before one of them or after the last.
     */
    Result withGapBefore(int word, Span span, double beam) {
        begin(span);
        openPause = chain.firsts[word] - 1;
        return forcedOn(span, true, beam);
    }

    private Result forcedOn(Span span, boolean whole, double beam) {
        IntConsumer step = t -> {
            best = Double.NEGATIVE_INFINITY;
            advance(t, false, beam);
        };
        gains.visit(span.from(), span.to(), step, progress);
        int end = chain.firsts[lastWord] - 1;
        int node = whole && now.scores[end] > Double.NEGATIVE_INFINITY
                ? end
                : Arrays.stream(now.nodes, 0, now.count)
                        .reduce(end, (one, other) -> now.scores[one] >= now.scores[other] ? one : other);
        return new Result(visitsOf(now.paths[node]), now.scores[node]);
    }

    private void begin(Span span) {
        now.clear();
        exits.clear();
        stairs.clear();
        lastWord = span.endWord();
        openPause = NO_NODE;
        best = 0;
        enter(now, span.firstWord(), 0, span.from(), null);
    }

    /** Starts a word, or the pause before it. */
    private void enter(Tokens tokens, int word, double score, int frame, @Nullable Path path) {
        tokens.offer(chain.firsts[word] - 1, score, frame, path);
        if (word < lastWord) {
            tokens.offer(chain.firsts[word], score, frame, path);
        }
    }

    private void comeBack(int t) {
        while (stairs.size() > 1 && requireNonNull(stairs.firstEntry()).getValue().score < best - BEAM) {
            stairs.pollFirstEntry();
        }
        tries++;
        int near = stairs.lastKey() + NEAR_WORDS / 2;
        int stride = Math.max(1, (lastWord - stairs.firstKey()) / FAR_WORDS);
        for (int word = stairs.firstKey(); word < lastWord; word++) {
            // A far word is tried on every few frames. Its first states can stretch to make up for that.
            if (word >= stairs.firstKey() + NEAR_WORDS && (word > near || word < near - NEAR_WORDS)) {
                word += Math.floorMod(tries - word, stride);
            }
            if (word < lastWord) {
                Map.Entry<Integer, Exit> below = requireNonNull(stairs.floorEntry(word));
                Exit here = exits.get(word);
                now.offer(chain.firsts[word], entryFrom(below, word), t, below.getValue().path);
                if (here != null) {
                    now.offer(chain.firsts[word], here.score, t, here.path);
                }
            }
        }
    }

    /** Among more words, chance finds a better match, so a longer leap costs more. */
    private static double entryFrom(Map.Entry<Integer, Exit> stair, int word) {
        return stair.getValue().score
                - SKIPPING
                - PER_DOUBLING * (Integer.SIZE - Integer.numberOfLeadingZeros((word - stair.getKey()) / FREE_LEAP));
    }

    /** Lets the tokens take a frame, and passes on those that are good enough. */
    private void advance(int t, boolean mayLeave, double beam) {
        for (int i = 0; i < now.count; i++) {
            int node = now.nodes[i];
            int state = chain.states[node];
            now.scores[node] += node == openPause ? 0 : mayLeave ? gains.of(state) : gains.ofForced(state);
            best = now.scores[node] > best ? now.scores[node] : best;
        }
        int floorOf = -1;
        double floor = best - beam;
        for (int i = 0; i < now.count; i++) {
            int node = now.nodes[i];
            if (mayLeave && chain.words[node] != floorOf) {
                floorOf = chain.words[node];
                Map.Entry<Integer, Exit> stair = stairs.floorEntry(floorOf);
                floor = Math.max(best - beam, stair == null ? best - beam : entryFrom(stair, floorOf) - LOCAL_BEAM);
            }
            if (now.scores[node] >= floor) {
                passOn(node, t, mayLeave);
            }
        }
        Tokens done = now;
        now = next;
        next = done;
        next.clear();
    }

    private void passOn(int node, int t, boolean mayLeave) {
        double score = now.scores[node];
        int word = chain.words[node];
        if (chain.states[node] == WordChain.PAUSE) {
            enter(next, word, score, t + 1, now.paths[node]);
            return;
        }
        next.offer(node, score, now.starts[node], now.paths[node]);
        if (chain.states[node + 1] != WordChain.PAUSE) {
            next.offer(node + 1, score, now.starts[node], now.paths[node]);
            if (!mayLeave && chain.startsPhone(node)) {
                next.offer(node + 2, score - SHORT_PHONE, now.starts[node], now.paths[node]);
            }
            return;
        }
        Path path = new Path(new Visit(word, now.starts[node], t + 1), now.paths[node]);
        double finished = score + (mayLeave && chain.states[node] != WordChain.ANY ? FOR_A_WORD : 0);
        enter(next, word + 1, finished, t + 1, path);
        if (mayLeave) {
            leave(word + 1, new Exit(finished - leaving, path));
        }
    }

    private void leave(int word, Exit exit) {
        exits.merge(word, exit, (old, other) -> old.score >= other.score ? old : other);
        Map.Entry<Integer, Exit> below = stairs.floorEntry(word);
        if (below == null ? stairs.isEmpty() || exit.score > best - BEAM : exit.score > below.getValue().score) {
            stairs.put(word, exit);
            for (Map.Entry<Integer, Exit> above = stairs.higherEntry(word);
                    above != null && above.getValue().score <= exit.score;
                    above = stairs.higherEntry(word)) {
                stairs.remove(above.getKey());
            }
        }
    }

    private static List<Visit> visitsOf(@Nullable Path last) {
        List<Visit> visits = new ArrayList<>();
        for (Path path = last; path != null; path = path.before) {
            visits.add(path.last);
        }
        Collections.reverse(visits);
        return visits;
    }
}
