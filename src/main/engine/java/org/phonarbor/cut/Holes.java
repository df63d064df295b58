package org.phonarbor.cut;

import java.util.List;

/**
 * The words that have been found so far, and the holes between them: text, speech or both that nothing explains yet.
 */
record Holes(WordChain chain, FrameGains gains, List<TextSearch.Visit> visits) {
    /** A shorter sound with no text is a cough or a slip, which alignment can bear. */
    private static final double GAP_SECONDS = 0.8;

    /** Text and speech may be each other's if their lengths differ by less than this factor. */
    private static final double LIKE_LENGTH = 2;

    /** The pace of the whole text in the whole speech counts like so many found states. */
    private static final double PRIOR_STATES = 100;

    /** The frames and the words between a visit and the one before it. */
    Span before(int visit) {
        return new Span(
                visit == 0 ? 0 : visits.get(visit - 1).end(),
                visit == visits.size()
                        ? gains.speech().frames()
                        : visits.get(visit).start(),
                visit == 0 ? 0 : visits.get(visit - 1).word() + 1,
                visit == visits.size() ? chain.size() : visits.get(visit).word());
    }

    boolean isHole(Span span) {
        return span.words() > 0 || isGap(span);
    }

    /** Whether it has text and speech. */
    boolean hasBoth(Span span) {
        return span.words() > 0 && isGap(span);
    }

    boolean isGap(Span span) {
        return spokenIn(span) >= GAP_SECONDS * gains.speech().framesPerSecond();
    }

    /** @param pace what {@link #pace} gives */
    boolean hasMoreSpeech(Span span, double pace) {
        return spokenIn(span)
                >= LIKE_LENGTH * pace * statesOf(span)
                        + GAP_SECONDS * gains.speech().framesPerSecond();
    }

    boolean hasMoreText(Span span, double pace) {
        return pace * statesOf(span) >= LIKE_LENGTH * spokenIn(span);
    }

    /** The frames of speech for each state of the words that were found. */
    double pace() {
        int states = visits.stream().mapToInt(visit -> statesOf(visit.span())).sum();
        double overall = (double) gains.spoken().cardinality() / chain.statesOf(0, chain.size());
        return (spokenInWords() + PRIOR_STATES * overall) / (states + PRIOR_STATES);
    }

    /** The share of the words, or of the speech if that is more, that was found in the other. */
    double foundShare() {
        return Math.max(
                (double) visits.size() / chain.size(),
                spokenInWords() / Math.max(1, gains.spoken().cardinality()));
    }

    int statesOf(Span span) {
        return chain.statesOf(span.firstWord(), span.endWord());
    }

    int spokenIn(Span span) {
        return gains.spoken().get(span.from(), span.to()).cardinality();
    }

    private double spokenInWords() {
        return visits.stream().mapToInt(visit -> spokenIn(visit.span())).sum();
    }
}
