package org.phonarbor.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.feature.Analysis;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** Finds everything that stands between a corpus and training, all at once. It changes nothing. */
public final class CorpusCheck {
    /** A phone with fewer examples cannot be trained well. */
    public static final int FEW_EXAMPLES = 10;

    private static final int FRAMES_PER_PHONE = 3;

    private static final double SPARE_SECONDS = 5;
    private static final double MAX_SECONDS_PER_PHONE = 1;

    private final Lexicon lexicon;
    private final Analysis.Frames frames;
    private final Rules rules;
    private final List<Finding> findings = new ArrayList<>();

    private final SortedMap<String, Integer> phoneCounts = new TreeMap<>();

    /**
     * What training accepts.
     *
     * @param unclear whether an unknown word is trained as unclear speech
     */
    public record Rules(double maxSeconds, boolean optionalEdges, boolean unclear) {}

    private CorpusCheck(Lexicon lexicon, Analysis.Frames frames, Rules rules) {
        this.lexicon = lexicon;
        this.frames = frames;
        this.rules = rules;
    }

    public static CheckedCorpus run(Corpus corpus, Lexicon lexicon, Analysis.Frames frames, double maxSeconds) {
        return run(corpus, lexicon, frames, maxSeconds, false);
    }

    /** With {@code optionalEdges}, an utterance needs no room for a silence at each end. */
    public static CheckedCorpus run(
            Corpus corpus, Lexicon lexicon, Analysis.Frames frames, double maxSeconds, boolean optionalEdges) {
        return run(corpus, lexicon, frames, new Rules(maxSeconds, optionalEdges, false));
    }

    public static CheckedCorpus run(Corpus corpus, Lexicon lexicon, Analysis.Frames frames, Rules rules) {
        CorpusCheck check = new CorpusCheck(lexicon, frames, rules);
        lexicon.phones().forEach(phone -> check.phoneCounts.put(phone, 0));
        Set<String> uncut = corpus.findings().stream()
                .filter(finding -> finding.kind() == Kind.UNCUT)
                .map(Finding::subject)
                .collect(Collectors.toSet());
        List<CheckedCorpus.Entry> entries = corpus.utterances().stream()
                .map(each -> Piece.hasNoText(each)
                        ? new CheckedCorpus.Entry(each, List.of(), Kind.UNTRANSCRIBED)
                        : uncut.contains(each.id())
                                ? new CheckedCorpus.Entry(each, List.of(), Kind.UNCUT)
                                : check.checkUtterance(each))
                .toList();
        check.checkRecordings(corpus.utterances().stream()
                .map(Utterance::recording)
                .distinct()
                .toList());
        check.findings.addAll(WordCheck.findings(corpus, lexicon));
        if (!lexicon.words().isEmpty()) {
            check.findings.addAll(new LackingWords(corpus, lexicon)
                    .findings(rules.unclear() && check.phoneCounts.containsKey(Phones.CATCH_ALL)));
        }
        if (uncut.isEmpty() && entries.stream().anyMatch(CheckedCorpus.Entry::isUsable)) {
            check.reportRarePhones();
        }
        return new CheckedCorpus(
                entries, Collections.unmodifiableSortedMap(check.phoneCounts), List.copyOf(check.findings));
    }

    private CheckedCorpus.Entry checkUtterance(Utterance utterance) {
        List<Word> said = lexicon.wordsOf(utterance.transcript().text());
        boolean unclear = rules.unclear() && phoneCounts.containsKey(Phones.CATCH_ALL);
        List<Word> words = said.stream()
                .filter(word -> word.isKnown() || unclear)
                .map(word -> word.isKnown() ? word : Word.event(word.spelling()))
                .toList();
        List<String> phones = words.stream()
                .flatMap(word -> word.pronunciations().get(0).phones().stream())
                .toList();
        Kind fault = words.size() == said.size() ? checkLength(utterance, phones.size()) : Kind.UNKNOWN_WORD;
        if (fault == null && !phoneCounts.containsKey(Phones.CATCH_ALL) && phones.contains(Phones.CATCH_ALL)) {
            fault = report(
                    Kind.BAD_TEXT,
                    utterance.id(),
                    Problem.of("finding.noEventModel", utterance.id())
                            .at(
                                    utterance.transcript().file(),
                                    utterance.transcript().line()));
        }
        if (fault == null) {
            phones.forEach(phone -> phoneCounts.computeIfPresent(phone, (key, count) -> count + 1));
        }
        return new CheckedCorpus.Entry(utterance, words, fault);
    }

    private @Nullable Kind checkLength(Utterance utterance, int phones) {
        Path audio = utterance.recording().file();
        int silences = rules.optionalEdges() ? 0 : 2;
        int framesNeeded = FRAMES_PER_PHONE * (phones + silences);
        if (phones == 0) {
            Transcript transcript = utterance.transcript();
            return report(
                    Kind.BAD_TEXT,
                    utterance.id(),
                    Problem.of("finding.emptyText", utterance.id()).at(transcript.file(), transcript.line()));
        }
        if (utterance.frames(frames) < framesNeeded) {
            double needed = (frames.windowMs() + (framesNeeded - 1) * frames.shiftMs()) / 1000;
            return report(
                    Kind.TOO_SHORT,
                    utterance.id(),
                    Problem.of("finding.tooShort", utterance.id(), utterance.seconds(), phones, needed, silences)
                            .in(audio));
        }
        if (utterance.seconds() > rules.maxSeconds()) {
            return report(
                    Kind.TOO_LONG,
                    utterance.id(),
                    Problem.of("finding.tooLong", utterance.id(), utterance.seconds(), rules.maxSeconds())
                            .in(audio));
        }
        Optional<Problem> tooLarge = AudioFile.lackOfRoom(utterance.recording().info(), frames.sampleRate(), audio);
        if (tooLarge.isPresent()) {
            return report(Kind.TOO_LONG, utterance.id(), tooLarge.get());
        }
        if (utterance.seconds() > SPARE_SECONDS + MAX_SECONDS_PER_PHONE * phones) {
            report(
                    Kind.LITTLE_TEXT,
                    utterance.id(),
                    Problem.of("finding.littleText", utterance.id(), utterance.seconds(), phones)
                            .in(audio));
        }
        return null;
    }

    private void checkRecordings(List<Recording> recordings) {
        recordings.stream()
                .filter(recording -> recording.info().sampleRate() < frames.sampleRate())
                .collect(Collectors.groupingBy(
                        recording -> recording.info().sampleRate(), TreeMap::new, Collectors.toList()))
                .forEach((rate, low) -> report(
                        Kind.LOW_RATE,
                        rate + " Hz",
                        Problem.of("finding.lowRate", low.size(), rate, frames.sampleRate())
                                .in(low.get(0).file())));
        List<Recording> mixed = recordings.stream()
                .filter(recording -> recording.info().channels() > 1 && recording.channel() == 0)
                .toList();
        if (!mixed.isEmpty()) {
            Path first = mixed.get(0).file();
            report(
                    Kind.MIXED_CHANNELS,
                    Folders.nameOf(first),
                    Problem.of("finding.mixedChannels", mixed.size()).in(first));
        }
        recordings.forEach(recording -> recording
                .clipping()
                .ifPresent(problem -> report(Kind.CLIPPED, Folders.nameOf(recording.file()), problem)));
    }

    private void reportRarePhones() {
        phoneCounts.forEach((phone, count) -> {
            if (count < FEW_EXAMPLES && !phone.equals(Phones.CATCH_ALL)) {
                List<String> words = lexicon.words().stream()
                        .filter(word -> word.pronunciations().stream()
                                .anyMatch(variant -> variant.phones().contains(phone)))
                        .limit(10)
                        .map(Word::spelling)
                        .toList();
                report(
                        Kind.RARE_PHONE,
                        phone,
                        Problem.of(
                                "finding.rarePhone", Phones.written(phone), count, Messages.some(words), words.size()));
            }
        });
    }

    private Kind report(Kind kind, String subject, Problem problem) {
        findings.add(new Finding(kind, subject, problem));
        return kind;
    }
}
