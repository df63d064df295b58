package org.phonarbor.format.corpus;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    private CorpusReader() {}

    private record Outcome(List<Utterance> utterances, List<Finding> findings) {}

    /** How each recording and its text are read. */
    record Examination(Function<Path, Recording> examiner, CorpusOptions options) {}

    /**
     * Reads the files. The examiner describes a sound file, from a cache or by reading it, or throws
     * {@link InputException}.
     */
    public static Corpus read(
            CorpusFiles files, Function<Path, Recording> examiner, Workers workers, Progress progress) {
        List<Finding> findings = new ArrayList<>(files.findings());
        Examination examination = new Examination(examiner, files.options());
        Optional<Listing> listing = files.listing();
        Corpus corpus = read(
                listing.map(Listing::root).orElse(files.folder()),
                listing.map(Listing::pairings).orElseGet(() -> Pairing.of(files, findings)),
                findings,
                examination,
                workers,
                progress);
        return withSpeakers(
                new Corpus(
                        corpus.folder(),
                        corpus.utterances(),
                        listing.map(Listing::sexes).orElse(Map.of()),
                        corpus.findings()),
                files.speakerTable(),
                files.options());
    }

    static Corpus read(
            Path folder,
            List<Pairing> pairings,
            List<Finding> findings,
            Examination examination,
            Workers workers,
            Progress progress) {
        // Many utterances may lie in one recording.
        Map<Path, Recording> examined = new ConcurrentHashMap<>();
        Examination once = new Examination(
                sound -> {
                    Recording known = examined.get(sound);
                    Recording recording =
                            known != null ? known : examination.examiner().apply(sound);
                    examined.put(sound, recording);
                    return recording;
                },
                examination.options());
        List<Utterance> utterances = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Outcome outcome : workers.map(pairings, pairing -> readOne(pairing, once), progress)) {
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

    static Corpus withSpeakers(Corpus corpus, Optional<Path> table, CorpusOptions options) {
        Set<String> speakers =
                corpus.utterances().stream().map(Utterance::speaker).collect(Collectors.toSet());
        List<Finding> findings = new ArrayList<>(corpus.findings());
        Map<String, Sex> sexes = new HashMap<>(corpus.sexes());
        table.ifPresent(file -> sexes.putAll(SpeakerTable.read(file, options.encoding(), speakers, findings)));
        return new Corpus(corpus.folder(), corpus.utterances(), sexes, findings);
    }

    /** The corpus with each recording that has no text as an utterance with an empty one. */
    public static Corpus withUntranscribed(
            Corpus corpus, CorpusFiles files, Function<Path, Recording> examiner, Workers workers, Progress progress) {
        Map<Boolean, List<Finding>> untranscribed = corpus.findings().stream()
                .collect(Collectors.partitioningBy(finding -> finding.kind() == Kind.AUDIO_WITHOUT_TEXT));
        List<Pairing> pairings = files.listing()
                .map(Listing::untranscribed)
                .orElseGet(() -> requireNonNull(untranscribed.get(true)).stream()
                        .map(Finding::subject)
                        .map(id -> {
                            Path sound = requireNonNull(files.sounds().get(id));
                            return new Pairing(id, sound, files.speakerOf(id), sound, new Transcript("", sound, 0));
                        })
                        .toList());
        Corpus more = read(
                corpus.folder(),
                pairings,
                new ArrayList<>(requireNonNull(untranscribed.get(false))),
                new Examination(examiner, files.options()),
                workers,
                progress);
        return new Corpus(
                corpus.folder(),
                Stream.concat(corpus.utterances().stream(), more.utterances().stream())
                        .toList(),
                corpus.sexes(),
                more.findings());
    }

    private static Outcome readOne(Pairing pairing, Examination examination) {
        List<Finding> findings = new ArrayList<>();
        Kind fault = Kind.BAD_AUDIO;
        try {
            Pairing.Part part = pairing.part();
            Recording recording = examination
                    .examiner()
                    .apply(pairing.sound())
                    .onChannel(
                            part.channel() > 0
                                    ? part.channel()
                                    : examination.options().channel());
            fault = Kind.BAD_TEXT;
            Transcript row = pairing.transcript();
            return new Outcome(
                    row == null
                            ? TranscriptFile.read(
                                    pairing, recording, examination.options().encoding(), findings)
                            : List.of(TranscriptFile.utteranceAt(
                                    part, Utterance.whole(pairing.id(), recording, pairing.speaker(), row))),
                    findings);
        } catch (InputException unreadable) {
            return new Outcome(List.of(), List.of(new Finding(fault, pairing.id(), unreadable.first())));
        }
    }
}
