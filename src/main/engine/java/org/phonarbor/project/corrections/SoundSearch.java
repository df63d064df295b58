package org.phonarbor.project.corrections;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.phonarbor.audio.Audio;
import org.phonarbor.cache.Cache;
import org.phonarbor.cache.CacheKey;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.SoundPrint;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;

/**
 * Finds stored places by their sound, in recordings that are not the files that they were stored for. What it has tried
 * is cached.
 */
final class SoundSearch {
    /** How many utterances with the same text are listened to. */
    private static final int MAX_CANDIDATES = 40;

    /** How far a place may have moved against its utterance. */
    private static final double SLACK_SECONDS = 2;

    /** Each try by its description, and the time that it gave, or NaN. */
    private static final Cache.Codec<Map<String, Double>> TRIES =
            new Cache.Codec<>(SoundSearch::write, SoundSearch::read);

    private final StoredPlaces stored;
    private final Cache cache;
    private final String name;
    private final Map<String, List<Utterance>> byText;
    private final Map<String, List<Utterance>> byId;
    private final Map<String, List<Recording>> byStem;
    private final Map<Recording, SoftList<Audio>> sounds = new ConcurrentHashMap<>();
    private final Map<String, Double> triedBefore;
    private final Map<String, Double> tried = new ConcurrentHashMap<>();

    /** The time of a recording at which a place starts now. */
    record Match(Recording recording, double start) {}

    /** @param name tells the searches of different corpora apart in the cache */
    SoundSearch(StoredPlaces stored, List<Utterance> utterances, Cache cache, String name) {
        this.stored = stored;
        this.cache = cache;
        this.name = "places/" + new Fingerprint().add(name).finish();
        List<Utterance> audible =
                utterances.stream().filter(each -> each.recording().hasSound()).toList();
        byText = Groups.inOrder(
                audible, each -> StoredPlaces.keyOf(each.transcript().text()));
        byId = Groups.inOrder(audible, Utterance::id);
        byStem = Groups.inOrder(
                audible.stream().map(Utterance::recording).distinct().toList(), each -> stemOf(each.file()));
        triedBefore = cache.find(this.name, new CacheKey().finish(), TRIES).orElse(Map.of());
    }

    /** Whether there is anything to listen to for a place. */
    boolean hasCandidates(StoredPlaces.Entry entry, Set<String> texts) {
        return texts.stream().anyMatch(byText::containsKey) || byStem.containsKey(stemOf(stored.fileOf(entry)));
    }

    /** The places of one earlier recording. What is found for one is tried first for the others. */
    Map<Place, Match> find(List<StoredPlaces.Entry> entries, Function<Place, Set<String>> textsOf, Progress progress) {
        Map<Place, Match> found = new HashMap<>();
        Path before = stored.fileOf(entries.get(0));
        List<Recording> namesakes = new ArrayList<>(byStem.getOrDefault(stemOf(before), List.of()));
        namesakes.sort(
                Comparator.comparing(each -> !Folders.holding(each.file()).equals(before.getParent())));
        Deque<Match> shifts = new ArrayDeque<>();
        namesakes.stream().limit(MAX_CANDIDATES).forEach(each -> shifts.add(new Match(each, 0)));
        for (StoredPlaces.Entry entry : entries) {
            progress.checkCancelled();
            double start = (double) entry.place().start() / entry.rate();
            locate(entry, shifts, candidatesOf(entry, textsOf.apply(entry.place()), namesakes))
                    .ifPresent(match -> {
                        found.put(entry.place(), match);
                        Match shift = new Match(match.recording, Math.rint(1e6 * (match.start - start)) / 1e6);
                        shifts.remove(shift);
                        shifts.addFirst(shift);
                    });
        }
        return found;
    }

    void remember() {
        if (!triedBefore.keySet().containsAll(tried.keySet())) {
            cache.put(name, new CacheKey().finish(), TRIES, tried);
        }
    }

    private Optional<Match> locate(StoredPlaces.Entry entry, Collection<Match> shifts, List<Utterance> candidates) {
        double start = (double) entry.place().start() / entry.rate();
        double seconds = (double) (entry.place().end() - entry.place().start()) / entry.rate();
        for (Match shift : shifts) {
            if (isAt(entry.place(), shift.recording, start + shift.start)) {
                return Optional.of(new Match(shift.recording, start + shift.start));
            }
        }
        for (Utterance candidate : candidates) {
            Recording recording = candidate.recording();
            if (isAt(entry.place(), recording, start)) {
                return Optional.of(new Match(recording, start));
            }
            double earliest = candidate.startSeconds() - SLACK_SECONDS - Math.max(0, seconds - candidate.seconds());
            double latest = candidate.startSeconds() + SLACK_SECONDS + Math.max(0, candidate.seconds() - seconds);
            double time = attempt(
                    entry.place(),
                    recording,
                    earliest + " " + latest,
                    (print, sound) -> print.find(sound, earliest, latest).orElse(Double.NaN));
            if (!Double.isNaN(time)) {
                return Optional.of(new Match(recording, time));
            }
        }
        return Optional.empty();
    }

    /**
     * The utterances with its id or one of its texts: first those of a recording with its name, and then the nearest in
     * length.
     */
    private List<Utterance> candidatesOf(StoredPlaces.Entry entry, Set<String> texts, List<Recording> namesakes) {
        double seconds = (double) (entry.place().end() - entry.place().start()) / entry.rate();
        Set<Utterance> all = new LinkedHashSet<>(byId.getOrDefault(entry.utterance(), List.of()));
        texts.forEach(text -> all.addAll(byText.getOrDefault(text, List.of())));
        List<Utterance> candidates = new ArrayList<>(all);
        Optional<Path> likeliest = namesakes.stream().findFirst().map(Recording::file);
        candidates.sort(Comparator.comparing((Utterance each) ->
                        !likeliest.equals(Optional.of(each.recording().file())))
                .thenComparingDouble(each -> Math.abs(each.seconds() - seconds)));
        return candidates.subList(0, Math.min(MAX_CANDIDATES, candidates.size()));
    }

    private boolean isAt(Place place, Recording recording, double start) {
        return !Double.isNaN(
                attempt(place, recording, "" + start, (print, sound) -> print.isAt(sound, start) ? start : Double.NaN));
    }

    private double attempt(
            Place place, Recording recording, String where, ToDoubleBiFunction<SoundPrint, Audio> listen) {
        String description = place.span().name() + " " + recording.checksum() + " " + where;
        Double time = tried.getOrDefault(description, triedBefore.get(description));
        if (time == null) {
            Optional<SoundPrint> print = stored.printOf(place);
            if (print.isEmpty()) {
                return Double.NaN;
            }
            try {
                Audio sound = sounds.computeIfAbsent(
                                recording, first -> new SoftList<>(1, only -> StoredPlaces.soundOf(recording)))
                        .get(0);
                time = listen.applyAsDouble(print.get(), sound);
            } catch (InputException reportedWhereItIsUsed) {
                return Double.NaN;
            }
        }
        tried.put(description, time);
        return time;
    }

    private static String stemOf(Path file) {
        String name = Folders.nameOf(file);
        return TextFile.composed(name.substring(0, Math.max(0, name.lastIndexOf('.'))));
    }

    private static void write(Map<String, Double> tries, DataOutputStream out) throws IOException {
        for (Map.Entry<String, Double> each : tries.entrySet()) {
            out.writeUTF(each.getKey());
            out.writeDouble(each.getValue());
        }
    }

    private static Map<String, Double> read(DataInputStream in) throws IOException {
        Map<String, Double> tries = new HashMap<>();
        while (in.available() > 0) {
            tries.put(in.readUTF(), in.readDouble());
        }
        return tries;
    }
}
