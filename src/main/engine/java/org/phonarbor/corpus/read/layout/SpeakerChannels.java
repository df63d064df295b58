package org.phonarbor.corpus.read.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.audio.ChannelLevels;
import org.phonarbor.corpus.Groups;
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
            return spans.size() > channels.size() && levels.moveApart() ? shared(spans, levels) : Map.of();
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

    /**
     * With more speakers than channels, each gets the channel that is clearly louder while they speak alone. If that
     * tells nothing, the first half of the tiers is on the first channel, as the Montreal Forced Aligner has it.
     */
    private static Map<String, Integer> shared(Map<String, BitSet> spans, ChannelLevels levels) {
        List<Integer> channels = levels.distinct();
        Map<String, Integer> own = new HashMap<>();
        int index = 0;
        for (String speaker : spans.keySet()) {
            BitSet alone = aloneIn(spans, speaker);
            List<Integer> loudest = channels.stream()
                    .sorted(Comparator.comparingDouble(channel -> -levels.level(channel, alone)))
                    .toList();
            boolean isEverAlone = spans.entrySet().stream()
                    .noneMatch(other ->
                            !other.getKey().equals(speaker) && other.getValue().intersects(alone));
            double lead = levels.level(loudest.get(0), alone) - levels.level(loudest.get(1), alone);
            if (lead > (isEverAlone ? 2 * CLEAR_DB : FAINT_DB)) {
                own.put(speaker, loudest.get(0));
            } else if (!isEverAlone && spans.size() % channels.size() == 0) {
                own.put(speaker, channels.get(index * channels.size() / spans.size()));
            }
            index++;
        }
        return own;
    }

    /**
     * Where a transcript links a recording for each microphone, each speaker gets the one in which they stand out from
     * the others. Levels are compared within a recording, since gains differ.
     *
     * @param listings the transcript as read for each of the recordings; the first is used unless another is clearly
     *     better
     */
    static List<Listing.Entry> ofOwnRecordings(List<Listing> listings, List<Recording> recordings) {
        List<Listing.Entry> chosen = new ArrayList<>();
        for (String speaker : Groups.inOrder(listings.get(0).entries(), Listing.Entry::speaker)
                .keySet()) {
            int best = 0;
            double most = CLEAR_DB + leadOf(speaker, listings.get(0), recordings.get(0));
            for (int r = 1; r < recordings.size(); r++) {
                double lead = leadOf(speaker, listings.get(r), recordings.get(r));
                if (lead > most) {
                    best = r;
                    most = lead;
                }
            }
            listings.get(best).entries().stream()
                    .filter(entry -> entry.speaker().equals(speaker))
                    .forEach(chosen::add);
        }
        return chosen;
    }

    /** How much louder a recording is while one speaker speaks than while the others do; NaN if that cannot be told. */
    private static double leadOf(String speaker, Listing listing, Recording recording) {
        ChannelLevels levels = recording.survey().channels();
        BitSet own = new BitSet();
        BitSet others = new BitSet();
        listing.entries().stream()
                .filter(entry -> entry.start() < entry.end())
                .forEach(entry -> (entry.speaker().equals(speaker) ? own : others)
                        .or(levels.stepsOf(Math.max(0, entry.start()), entry.end())));
        BitSet rest = (BitSet) others.clone();
        rest.andNot(own);
        return own.isEmpty() || rest.isEmpty() ? Double.NaN : levels.level(1, own) - levels.level(1, rest);
    }

    /** When a speaker is the only one to speak or, if that is never, when they speak at all. */
    private static BitSet aloneIn(Map<String, BitSet> spans, String speaker) {
        BitSet all = requireNonNull(spans.get(speaker));
        BitSet alone = (BitSet) all.clone();
        spans.forEach((other, steps) -> alone.andNot(other.equals(speaker) ? new BitSet() : steps));
        return 4 * alone.cardinality() < all.cardinality() ? all : alone;
    }
}
