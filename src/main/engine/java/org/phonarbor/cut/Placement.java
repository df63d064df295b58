package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.corpus.Piece;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/** Where the words of a text lie in its speech, and what lies between the stretches that were found. */
record Placement(WordChain chain, FrameGains gains, List<TextSearch.Visit> visits) {
    /** The allowance, as a share of what a wrong text loses on each frame against the best state. */
    private static final double ALLOWED_SHARE = 0.7;

    private static final int MARGIN_WORDS = 4;

    /** A shorter sound with no text is a cough or a slip, which alignment can bear. */
    private static final double GAP_SECONDS = 0.8;

    /**
     * Text and speech that do not match are still aligned with each other if their lengths differ by less than this
     * factor.
     */
    private static final double LIKE_LENGTH = 2;

    private static final double SHORT_MISMATCH_SECONDS = 4;
    private static final double LONG_MISMATCH_SECONDS = 60;

    /** With fewer of its words found, the model knows the speech too little to call a stretch foreign to the text. */
    private static final double WELL_KNOWN_SHARE = 0.7;

    private static final int SHORTEST_ISLAND = 5;

    /** So few words may have been spoken faster than their states allow. */
    private static final int SWALLOWED_WORDS = 2;

    private static final double BRIDGING_BEAM = 200;

    /** The most that a bridged stretch may lose, as a share of what a wrong text does. */
    private static final double BRIDGED_SHARE = 0.9;

    /** A stretch of frames and of words: both are filled if they belong together, and else only one is. */
    record Stretch(Piece.Kind kind, Span span, boolean placed) {}

    static Placement of(AcousticModel model, List<Word> words, Phrases speech, Progress progress) {
        FrameGains gains = new FrameGains(model, speech, model.dimension() / 8.0);
        WrongText wrong = new WrongText(model, words, speech);
        for (int round = 0; round < 2; round++) {
            gains.allow(ALLOWED_SHARE * wrong.loss(gains, progress));
        }
        WordChain chain = new WordChain(model, words);
        TextSearch search = new TextSearch(chain, gains, progress);
        Span all = new Span(0, speech.frames(), 0, words.size());
        Placement placement = new Placement(chain, gains, search.withGaps(all, false, TextSearch.LEAVING));
        placement.refine(search);
        placement.dropIslands();
        placement.bridge(search);
        return placement;
    }

    /** The words along the best path that leaves nothing out, for a model that cannot yet tell right from wrong. */
    static Placement forced(
            AcousticModel model, List<Word> words, Phrases speech, boolean whole, double beam, Progress progress) {
        FrameGains gains = new FrameGains(model, speech, model.dimension() / 8.0);
        WordChain chain = new WordChain(model, words);
        TextSearch search = new TextSearch(chain, gains, progress);
        Span all = new Span(0, speech.frames(), 0, words.size());
        return new Placement(chain, gains, search.forced(all, whole, beam).visits());
    }

    Phrases speech() {
        return gains.speech();
    }

    /** The share of the words, or of the speech if that is more, that was found in the other. */
    double foundShare() {
        return Math.max(
                (double) visits.size() / chain.size(),
                spokenInWords() / Math.max(1, gains.spoken().cardinality()));
    }

    /** Each word that was found, and what lies between, in order. */
    List<Stretch> stretches() {
        int states = visits.stream()
                .mapToInt(visit -> chain.statesOf(visit.word(), visit.word() + 1))
                .sum();
        double pace = spokenInWords() / Math.max(1, states);
        double longest = foundShare() >= WELL_KNOWN_SHARE ? SHORT_MISMATCH_SECONDS : LONG_MISMATCH_SECONDS;
        double perSecond = speech().framesPerSecond();
        List<Stretch> all = new ArrayList<>();
        for (int i = 0; i <= visits.size(); i++) {
            Span hole = before(i);
            int spoken = spokenIn(hole.from(), hole.to());
            double expected = pace * chain.statesOf(hole.firstWord(), hole.endWord());
            boolean alike =
                    spoken < LIKE_LENGTH * expected + GAP_SECONDS * perSecond && expected < LIKE_LENGTH * spoken;
            boolean swallowed = hole.words() <= SWALLOWED_WORDS && !isGap(hole) && i > 0 && i < visits.size();
            if (hole.words() > 0 && (swallowed || (alike && spoken < longest * perSecond))) {
                all.add(new Stretch(Piece.Kind.SPOKEN, hole, false));
            } else {
                setApart(hole, all);
            }
            if (i < visits.size()) {
                TextSearch.Visit word = visits.get(i);
                all.add(new Stretch(
                        Piece.Kind.SPOKEN, new Span(word.start(), word.end(), word.word(), word.word() + 1), true));
            }
        }
        return all;
    }

    /** Adds a hole's text and its speech, which do not belong together. */
    private void setApart(Span hole, List<Stretch> all) {
        if (hole.words() > 0) {
            Span text = new Span(hole.from(), hole.from(), hole.firstWord(), hole.endWord());
            all.add(new Stretch(Piece.Kind.UNSPOKEN, text, false));
        }
        if (isGap(hole)) {
            int from = gains.spoken().nextSetBit(hole.from());
            int to = gains.spoken().previousSetBit(hole.to() - 1) + 1;
            all.add(new Stretch(Piece.Kind.UNTRANSCRIBED, new Span(from, to, hole.endWord(), hole.endWord()), false));
        }
    }

    /** The first search comes back some words late, so each hole is searched again by itself. */
    private void refine(TextSearch search) {
        for (int i = visits.size(); i >= 0 && !visits.isEmpty(); i--) {
            if (isHole(before(i))) {
                int first = Math.max(0, i - MARGIN_WORDS);
                int end = Math.min(visits.size(), i + MARGIN_WORDS);

                // A word or two between two holes has as a rule been matched with its like inside one.
                boolean crowded = IntStream.range(Math.max(0, i - 2), i).anyMatch(earlier -> isHole(before(earlier)));
                double leaving = crowded ? 3 * TextSearch.LEAVING : TextSearch.LEAVING;
                List<TextSearch.Visit> again = search.withGaps(before(first).through(before(end)), true, leaving);
                if (again.size() >= end - first) {
                    visits.subList(first, end).clear();
                    visits.addAll(first, again);
                    i -= crowded ? 2 : 0;
                }
            }
        }
    }

    /** A few words amid text and speech that do not match have met by chance. */
    private void dropIslands() {
        for (int first = 0, end; first < visits.size(); first = end) {
            end = first + 1;
            while (end < visits.size() && !isHole(before(end))) {
                end++;
            }
            if (end - first < SHORTEST_ISLAND && lacksBoth(before(first)) && lacksBoth(before(end))) {
                visits.subList(first, end).clear();
                end = first;
            }
        }
    }

    /**
     * A stretch in a voice that the model does not know loses a little. It is still far from fitting like a wrong text.
     */
    private void bridge(TextSearch search) {
        for (int i = visits.size(); i >= 0 && !visits.isEmpty(); i--) {
            Span hole = before(i);
            if (hole.words() > 0
                    && hole.frames() > chain.statesOf(hole.firstWord(), hole.endWord())
                    && hole.frames() < LONG_MISMATCH_SECONDS * speech().framesPerSecond()) {
                TextSearch.Result forced = search.forced(hole, true, BRIDGING_BEAM);
                double loss = -forced.score() / Math.max(1, spokenIn(hole.from(), hole.to()));

                if (forced.visits().size() == hole.words() && loss < BRIDGED_SHARE * (1 / ALLOWED_SHARE - 1)) {
                    visits.addAll(i, forced.visits());
                }
            }
        }
    }

    private boolean isHole(Span span) {
        return span.words() > 0 || isGap(span);
    }

    private boolean lacksBoth(Span span) {
        return span.words() > 0 && isGap(span);
    }

    private boolean isGap(Span span) {
        return spokenIn(span.from(), span.to()) >= GAP_SECONDS * speech().framesPerSecond();
    }

    /** The frames and the words between a visit and the one before it. */
    private Span before(int visit) {
        return new Span(
                visit == 0 ? 0 : visits.get(visit - 1).end(),
                visit == visits.size() ? speech().frames() : visits.get(visit).start(),
                visit == 0 ? 0 : visits.get(visit - 1).word() + 1,
                visit == visits.size() ? chain.size() : visits.get(visit).word());
    }

    private double spokenInWords() {
        return visits.stream()
                .mapToInt(visit -> spokenIn(visit.start(), visit.end()))
                .sum();
    }

    private int spokenIn(int from, int to) {
        return gains.spoken().get(from, to).cardinality();
    }
}
