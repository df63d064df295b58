package org.phonarbor.format.corpus;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** Reads a corpus folder. A bad file becomes a finding and never stops the rest. */
public final class CorpusReader {
    /** Editors round the last boundary, so an interval may end this far past the audio. */
    private static final double END_SLACK_SECONDS = 0.05;

    private final Function<Path, Recording> examiner;
    private final CorpusOptions options;
    private final Workers workers;

    /** Many utterances may lie in one recording, which is examined once. */
    private final Map<Path, Recording> examined = new ConcurrentHashMap<>();

    /** A recording and the way to its utterances, which are listed only once the sound has proved usable. */
    private record Task(String id, Path sound, Function<List<Finding>, List<Listing.Entry>> entries) {}

    private record Outcome(List<Utterance> utterances, List<Finding> findings) {}

    CorpusReader(Function<Path, Recording> examiner, CorpusOptions options, Workers workers) {
        this.examiner = examiner;
        this.options = options;
        this.workers = workers;
    }

    /**
     * Reads the files. The examiner describes a sound file, from a cache or by reading it, or throws
     * {@link InputException}.
     */
    public static Corpus read(
            CorpusFiles files, Function<Path, Recording> examiner, Workers workers, Progress progress) {
        List<Finding> findings = new ArrayList<>(files.findings());
        CorpusReader reader = new CorpusReader(examiner, files.options(), workers);
        Optional<Listing> listing = files.listing(findings);
        List<Task> tasks = listing.map(found -> tasksOf(found.entries()))
                .orElseGet(() -> Pairing.of(files, findings).entrySet().stream()
                        .map(pair -> new Task(
                                pair.getKey(),
                                requireNonNull(files.sounds().get(pair.getKey())),
                                more -> files.read(pair.getValue(), pair.getKey(), more)
                                        .entries()))
                        .toList());
        return reader.withSpeakers(
                reader.run(files.root(), tasks, findings, progress),
                listing.map(Listing::sexes).orElse(Map.of()),
                files.speakerTable());
    }

    /** The corpus with each recording that has no text as an utterance with an empty one. */
    public static Corpus withUntranscribed(
            Corpus corpus, CorpusFiles files, Function<Path, Recording> examiner, Workers workers, Progress progress) {
        Map<Boolean, List<Finding>> untranscribed = corpus.findings().stream()
                .collect(Collectors.partitioningBy(finding -> finding.kind() == Kind.AUDIO_WITHOUT_TEXT));
        List<Listing.Entry> entries = files.list()
                .map(Listing::untranscribed)
                .orElseGet(() -> requireNonNull(untranscribed.get(true)).stream()
                        .map(Finding::subject)
                        .map(id -> {
                            Path sound = requireNonNull(files.sounds().get(id));
                            return new Listing.Entry(id, sound, files.speakerOf(id), new Transcript("", sound, 0));
                        })
                        .toList());
        Corpus more = new CorpusReader(examiner, files.options(), workers)
                .read(corpus.folder(), entries, requireNonNull(untranscribed.get(false)), progress);
        return new Corpus(
                corpus.folder(),
                Stream.concat(corpus.utterances().stream(), more.utterances().stream())
                        .toList(),
                corpus.sexes(),
                more.findings());
    }

    Corpus read(Path folder, List<Listing.Entry> entries, List<Finding> earlier, Progress progress) {
        return run(folder, tasksOf(entries), new ArrayList<>(earlier), progress);
    }

    /** A table of speakers overrides the sexes that a list gave. */
    Corpus withSpeakers(Corpus corpus, Map<String, Sex> listed, Optional<Path> table) {
        Set<String> speakers =
                corpus.utterances().stream().map(Utterance::speaker).collect(Collectors.toSet());
        List<Finding> findings = new ArrayList<>(corpus.findings());
        Map<String, Sex> sexes = new HashMap<>(listed);
        table.ifPresent(file -> sexes.putAll(SpeakerTable.read(file, options.encoding(), speakers, findings)));
        return new Corpus(corpus.folder(), corpus.utterances(), sexes, findings);
    }

    private static List<Task> tasksOf(List<Listing.Entry> entries) {
        return entries.stream()
                .map(entry -> new Task(entry.id(), entry.sound(), findings -> List.of(entry)))
                .toList();
    }

    private Corpus run(Path folder, List<Task> tasks, List<Finding> findings, Progress progress) {
        List<Utterance> utterances = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Outcome outcome : workers.map(tasks, this::readOne, progress)) {
            findings.addAll(outcome.findings());
            for (Utterance utterance : outcome.utterances()) {
                if (ids.add(utterance.id())) {
                    utterances.add(utterance);
                } else {
                    findings.add(new Finding(
                            Kind.DUPLICATE,
                            utterance.id(),
                            Problem.of("finding.twoRecordings", utterance.id())
                                    .in(utterance.recording().file())));
                }
            }
        }
        return new Corpus(folder, utterances, Map.of(), findings);
    }

    private Outcome readOne(Task task) {
        Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
        Kind fault = Kind.BAD_AUDIO;
        try {
            Recording whole =
                    Objects.requireNonNullElseGet(examined.get(task.sound()), () -> examiner.apply(task.sound()));
            examined.put(task.sound(), whole);
            fault = Kind.BAD_TEXT;
            List<Listing.Entry> entries = task.entries().apply(outcome.findings());
            fault = Kind.BAD_AUDIO;
            entries.forEach(entry ->
                    add(entry, whole.onChannel(entry.channel() > 0 ? entry.channel() : options.channel()), outcome));
            return outcome;
        } catch (InputException unreadable) {
            return new Outcome(List.of(), List.of(new Finding(fault, task.id(), unreadable.first())));
        }
    }

    private static void add(Listing.Entry entry, Recording recording, Outcome outcome) {
        AudioInfo info = recording.info();
        long start = Math.max(0, Math.round(entry.start() * info.sampleRate()));
        long end = Math.min(info.samples(), Math.round(entry.end() * info.sampleRate()));
        Transcript text = entry.text();
        if (start >= end || (Double.isFinite(entry.end()) && entry.end() > info.seconds() + END_SLACK_SECONDS)) {
            outcome.findings()
                    .add(new Finding(
                            Kind.BAD_TEXT,
                            entry.id(),
                            Problem.of("finding.pastTheEnd", entry.start(), entry.end(), info.seconds())
                                    .at(text.file(), text.line())));
        } else {
            outcome.utterances().add(new Utterance(entry.id(), recording, start, end, entry.speaker(), text));
        }
    }
}
