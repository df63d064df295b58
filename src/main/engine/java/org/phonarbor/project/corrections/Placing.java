package org.phonarbor.project.corrections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phonarbor.cache.Cache;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * Gives a project's stored corrections and cuts to the utterances that now lie at their places. It changes none of
 * them, so each variant and each corpus finds them for itself. One instance serves one reading of a corpus.
 */
public final class Placing {
    /** Editors round times, so a span that differs by less than this is the same. */
    private static final double SAME_SPAN_SECONDS = 0.05;

    final Path project;
    final boolean ofOwnCorpus;
    final StoredPlaces stored;
    final List<Place> withBoundaries;

    /** Where each place lies that is no utterance's own. */
    final Map<Place, SoundSearch.Match> located = new HashMap<>();

    /** The long utterances before they were cut, since a text may have been corrected for the whole of one. */
    final List<Utterance> uncut = new ArrayList<>();

    private final Cache cache;

    private final Workers workers;
    private final CorrectedTexts texts;
    private final Set<Place> places;
    private final Set<Place> heard;
    private final Map<Place, StoredPlaces.Entry> entries;
    private final Map<Place, Set<String>> textsAt = new HashMap<>();

    /**
     * For a corpus that a project's model is used on. Only what was stored for its folder or its very recordings is
     * read, so that one file is aligned as quickly with thousands of corrections as with none.
     */
    public static Placing ofOther(Corpus corpus, Path project, Cache cache, Workers workers) {
        Set<String> checksums = new HashSet<>();
        corpus.utterances()
                .forEach(each -> each.recording()
                        .checksumsOfFile()
                        .keySet()
                        .forEach(checksum -> checksums.add(Place.prefixOf(checksum))));
        Map<Place, StoredPlaces.Entry> entries = new StoredPlaces(project).readOf(corpus.folder(), checksums);
        entries.keySet().forEach(place -> checksums.add(Place.prefixOf(place.checksum())));
        return new Placing(project, cache, entries, checksums, workers);
    }

    /** For the project's own corpus. */
    Placing(Path project, Cache cache, Workers workers) {
        this(project, cache, new StoredPlaces(project).read(), null, workers);
    }

    /** @param checksums the starts of the names of the places to consider; null for all */
    private Placing(
            Path project,
            Cache cache,
            Map<Place, StoredPlaces.Entry> entries,
            @Nullable Set<String> checksums,
            Workers workers) {
        Predicate<String> wanted =
                name -> checksums == null || checksums.contains(name.substring(0, Math.max(0, name.indexOf('-'))));
        this.project = project;
        this.cache = cache;
        this.entries = entries;
        ofOwnCorpus = checksums == null;
        this.workers = workers;
        stored = new StoredPlaces(project);
        texts = new CorrectedTexts(project);
        withBoundaries = new CorrectedBoundaries(project).places(wanted);
        places = new LinkedHashSet<>(new StoredCuts(project).places());
        places.addAll(withBoundaries);
        for (CorrectedTexts.Change change : texts.read()) {
            Place.named(change.place()).ifPresent(place -> {
                places.add(place);
                textsAt.computeIfAbsent(place, first -> new HashSet<>()).add(StoredPlaces.keyOf(change.original()));
                textsAt.computeIfAbsent(place, first -> new HashSet<>()).add(StoredPlaces.keyOf(change.text()));
            });
        }
        heard = places.isEmpty() ? Set.of() : stored.heard(wanted);
    }

    /**
     * The corpus with its earlier places, and with those recordings that have no text of their own but one that was
     * typed here.
     *
     * @param withUntranscribed gives the corpus with all that have none, and is asked only if a text was typed
     */
    public Corpus withTyped(Corpus corpus, Supplier<Corpus> withUntranscribed, Progress progress) {
        if (corpus.findings().stream().noneMatch(finding -> finding.kind() == Finding.Kind.AUDIO_WITHOUT_TEXT)
                || !texts.hasTyped()) {
            return applyTo(corpus, progress);
        }
        Corpus more = applyTo(withUntranscribed.get(), progress);
        Set<String> ids = new HashSet<>(texts.inForceIn(more.utterances()).keySet());
        List<Finding> findings = new ArrayList<>(corpus.findings());
        findings.removeIf(
                finding -> finding.kind() == Finding.Kind.AUDIO_WITHOUT_TEXT && ids.contains(finding.subject()));
        corpus.utterances().forEach(each -> ids.add(each.id()));
        return more.withUtterances(more.utterances().stream()
                        .filter(each -> ids.contains(each.id()))
                        .toList())
                .withFindings(findings);
    }

    /** The corpus in which each utterance knows its earlier places. After cutting, it is asked again for the pieces. */
    public Corpus applyTo(Corpus corpus, Progress progress) {
        if (places.isEmpty() && !Files.exists(texts.file())) {
            return corpus;
        }
        Map<Place, List<Utterance>> bySpan =
                Groups.inOrder(corpus.utterances(), each -> Place.of(each).span());
        Map<Place, Utterance> unnoted = new LinkedHashMap<>();
        List<Place> strays = new ArrayList<>();
        for (Place place : places) {
            List<Utterance> sameSpan = bySpan.getOrDefault(place.span(), List.of());
            Utterance owner = null;
            for (Utterance each : sameSpan) {
                owner = Place.of(each).equals(place) ? each : owner;
            }
            if (owner == null) {
                strays.add(place);
            }
            // Cuts, and boundaries from before format 8, do not name their speaker.
            Utterance same =
                    place.voice().isEmpty() ? likeliestOf(sameSpan, place).orElse(null) : owner;
            if (same != null
                    && !(entries.containsKey(place)
                            && (heard.contains(place.span())
                                    || !same.recording().hasSound()))) {
                unnoted.put(place, same);
            }
        }
        complete(unnoted, corpus);
        locate(strays, corpus, progress);
        Map<Long, List<Utterance>> byFile =
                Groups.inOrder(corpus.utterances(), each -> each.recording().fileChecksum());
        Map<String, List<Place.Found>> earlier = new HashMap<>();
        for (Place place : strays) {
            SoundSearch.Match match = located.get(place);
            if (match != null) {
                Place.Found found = foundAt(place, match);
                for (Utterance heir :
                        heirsOf(found, byFile.getOrDefault(match.recording().fileChecksum(), List.of()))) {

                    earlier.computeIfAbsent(heir.id(), first -> new ArrayList<>())
                            .add(found);
                }
            }
        }
        earlier.values().forEach(own -> own.sort(Comparator.comparingDouble(Place.Found::start)));
        List<Utterance> all = new ArrayList<>(corpus.utterances());
        all.replaceAll(each -> earlier.containsKey(each.id()) ? each.withEarlier(earlier.get(each.id())) : each);
        all.stream().filter(Piece::isLong).forEach(uncut::add);
        return corpus.withUtterances(all);
    }

    /**
     * The corpus with a finding for each correction that is not in force in it.
     *
     * @param setAside the utterances that were left out on purpose, whose corrections wait for them
     */
    public Corpus withFindings(Corpus corpus, List<Utterance> setAside) {
        List<Finding> findings = new ArrayList<>(corpus.findings());
        findings.addAll(new LostCorrections(this, corpus, setAside).findings());
        return findings.size() == corpus.findings().size() ? corpus : corpus.withFindings(findings);
    }

    Optional<StoredPlaces.Entry> entryOf(Place place) {
        return Optional.ofNullable(entries.get(place));
    }

    Place.Found foundAt(Place place, SoundSearch.Match match) {
        int rate = entryOf(place)
                .map(StoredPlaces.Entry::rate)
                .orElse(match.recording().info().sampleRate());
        return new Place.Found(place, match.start(), match.start() + (double) (place.end() - place.start()) / rate);
    }

    /** Whether a place was in this corpus or, for the project's own, in none that is still there. */
    boolean belongsTo(Corpus corpus, Place place) {
        Optional<Path> file = entryOf(place).map(stored::fileOf);
        return file.filter(path ->
                                path.startsWith(corpus.folder().toAbsolutePath().normalize()))
                        .isPresent()
                || (ofOwnCorpus && file.filter(Files::exists).isEmpty());
    }

    /** Stores what an earlier format, or a kill, has left unnoted, while the recordings are as they were. */
    private void complete(Map<Place, Utterance> unnoted, Corpus corpus) {
        Map<CorrectedTexts.Change, Place> unplaced = new LinkedHashMap<>();
        if (ofOwnCorpus
                && texts.read().stream().anyMatch(change -> change.place().isEmpty())) {
            Map<String, CorrectedTexts.Change> inForce = texts.inForceIn(corpus.utterances());
            for (Utterance each : corpus.utterances()) {
                CorrectedTexts.Change change = inForce.get(each.id());
                if (change != null && change.place().isEmpty()) {
                    unplaced.put(change, Place.of(each));
                    unnoted.put(Place.of(each), each);
                }
            }
        }

        entries.putAll(stored.entriesOf(unnoted));
        try {
            stored.note(unnoted);
            if (!unplaced.isEmpty()) {
                texts.place(unplaced);
            }
        } catch (InputException readOnly) {
            // All of them are in force as they are, and this is tried again the next time.
        }
    }

    /**
     * A place in a file that is still there keeps its time, on whichever channel. Any other is looked for by its sound.
     */
    private void locate(List<Place> strays, Corpus corpus, Progress progress) {
        Map<Long, Recording> byChecksum = new HashMap<>();
        for (Utterance each : strays.isEmpty() ? List.<Utterance>of() : corpus.utterances()) {
            Recording recording = each.recording();
            recording.checksumsOfFile().keySet().forEach(checksum -> byChecksum.put(checksum, recording));
        }
        List<StoredPlaces.Entry> gone = new ArrayList<>();
        for (Place place : strays) {
            Recording same = byChecksum.get(place.checksum());
            if (same != null) {
                long start = place.start() - same.checksumsOfFile().getOrDefault(place.checksum(), 0);
                located.put(
                        place,
                        new SoundSearch.Match(same, (double) start / same.info().sampleRate()));
            } else if (!located.containsKey(place)) {
                entryOf(place).ifPresent(gone::add);
            }
        }
        if (!gone.isEmpty()) {
            SoundSearch search = new SoundSearch(
                    stored,
                    corpus.utterances(),
                    cache,
                    corpus.folder() + " " + corpus.utterances().size());
            gone.removeIf(entry -> !search.hasCandidates(entry, textsOf(entry.place()))
                    || !(ofOwnCorpus || belongsTo(corpus, entry.place())));
            List<List<StoredPlaces.Entry>> byRecording = List.copyOf(
                    Groups.inOrder(gone, entry -> entry.place().checksum()).values());
            workers.map(byRecording, own -> search.find(own, this::textsOf, progress), progress.part(1, 1))
                    .forEach(located::putAll);
            search.remember();
        }
    }

    /**
     * Its speaker's utterances that overlap a place. If there are none, it may be that the speaker has another name
     * now.
     */
    private List<Utterance> heirsOf(Place.Found found, List<Utterance> ofFile) {
        String speaker = entryOf(found.place()).map(StoredPlaces.Entry::speaker).orElse(null);
        // A long recording gets the corrections of its pieces only once it is cut.
        List<Utterance> overlapping = ofFile.stream()
                .filter(each -> found.sharedWith(each) > 0
                        && !(Piece.isLong(each) && 2 * (found.end() - found.start()) < each.seconds()))
                .toList();
        List<Utterance> own = overlapping.stream()
                .filter(each -> TextFile.spaced(each.speaker()).equals(speaker))
                .toList();
        if (!own.isEmpty() || overlapping.isEmpty()) {
            return own;
        }
        boolean renamed = ofFile.stream()
                .noneMatch(each -> TextFile.spaced(each.speaker()).equals(speaker));
        Set<String> known = textsOf(found.place());
        return overlapping.stream()
                .filter(each ->
                        known.contains(StoredPlaces.keyOf(each.transcript().text())))
                .filter(each -> renamed ? found.isMostOf(each) : found.isSpanOf(each, SAME_SPAN_SECONDS))
                .max(Comparator.comparingDouble(found::sharedWith))
                .stream()
                .toList();
    }

    private Optional<Utterance> likeliestOf(List<Utterance> sameSpan, Place place) {
        Set<String> known = sameSpan.size() > 1 ? textsOf(place) : Set.of();
        return sameSpan.stream()
                .min(Comparator.comparing(each ->
                        !known.contains(StoredPlaces.keyOf(each.transcript().text()))));
    }

    /** The texts by which a place's utterance may be known. */
    Set<String> textsOf(Place place) {
        Set<String> known = new TreeSet<>(textsAt.getOrDefault(place, Set.of()));
        entryOf(place).ifPresent(entry -> known.addAll(List.of(entry.text(), entry.original())));
        Path file = new CorrectedBoundaries(project).fileOf(place);
        if (known.isEmpty() && Files.exists(file)) {
            try {
                known.add(StoredPlaces.keyOf(AnnotationFile.read(file).text()));
            } catch (InputException reportedAsAFinding) {
                return known;
            }
        }
        return known;
    }
}
