package org.phonarbor.corpus;

/**
 * A labelled stretch of an utterance, in seconds from its start.
 *
 * @param triphone the name of a phone in its context, where that is known; else empty
 * @param position a state's place in its HMM, counted from 0; 0 for a word or a phone
 * @param score its log likelihood; NaN where a person has placed it
 * @param uncertainty how far its start is likely to be off, in ms; 0 where a person has placed it, NaN if not known
 * @param confidence the probability that it was said, and about there; NaN if not known
 */
public record Segment(
        double start,
        double end,
        String text,
        String triphone,
        int position,
        double score,
        double uncertainty,
        double confidence) {
    public Segment(double start, double end, String text, String triphone, int position, double score) {
        this(start, end, text, triphone, position, score, Double.NaN, Double.NaN);
    }

    public Segment(double start, double end, String text) {
        this(start, end, text, "", 0, Double.NaN);
    }

    public double seconds() {
        return end - start;
    }

    public double middle() {
        return (start + end) / 2;
    }

    public boolean contains(double time) {
        return time >= start && time < end;
    }

    /** The same label at other times. */
    public Segment at(double newStart, double newEnd, double newUncertainty) {
        return new Segment(newStart, newEnd, text, triphone, position, score, newUncertainty, confidence);
    }

    /** The same word or phone, written in another way. */
    public Segment writtenAs(String label) {
        return new Segment(start, end, label, triphone, position, score, uncertainty, confidence);
    }

    public Segment withConfidence(double probability) {
        return new Segment(start, end, text, triphone, position, score, uncertainty, probability);
    }

    /** Whether it is more likely wrong than right. */
    public boolean isDoubtful() {
        return confidence < 0.5;
    }

    /** Another label for the same stretch. What the model knew of the old one does not hold for it. */
    public Segment relabelled(String label) {
        return new Segment(start, end, label, "", 0, Double.NaN, uncertainty, Double.NaN);
    }
}
