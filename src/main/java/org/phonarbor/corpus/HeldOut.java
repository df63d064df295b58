package org.phonarbor.corpus;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;

/**
 * The speech that is kept out of training, to show how a model does on speech that it has not seen.
 *
 * @param speakers those held out whole; none when single utterances are held out instead
 */
public record HeldOut(SortedSet<String> speakers, Set<String> utteranceIds) {

    /** Whole speakers are held out when the share asked for is most of one speaker, or more. */
    private static final double LEAST_SPEAKERS = 0.75;

    /** Chooses by a hash of the names, evenly across the sexes, so that a corpus always splits the same way. */
    public static HeldOut choose(List<Utterance> utterances, Function<String, Sex> sexOf, double fraction) {
        List<String> speakers = utterances.stream()
                .map(Utterance::speaker)
                .distinct()
                .sorted(Comparator.comparing(sexOf).thenComparingLong(HeldOut::hash))
                .toList();
        if (speakers.size() > 2 && fraction * speakers.size() >= LEAST_SPEAKERS) {
            return ofSpeakers(utterances, spread(speakers, fraction));
        }
        List<String> ids = utterances.stream()
                .map(Utterance::id)
                .sorted(Comparator.comparingLong(HeldOut::hash))
                .toList();
        return new HeldOut(Collections.emptySortedSet(), Set.copyOf(spread(ids, fraction)));
    }

    public static HeldOut ofSpeakers(List<Utterance> utterances, SortedSet<String> speakers) {
        return new HeldOut(
                speakers,
                utterances.stream()
                        .filter(utterance -> speakers.contains(utterance.speaker()))
                        .map(Utterance::id)
                        .collect(Collectors.toUnmodifiableSet()));
    }

    public boolean contains(String utteranceId) {
        return utteranceIds.contains(utteranceId);
    }

    private static SortedSet<String> spread(List<String> names, double fraction) {
        int count = (int) Math.min(Math.round(fraction * names.size()), names.size() - 1L);
        SortedSet<String> chosen = new TreeSet<>();
        for (int i = 0; i < count; i++) {
            chosen.add(names.get((int) ((i + 0.5) * names.size() / count)));
        }
        return Collections.unmodifiableSortedSet(chosen);
    }

    private static long hash(String name) {
        CRC32C crc = new CRC32C();
        crc.update(name.getBytes(StandardCharsets.UTF_8));
        return crc.getValue();
    }
}
