package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/**
 * Finds the words of a text in its speech, the surest first. Text that is left between them is then laid over the
 * speech that is left there, however badly it fits.
 */
final class WordFinder {
    /** The allowance, as a share of what a wrong text loses on each frame against the best state. */
    private static final double ALLOWED_SHARE = 0.7;

    /**
     * The most that a stretch with no gap may lose, in the same terms, and still count as found. A right text comes
     * near it in noise.
     */
    private static final double BRIDGED_SHARE = 0.93;

    /** Over so many frames of speech, a wrong text gains little by chance, so a stretch may lose more. */
    private static final int LONG_FRAMES = 1500;

    private static final double LONG_BRIDGED_SHARE = 0.97;

    /** The further places in a text at which a gap is tried. */
    private static final int GAP_PLACES = 4;

    private static final int MOST_SQUEEZED_WORDS = 12;

    /** What the words beside them may lose by that, in allowances. */
    private static final double SQUEEZING = 60;

    /**
     * For each of their states, words that were spoken fast or faintly lose less, and words that were not spoken more.
     */
    private static final double SQUEEZING_PER_STATE = 1.5;

    private static final int MARGIN_WORDS = 4;
    private static final int SHORTEST_ISLAND = 8;
    private static final double BRIDGING_BEAM = 200;

    private final FrameGains gains;
    private final TextSearch search;
    private final Holes holes;
    private final List<TextSearch.Visit> visits = new ArrayList<>();
    private final BitSet doubtful = new BitSet();
    private final double wrongLoss;
    private final int dimension;
    private final Progress progress;

    WordFinder(AcousticModel model, List<Word> words, Phrases speech, Progress progress) {
        this.progress = progress;
        dimension = model.dimension();
        gains = new FrameGains(model, speech);
        WrongText wrong = new WrongText(model, words, speech);
        gains.allow(ALLOWED_SHARE * wrong.loss(gains, 2, progress));
        wrongLoss = wrong.loss(gains, Integer.MAX_VALUE, progress);

        WordChain chain = new WordChain(model, words);
        search = new TextSearch(chain, gains, progress);
        holes = new Holes(chain, gains, visits);
    }

    Placement find() {
        gains.allow(ALLOWED_SHARE * wrongLoss);
        visits.addAll(search.withGaps(holes.before(0), false, TextSearch.LEAVING));
        refine();
        dropIslands();
        dropEventsBesideHoles();
        bridge();
        squeezeIn();

        double found = holes.foundShare();
        layOver();
        WordPosteriors.settle(holes, dimension, progress);
        return new Placement(holes, doubtful, found);
    }

    /** The first search comes back some words late, so each hole is searched again by itself. */
    private void refine() {
        for (int i = visits.size(); i >= 0 && !visits.isEmpty(); i--) {
            if (holes.isHole(holes.before(i))) {
                int first = Math.max(0, i - MARGIN_WORDS);
                int end = Math.min(visits.size(), i + MARGIN_WORDS);

                // A word or two between two holes has as a rule been matched with its like inside one.
                boolean crowded =
                        IntStream.range(Math.max(0, i - 2), i).anyMatch(earlier -> holes.isHole(holes.before(earlier)));
                double leaving = crowded ? 3 * TextSearch.LEAVING : TextSearch.LEAVING;
                List<TextSearch.Visit> again =
                        search.withGaps(holes.before(first).through(holes.before(end)), true, leaving);
                if (again.size() >= end - first) {
                    visits.subList(first, end).clear();
                    visits.addAll(first, again);
                    i -= crowded ? 2 : 0;
                }
            }
        }
    }

    /** A few words between text with no speech and speech with no text have met their like by chance. */
    private void dropIslands() {
        for (int first = 0, end; first < visits.size(); first = end) {
            end = first + 1;
            while (end < visits.size() && !holes.isHole(holes.before(end))) {
                end++;
            }
            Span before = holes.before(first);
            Span after = holes.before(end);
            boolean astray = (before.words() > 0 && holes.isGap(after)) || (holes.isGap(before) && after.words() > 0);
            if (end - first < SHORTEST_ISLAND && astray) {
                visits.subList(first, end).clear();
                end = first;
            }
        }
    }

    /**
     * An event or an unknown word matches anything, and so may have taken the speech of the text that is left beside
     * it.
     */
    private void dropEventsBesideHoles() {
        for (int i = 0; i < visits.size(); i++) {
            if (holes.chain().matchesAnything(visits.get(i).word())
                    && holes.before(i).words() + holes.before(i + 1).words() > 0) {
                visits.remove(i);
                i = Math.max(-1, i - 2);
            }
        }
    }

    /**
     * A stretch in a voice that the model does not know loses a little. It is still far from fitting like a wrong text.
     */
    private void bridge() {
        double pace = holes.pace();
        for (int i = visits.size(); i >= 0; i--) {
            Span hole = holes.before(i);
            if (hole.words() > 0 && hole.frames() > holes.statesOf(hole)) {
                TextSearch.Result forced = holes.hasMoreText(hole, pace)
                        ? search.forced(hole, true, BRIDGING_BEAM)
                        : search.through(hole, BRIDGING_BEAM);
                double loss = gains.allowance() * (1 - forced.score() / Math.max(1, holes.spokenIn(hole)));
                double share = holes.spokenIn(hole) < LONG_FRAMES ? BRIDGED_SHARE : LONG_BRIDGED_SHARE;
                if (forced.visits().size() == hole.words() && loss < share * wrongLoss) {
                    visits.addAll(i, forced.visits());
                }
            }
        }
    }

    /** A few words with no speech may have been spoken fast, and their speech taken by the words beside them. */
    private void squeezeIn() {
        for (int i = visits.size() - 1; i > 0; i--) {
            Span hole = holes.before(i);
            if (hole.words() > 0 && hole.words() <= MOST_SQUEEZED_WORDS && !holes.isGap(hole)) {
                int first = Math.max(0, i - MARGIN_WORDS);
                int end = Math.min(visits.size(), i + MARGIN_WORDS);
                Span left = visits.get(first).span().through(visits.get(i - 1).span());
                Span right = visits.get(i).span().through(visits.get(end - 1).span());
                Span all = left.through(right);
                if (left.words() + right.words() == end - first) {
                    double without = search.forced(left, true, BRIDGING_BEAM).score()
                            + search.forced(right, true, BRIDGING_BEAM).score();
                    TextSearch.Result with = search.forced(all, true, BRIDGING_BEAM);

                    double tolerance = Math.max(SQUEEZING, SQUEEZING_PER_STATE * holes.statesOf(hole));
                    if (with.visits().size() == all.words() && with.score() > without - tolerance) {
                        visits.subList(first, end).clear();
                        visits.addAll(first, with.visits());
                        doubtful.set(hole.firstWord(), hole.endWord());
                    }
                }
            }
        }
    }

    /** Text is never skipped beside speech that has none. Only what is left of the longer of the two is a gap. */
    private void layOver() {
        double pace = holes.pace();
        for (int i = visits.size(); i >= 0; i--) {
            Span hole = holes.before(i);
            if (holes.hasBoth(hole)) {
                List<TextSearch.Visit> forced = holes.hasMoreSpeech(hole, pace)
                        ? aroundOneGap(hole)
                        : holes.hasMoreText(hole, pace)
                                ? search.forced(hole, false, BRIDGING_BEAM).visits()
                                : search.through(hole, BRIDGING_BEAM).visits();
                forced.forEach(visit -> doubtful.set(visit.word()));
                visits.addAll(i, forced);
            }
        }
    }

    private List<TextSearch.Visit> aroundOneGap(Span hole) {
        int steps = Math.min(GAP_PLACES, hole.words());
        TextSearch.Result best = search.withGapBefore(hole.firstWord(), hole, BRIDGING_BEAM);
        for (int step = 1; step <= steps; step++) {
            TextSearch.Result other =
                    search.withGapBefore(hole.firstWord() + hole.words() * step / steps, hole, BRIDGING_BEAM);
            best = other.score() > best.score() ? other : best;
        }
        return best.visits();
    }
}
