package org.phonarbor.align;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.recipe.References;

/**
 * Whose speech is adapted to together.
 *
 * @param recording null for a speaker's utterances wherever they are
 */
record Voice(String speaker, @Nullable Recording recording) {
    /** Less speech tells nothing of a voice, and more adds nothing to one transform. */
    private static final double LEAST_SECONDS = 5;

    private static final double ENOUGH_SECONDS = 90;

    /** A long recording has its own room and day, and as a rule its own voice where the texts name nobody. */
    static Voice automatic(String speaker, Utterance utterance) {
        Recording recording = utterance.recording();
        return new Voice(speaker, recording.info().seconds() > Piece.LONG_SECONDS ? recording : null);
    }

    /** Enough of some utterances, taken as if at random. One that is added or changed seldom changes the others. */
    static List<Utterance> sampleOf(List<Utterance> utterances) {
        List<Utterance> shuffled = new ArrayList<>(utterances);
        shuffled.sort(Comparator.comparingLong(each -> References.rankOf(each.id())));
        double seconds = 0;
        int count = 0;
        while (count < shuffled.size() && seconds < ENOUGH_SECONDS) {
            seconds += shuffled.get(count++).seconds();
        }
        return shuffled.subList(0, seconds < LEAST_SECONDS ? 0 : count);
    }
}
