package org.phonarbor.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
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

    public static CheckedCorpus run(Corpus corpus, Lexicon lexicon, Analysis.Frames frames, Rules rules) {
        CorpusCheck check = new CorpusCheck(lexicon, frames, rules);
        lexicon.phones().forEach(phone -> check.phoneCounts.put(phone, 0));
        Set<String> uncut = corpus.findings().stream()
                .filter(finding -> finding.kind() == Kind.UNCUT)
                .map(Finding::subject)
                .collect(Collectors.toSet());
        List<CheckedCorpus.Entry> entries = new ArrayList<>();
        for (Utterance each : corpus.utterances()) {
            Kind lack = Piece.hasNoText(each) ? Kind.UNTRANSCRIBED : uncut.contains(each.id()) ? Kind.UNCUT : null;
            entries.add(lack == null ? check.checkUtterance(each) : new CheckedCorpus.Entry(each, List.of(), lack));
        }
        check.checkRecordings(
                Groups.inOrder(corpus.utterances(), Utterance::recording).keySet());
        check.findings.addAll(WordCheck.findings(corpus, lexicon));
        if (!lexicon.written().isEmpty()) {
            check.findings.addAll(new LackingWords(corpus, lexicon).findings(check.trainsUnclear()));
        }
        if (uncut.isEmpty() && entries.stream().anyMatch(CheckedCorpus.Entry::isUsable)) {
            check.reportRarePhones();
        }
        return new CheckedCorpus(
                entries, Collections.unmodifiableSortedMap(check.phoneCounts), List.copyOf(check.findings));
    }

    private CheckedCorpus.Entry checkUtterance(Utterance utterance) {
        List<Word> said = lexicon.wordsOf(utterance.transcript().text());

        List<Word> words = said.stream()
                .filter(word -> word.isKnown() || trainsUnclear())
                .map(word -> word.isKnown() ? word : Word.event(word.spelling()))
                .toList();
        List<String> phones = words.stream()
                .flatMap(word -> word.pronunciations().get(0).phones().stream())
                .toList();
        Kind fault = words.size() == said.size() ? checkLength(utterance, phones.size()) : Kind.UNKNOWN_WORD;
        if (fault == null && !phoneCounts.containsKey(Phones.CATCH_ALL) && phones.contains(Phones.CATCH_ALL)) {
            Problem problem = Problem.of("finding.noEventModel", utterance.id());
            fault = report(Kind.BAD_TEXT, utterance.id(), utterance.transcript().placed(problem));
        }
        if (fault == null) {
            phones.forEach(phone -> phoneCounts.computeIfPresent(phone, (key, count) -> count + 1));
        }
        return new CheckedCorpus.Entry(utterance, words, fault);
    }

    private boolean trainsUnclear() {
        return rules.unclear() && phoneCounts.containsKey(Phones.CATCH_ALL);
    }

    private @Nullable Kind checkLength(Utterance utterance, int phones) {
        String id = utterance.id();
        double seconds = utterance.seconds();
        Path audio = utterance.recording().file();
        int silences = rules.optionalEdges() ? 0 : 2;
        int framesNeeded = FRAMES_PER_PHONE * (phones + silences);
        if (phones == 0 && !lexicon.marksIn(utterance.transcript().text()).isEmpty()) {
            return Kind.PAUSE;
        }
        if (phones == 0) {
            return report(Kind.BAD_TEXT, id, utterance.transcript().placed(Problem.of("finding.emptyText", id)));
        }
        if (utterance.frames(frames) < framesNeeded) {
            double needed = (frames.windowMs() + (framesNeeded - 1) * frames.shiftMs()) / 1000;
            Problem problem = Problem.of("finding.tooShort", id, seconds, phones, needed, silences);
            return report(Kind.TOO_SHORT, id, problem.in(audio));
        }
        if (seconds > rules.maxSeconds()) {
            Problem problem = Problem.of("finding.tooLong", id, seconds, rules.maxSeconds());
            return report(Kind.TOO_LONG, id, problem.in(audio));
        }
        Optional<Problem> tooLarge = AudioFile.lackOfRoom(utterance.recording().info(), frames.sampleRate(), audio);
        if (tooLarge.isPresent()) {
            return report(Kind.TOO_LONG, id, tooLarge.get());
        }
        if (seconds > SPARE_SECONDS + MAX_SECONDS_PER_PHONE * phones) {
            Problem problem = Problem.of("finding.littleText", id, seconds, phones);
            report(Kind.LITTLE_TEXT, id, problem.in(audio));
        }
        return null;
    }

    private void checkRecordings(Set<Recording> recordings) {
        Groups.sorted(recordings, each -> each.info().sampleRate())
                .headMap(frames.sampleRate())
                .forEach((rate, low) -> {
                    Problem problem = Problem.of("finding.lowRate", low.size(), rate, frames.sampleRate());
                    report(Kind.LOW_RATE, rate + " Hz", problem.in(low.get(0).file()));
                });
        List<Path> mixed = new ArrayList<>();
        for (Recording each : recordings) {
            each.clipping().ifPresent(problem -> report(Kind.CLIPPED, Folders.nameOf(each.file()), problem));
            if (each.info().channels() > 1 && each.channel() == 0) {
                mixed.add(each.file());
            }
        }
        if (!mixed.isEmpty()) {
            Problem problem = Problem.of("finding.mixedChannels", mixed.size()).in(mixed.get(0));
            report(Kind.MIXED_CHANNELS, Folders.nameOf(mixed.get(0)), problem);
        }
    }

    private void reportRarePhones() {
        phoneCounts.forEach((phone, count) -> {
            if (count < FEW_EXAMPLES && !phone.equals(Phones.CATCH_ALL)) {
                Predicate<Word> hasPhone = word -> word.pronunciations().stream()
                        .anyMatch(variant ->
                                variant.labels().stream().map(lexicon::phoneOf).anyMatch(phone::equals));
                List<String> words = Word.spellingsOf(
                        lexicon.written().stream().filter(hasPhone).limit(10).toList());
                Problem problem = Problem.of(
                        "finding.rarePhone", Phones.written(phone), count, Messages.some(words), words.size());
                report(Kind.RARE_PHONE, phone, problem);
            }
        });
    }

    private Kind report(Kind kind, String subject, Problem problem) {
        findings.add(new Finding(kind, subject, problem));
        return kind;
    }
}
