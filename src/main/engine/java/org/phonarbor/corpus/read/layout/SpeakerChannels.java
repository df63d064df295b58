package org.phonarbor.corpus.read.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.audio.ChannelLevels;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.corpus.read.transcript.NameList;
import org.phonarbor.corpus.read.transcript.Turns;

/** Gives the speakers of a recording their channels. */
final class SpeakerChannels {
    /** The order of the tiers gives way only if the sound speaks against it by this much. */
    private static final double CLEAR_DB = 3;

    /** A speaker who is this much fainter on a channel than on another is not its owner. */
    private static final double FAINT_DB = 15;

    private SpeakerChannels() {}

    /** The channel of each entry: counted from 1, or 0 for the mean of all. */
    static List<Integer> of(List<Listing.Entry> entries, Recording recording, CorpusOptions options) {
        NameList chosen = options.choices().channels();
        ChannelLevels levels = recording.survey().channels();
        Map<String, Integer> own = chosen.automatic() && options.channel() == 0 ? assigned(entries, levels) : Map.of();
        int common =
                options.channel() == 0 && levels.cancel() ? levels.distinct().get(0) : options.channel();
        return entries.stream()
                .map(entry -> entry.channel() > 0
                        ? entry.channel()
                        : chosen.find(entry.speaker())
                                .map(item -> item.value().isEmpty() ? common : Integer.parseInt(item.value()))
                                .orElse(own.getOrDefault(entry.speaker(), common)))
                .toList();
    }

    /**
     * With as many speakers as distinct channels, each gets one: by order, unless another way fits the sound clearly
     * better.
     */
    private static Map<String, Integer> assigned(List<Listing.Entry> entries, ChannelLevels levels) {
        List<Integer> channels = new ArrayList<>(levels.distinct());
        if (channels.size() < 2) {
            return Map.of();
        }
        Map<String, BitSet> spans = new LinkedHashMap<>();
        entries.stream()
                .filter(entry -> entry.start() < entry.end()
                        && (entry.text().turns().isEmpty()
                                || Turns.speakerOf(entry.text()).isPresent()))
                .forEach(entry -> spans.computeIfAbsent(entry.speaker(), first -> new BitSet())
                        .or(levels.stepsOf(Math.max(0, entry.start()), entry.end())));
        if (spans.size() != channels.size()) {
            return Map.of();
        }
        List<String> speakers = List.copyOf(spans.keySet());
        List<BitSet> alone =
                speakers.stream().map(speaker -> aloneIn(spans, speaker)).toList();
        ToDoubleBiFunction<Integer, Integer> level =
                (speaker, owner) -> levels.level(channels.get(owner), alone.get(speaker));
        for (int round = 0; round < speakers.size(); round++) {
            for (int a = 0; a < speakers.size(); a++) {
                for (int b = 0; b < a; b++) {
                    if (level.applyAsDouble(a, b) + level.applyAsDouble(b, a)
                            > level.applyAsDouble(a, a) + level.applyAsDouble(b, b) + CLEAR_DB) {
                        Collections.swap(channels, a, b);
                    }
                }
            }
        }
        // Both may be on one microphone, while the other channel has only the room.
        boolean faint = IntStream.range(0, speakers.size())
                .anyMatch(s -> IntStream.range(0, speakers.size())
                        .anyMatch(other -> level.applyAsDouble(s, other) > level.applyAsDouble(s, s) + FAINT_DB));
        return faint
                ? Map.of()
                : IntStream.range(0, speakers.size()).boxed().collect(Collectors.toMap(speakers::get, channels::get));
    }

    /** When a speaker is the only one to speak or, if that is never, when they speak at all. */
    private static BitSet aloneIn(Map<String, BitSet> spans, String speaker) {
        BitSet all = requireNonNull(spans.get(speaker));
        BitSet alone = (BitSet) all.clone();
        spans.forEach((other, steps) -> alone.andNot(other.equals(speaker) ? new BitSet() : steps));
        return 4 * alone.cardinality() < all.cardinality() ? all : alone;
    }
}
