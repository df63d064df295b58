package org.phonarbor.corpus.read.layout;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.corpus.EncodingNotes;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.corpus.read.transcript.TableTranscript;
import org.phonarbor.corpus.read.transcript.TranscriptReader;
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
    private record Task(String id, Path sound, BiFunction<Recording, List<Finding>, Listing> listing) {}

    private record Outcome(Listing listing, List<Utterance> utterances, List<Finding> findings) {}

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
        Optional<Listing> list = files.list();
        list.ifPresent(found -> findings.addAll(UnusedFiles.besides(found, files)));
        List<Task> tasks = list.map(found -> tasksOf(found.format(), found.entries()))
                .orElseGet(() -> Pairing.of(files, findings).stream()
                        .map(pair -> reader.taskOf(pair, files))
                        .toList());
        Corpus corpus = ReadingNotes.added(reader.run(files.root(), tasks, findings, progress), files);
        boolean isLibriSpeech = corpus.form().formats().containsKey("librispeech");
        Map<String, Sex> sexes = new HashMap<>(isLibriSpeech ? SpeakerTable.ofLibriSpeech(files.folder()) : Map.of());
        sexes.keySet().retainAll(corpus.speakers());
        sexes.putAll(list.map(Listing::sexes).orElse(corpus.sexes()));
        return reader.finished(corpus, sexes, files.speakerTable(), files::encodingOf);
    }

    private Task taskOf(Pairing.Pair pair, CorpusFiles files) {
        return new Task(pair.id(), requireNonNull(files.sounds().get(pair.id())), (recording, findings) -> {
            Listing listing = listingOf(pair, pair.id(), recording, files, findings);
            if (pair.linked().isEmpty()) {
                return listing;
            }
            List<Listing> listings = new ArrayList<>(List.of(listing));
            List<Recording> recordings = new ArrayList<>(List.of(recording));
            for (String id : pair.linked()) {
                try {
                    Recording other = examined(requireNonNull(files.sounds().get(id)));
                    listings.add(listingOf(pair, id, other, files, new ArrayList<>()));
                    recordings.add(other);
                } catch (InputException unreadable) {
                    findings.add(new Finding(Kind.BAD_AUDIO, id, unreadable.first()));
                }
            }
            List<Listing.Entry> entries = SpeakerChannels.ofOwnRecordings(listings, recordings);
            return new Listing(entries, List.of(), listing.sexes(), listing.format(), listing.tiers());
        });
    }

    private static Listing listingOf(
            Pairing.Pair pair, String id, Recording recording, CorpusFiles files, List<Finding> findings) {
        TranscriptReader.Source source = new TranscriptReader.Source(
                pair.text(), new TranscriptReader.Target(id, pair.speaker(), recording), files, findings);
        return pair.rows().isEmpty()
                ? files.readerOf(pair.text()).read(source)
                : TableTranscript.listing(source, pair.rows());
    }

    private Recording examined(Path sound) {
        Recording whole = Objects.requireNonNullElseGet(examined.get(sound), () -> examiner.apply(sound));
        examined.put(sound, whole);
        return whole;
    }

    /** The corpus with each recording that has no text as an utterance with an empty one. */
    public static Corpus withUntranscribed(
            Corpus corpus, CorpusFiles files, Function<Path, Recording> examiner, Workers workers, Progress progress) {
        List<Finding> others = new ArrayList<>();
        List<Listing.Entry> entries =
                new ArrayList<>(files.list().map(Listing::untranscribed).orElse(List.of()));
        for (Finding finding : corpus.findings()) {
            String id = finding.subject();
            if (finding.kind() != Kind.AUDIO_WITHOUT_TEXT) {
                others.add(finding);
            } else if (files.list().isEmpty()) {
                Path sound = requireNonNull(files.sounds().get(id));
                entries.add(new Listing.Entry(id, sound, files.speakerOf(id), new Transcript("", sound, 0)));
            }
        }
        Corpus more =
                new CorpusReader(examiner, files.options(), workers).read(corpus.folder(), entries, others, progress);
        List<Utterance> all = new ArrayList<>(corpus.utterances());
        all.addAll(more.utterances());
        return corpus.withUtterances(all).withFindings(more.findings());
    }

    Corpus read(Path folder, List<Listing.Entry> entries, List<Finding> earlier, Progress progress) {
        return run(folder, tasksOf("", entries), new ArrayList<>(earlier), progress);
    }

    /**
     * Adds the sexes, where a table of speakers overrides those that a list gave, and notes the guessed encodings.
     *
     * @param guessed the encoding that was guessed for a file; null if none was
     */
    Corpus finished(
            Corpus corpus, Map<String, Sex> listed, Optional<Path> table, Function<Path, @Nullable Charset> guessed) {
        List<Finding> findings = new ArrayList<>(corpus.findings());
        Map<String, Sex> sexes = new HashMap<>(listed);
        table.ifPresent(file -> sexes.putAll(SpeakerTable.read(file, options.encoding(), corpus.speakers(), findings)));
        if (options.encoding() == null) {
            Set<Path> used = new HashSet<>(
                    table.filter(file -> !sexes.equals(listed)).stream().toList());
            corpus.utterances().forEach(each -> used.add(each.transcript().file()));
            findings.addAll(EncodingNotes.of(used, guessed));
        }
        return new Corpus(corpus.folder(), corpus.utterances(), sexes, findings, corpus.form());
    }

    private static List<Task> tasksOf(String format, List<Listing.Entry> entries) {
        return entries.stream()
                .map(entry -> new Task(
                        entry.id(), entry.sound(), (recording, findings) -> Listing.of(format, List.of(entry))))
                .toList();
    }

    private Corpus run(Path folder, List<Task> tasks, List<Finding> findings, Progress progress) {
        List<Utterance> utterances = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        Map<String, Sex> sexes = new HashMap<>();
        SortedMap<String, Integer> formats = new TreeMap<>();
        List<CorpusForm.TierUse> tiers = new ArrayList<>();
        for (Outcome outcome : workers.map(tasks, this::readOne, progress)) {
            findings.addAll(outcome.findings());
            sexes.putAll(outcome.listing().sexes());
            formats.merge(outcome.listing().format(), 1, Integer::sum);
            tiers.addAll(outcome.listing().tiers());
            for (Utterance utterance : outcome.utterances()) {
                if (ids.add(utterance.id())) {
                    utterances.add(utterance);
                } else {
                    Problem problem = Problem.of("finding.twoRecordings", utterance.id());
                    findings.add(new Finding(
                            Kind.DUPLICATE,
                            utterance.id(),
                            problem.in(utterance.recording().file())));
                }
            }
        }
        formats.remove("");
        return new Corpus(folder, utterances, sexes, findings, new CorpusForm(formats, tiers));
    }

    private Outcome readOne(Task task) {
        Kind fault = Kind.BAD_AUDIO;
        try {
            Recording whole = examined(task.sound());
            fault = Kind.BAD_TEXT;
            List<Finding> findings = new ArrayList<>();
            Outcome outcome = new Outcome(task.listing().apply(whole, findings), new ArrayList<>(), findings);
            fault = Kind.BAD_AUDIO;
            Groups.inOrder(
                            outcome.listing().entries(),
                            entry -> entry.sound().equals(whole.file()) ? task.sound() : entry.sound())
                    .forEach((sound, entries) -> {
                        List<Integer> channels = SpeakerChannels.of(entries, examined(sound), options);
                        IntStream.range(0, entries.size())
                                .forEach(
                                        i -> add(entries.get(i), examined(sound).onChannel(channels.get(i)), outcome));
                    });
            return outcome;
        } catch (InputException unreadable) {
            return new Outcome(
                    Listing.of("", List.of()), List.of(), List.of(new Finding(fault, task.id(), unreadable.first())));
        }
    }

    private static void add(Listing.Entry entry, Recording recording, Outcome outcome) {
        AudioInfo info = recording.info();
        long start = Math.max(0, Math.round(entry.start() * info.sampleRate()));
        long end = Math.min(info.samples(), Math.round(entry.end() * info.sampleRate()));
        Transcript text = entry.text();
        if (!(entry.start() < entry.end())) {
            Problem problem = Double.isNaN(entry.start() + entry.end())
                    ? Problem.of("finding.noTimes")
                    : Problem.of("finding.noLength", entry.start(), entry.end());
            outcome.findings().add(new Finding(Kind.BAD_TEXT, entry.id(), text.placed(problem)));
        } else if (start >= end || (Double.isFinite(entry.end()) && entry.end() > info.seconds() + END_SLACK_SECONDS)) {
            Problem problem = Problem.of("finding.pastTheEnd", entry.start(), entry.end(), info.seconds());
            outcome.findings().add(new Finding(Kind.BAD_TEXT, entry.id(), text.placed(problem)));
        } else {
            outcome.utterances().add(new Utterance(entry.id(), recording, start, end, entry.speaker(), text));
        }
    }
}
