package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.phonarbor.corpus.Piece;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/**
 * Where the words of a text lie in its speech, and what lies between them.
 *
 * @param doubtful the words that were laid over speech that they fit badly
 * @param foundShare the share of the other words, or of their speech if that is more
 */
record Placement(Holes holes, BitSet doubtful, double foundShare) {
    /** So few words may have been spoken faster than their states allow. */
    private static final int SWALLOWED_WORDS = 2;

    /**
     * A stretch of frames and of words: both are filled if they belong together, and else only one is.
     *
     * @param placed whether its place is sure enough to cut at and to learn from
     */
    record Stretch(Piece.Kind kind, Span span, boolean placed) {}

    /** The words along the best path that leaves nothing out, for a model that cannot yet tell right from wrong. */
    static Placement forced(
            AcousticModel model, List<Word> words, Phrases speech, boolean whole, double beam, Progress progress) {
        FrameGains gains = new FrameGains(model, speech);
        WordChain chain = new WordChain(model, words);
        Span all = new Span(0, speech.frames(), 0, words.size());
        TextSearch search = new TextSearch(chain, gains, progress);
        List<TextSearch.Visit> visits = (whole ? search.through(all, beam) : search.forced(all, false, beam)).visits();
        Holes holes = new Holes(chain, gains, new ArrayList<>(visits));

        WordPosteriors.settle(holes, model.dimension(), progress);
        return new Placement(holes, new BitSet(), 1);
    }

    /** The same words, settled again under a better model. */
    Placement under(AcousticModel model, List<Word> words, Progress progress) {
        Holes again = new Holes(
                new WordChain(model, words), new FrameGains(model, speech()), new ArrayList<>(holes.visits()));
        WordPosteriors.settle(again, model.dimension(), progress);
        return new Placement(again, doubtful, foundShare);
    }

    /** The share of the words that have no speech, and of the speech that has no words, together. */
    double gapShare() {
        double share = 0;
        for (Stretch stretch : stretches()) {
            if (stretch.kind == Piece.Kind.UNSPOKEN) {
                share += (double) stretch.span.words() / holes.chain().size();
            } else if (stretch.kind == Piece.Kind.UNTRANSCRIBED) {
                share += (double) holes.spokenIn(stretch.span)
                        / holes.gains().spoken().cardinality();
            }
        }
        return share;
    }

    Phrases speech() {
        return holes.gains().speech();
    }

    /** Each word that has a place, and what lies between, in order. */
    List<Stretch> stretches() {
        List<TextSearch.Visit> visits = holes.visits();
        double pace = holes.pace();
        List<Stretch> all = new ArrayList<>();
        for (int i = 0; i <= visits.size(); i++) {
            Span hole = holes.before(i);
            boolean swallowed = hole.words() <= SWALLOWED_WORDS && i > 0 && i < visits.size();
            if (hole.words() > 0 && (swallowed || !holes.hasMoreText(hole, pace))) {
                all.add(new Stretch(Piece.Kind.SPOKEN, hole, false));
            } else if (hole.words() > 0) {
                Span text = new Span(hole.from(), hole.from(), hole.firstWord(), hole.endWord());
                all.add(new Stretch(Piece.Kind.UNSPOKEN, text, false));
            } else if (holes.isGap(hole)) {
                BitSet spoken = holes.gains().spoken();
                Span speech = new Span(
                        spoken.nextSetBit(hole.from()),
                        spoken.previousSetBit(hole.to() - 1) + 1,
                        hole.endWord(),
                        hole.endWord());
                all.add(new Stretch(Piece.Kind.UNTRANSCRIBED, speech, false));
            }
            if (i < visits.size()) {
                all.add(new Stretch(
                        Piece.Kind.SPOKEN,
                        visits.get(i).span(),
                        !doubtful.get(visits.get(i).word())));
            }
        }
        return all;
    }
}
