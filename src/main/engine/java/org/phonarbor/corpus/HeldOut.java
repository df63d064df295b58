package org.phonarbor.corpus;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.io.Checksums;

/**
 * The speech that is kept out of training, to show how a model does on speech that it has not seen.
 *
 * @param speakers those held out whole; none when single utterances are held out instead
 */
public record HeldOut(SortedSet<String> speakers, Set<String> utteranceIds) {

    /** Whole speakers are held out when the share asked for is most of one speaker, or more. */
    private static final double MIN_SPEAKERS = 0.75;

    /** Chooses by a hash of the names, evenly across the sexes, so that a corpus always splits the same way. */
    public static HeldOut choose(List<Utterance> utterances, Function<String, Sex> sexOf, double fraction) {
        Comparator<String> byHash = Comparator.comparingLong(HeldOut::hash);
        return choose(utterances, fraction, Comparator.comparing(sexOf).thenComparing(byHash), byHash, true);
    }

    /**
     * Chooses those whose names hash lowest. Removing other speech then replaces none of them; only their number
     * follows the size of the corpus.
     */
    public static HeldOut chooseStably(List<Utterance> utterances, double fraction) {
        // Checksums of similar names are related, so they are scrambled.
        Comparator<String> order = Comparator.comparingLong(name -> new SplittableRandom(hash(name)).nextLong());
        return choose(utterances, fraction, order, order, false);
    }

    private static HeldOut choose(
            List<Utterance> utterances,
            double fraction,
            Comparator<String> speakerOrder,
            Comparator<String> idOrder,
            boolean spread) {
        List<String> speakers =
                new ArrayList<>(Groups.inOrder(utterances, Utterance::speaker).keySet());
        speakers.sort(speakerOrder);
        if (speakers.size() > 2 && fraction * speakers.size() >= MIN_SPEAKERS) {
            return ofSpeakers(utterances, shareOf(speakers, fraction, spread));
        }
        List<String> ids =
                utterances.stream().map(Utterance::id).sorted(idOrder).toList();
        return new HeldOut(Collections.emptySortedSet(), Set.copyOf(shareOf(ids, fraction, spread)));
    }

    public static HeldOut ofSpeakers(List<Utterance> utterances, SortedSet<String> speakers) {
        Stream<Utterance> own = utterances.stream().filter(utterance -> speakers.contains(utterance.speaker()));
        return new HeldOut(speakers, own.map(Utterance::id).collect(Collectors.toUnmodifiableSet()));
    }

    public boolean contains(String utteranceId) {
        return utteranceIds.contains(utteranceId);
    }

    private static SortedSet<String> shareOf(List<String> names, double fraction, boolean spread) {
        int count = (int) Math.min(Math.round(fraction * names.size()), names.size() - 1L);
        SortedSet<String> chosen = new TreeSet<>();
        for (int i = 0; i < count; i++) {
            chosen.add(names.get(!spread ? i : (int) ((i + 0.5) * names.size() / count)));
        }
        return Collections.unmodifiableSortedSet(chosen);
    }

    private static long hash(String name) {
        return Checksums.of(ByteBuffer.wrap(name.getBytes(StandardCharsets.UTF_8)));
    }
}
