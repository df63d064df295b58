package org.phonarbor.format.corpus;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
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

    /**
     * Reads the files. The examiner describes a sound file, from a cache or by reading it, or throws
     * {@link InputException}.
     */
    public static Corpus read(
            CorpusFiles files, Function<Path, Recording> examiner, Workers workers, Progress progress) {
        List<Finding> findings = new ArrayList<>(files.findings());
        return read(
                files.folder(),
                Pairing.of(files, findings),
                files.speakerTable(),
                findings,
                examiner,
                workers,
                progress);
    }

    static Corpus read(
            Path folder,
            List<Pairing> pairings,
            Optional<Path> speakerTable,
            List<Finding> findings,
            Function<Path, Recording> examiner,
            Workers workers,
            Progress progress) {
        List<Utterance> utterances = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Outcome outcome : workers.map(pairings, pairing -> readOne(pairing, examiner), progress)) {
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
        Set<String> speakers = utterances.stream().map(Utterance::speaker).collect(Collectors.toSet());
        Map<String, Sex> sexes = speakerTable
                .map(table -> SpeakerTable.read(table, speakers, findings))
                .orElse(Map.of());
        return new Corpus(folder, utterances, sexes, findings);
    }

    /** The corpus with each recording that has no text as an utterance with an empty one. */
    public static Corpus withUntranscribed(
            Corpus corpus, CorpusFiles files, Function<Path, Recording> examiner, Workers workers, Progress progress) {
        Map<Boolean, List<Finding>> untranscribed = corpus.findings().stream()
                .collect(Collectors.partitioningBy(finding -> finding.kind() == Kind.AUDIO_WITHOUT_TEXT));
        List<Pairing> pairings = requireNonNull(untranscribed.get(true)).stream()
                .map(Finding::subject)
                .map(id -> {
                    Path sound = requireNonNull(files.sounds().get(id));
                    return new Pairing(id, sound, files.speakerOf(id), sound, new Transcript("", sound, 0));
                })
                .toList();
        List<Utterance> utterances = new ArrayList<>(corpus.utterances());
        List<Finding> findings = new ArrayList<>(requireNonNull(untranscribed.get(false)));
        for (Outcome outcome : workers.map(pairings, pairing -> readOne(pairing, examiner), progress)) {
            utterances.addAll(outcome.utterances());
            findings.addAll(outcome.findings());
        }
        return new Corpus(corpus.folder(), utterances, corpus.sexes(), findings);
    }

    private static Outcome readOne(Pairing pairing, Function<Path, Recording> examiner) {
        List<Finding> findings = new ArrayList<>();
        Kind fault = Kind.BAD_AUDIO;
        try {
            Recording recording = examiner.apply(pairing.sound());
            fault = Kind.BAD_TEXT;
            Transcript row = pairing.transcript();
            return new Outcome(
                    row == null
                            ? TranscriptFile.read(pairing, recording, findings)
                            : List.of(Utterance.whole(pairing.id(), recording, pairing.speaker(), row)),
                    findings);
        } catch (InputException unreadable) {
            return new Outcome(List.of(), List.of(new Finding(fault, pairing.id(), unreadable.first())));
        }
    }
}
