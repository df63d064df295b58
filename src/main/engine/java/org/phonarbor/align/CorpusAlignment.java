package org.phonarbor.align;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.AnalysisCheck;
import org.phonarbor.apply.Correlations;
import org.phonarbor.apply.EachSpeaker;
import org.phonarbor.apply.SpeechRun;
import org.phonarbor.apply.Vocabulary;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.cut.Cutter;
import org.phonarbor.feature.Analysis;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.use.OwnFeatures;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.UsersBoundaries;

/**
 * A corpus aligned with its transcripts.
 *
 * @param utterances in the order of the corpus
 * @param warnings what concerns the model or the dictionary, and no utterance in particular
 */
public record CorpusAlignment(
        ReadyModel model, Corpus corpus, List<AlignedUtterance> utterances, List<String> warnings) {
    private static final double READING_SHARE = 0.08;
    private static final int WORDS_NAMED = 50;

    /** Aligns the corpus that the model's settings name. */
    public static CorpusAlignment run(ReadyModel model, Workers workers, Progress progress) {
        return of(
                model,
                model.setup().speechToAlign(workers, progress.part(0, READING_SHARE)),
                workers,
                progress.part(READING_SHARE, 1));
    }

    public static CorpusAlignment of(ReadyModel given, Corpus corpus, Workers workers, Progress progress) {
        Vocabulary vocabulary =
                Vocabulary.of(given, Keys.ALIGN_DICTIONARY, corpus.texts()).listed(given);
        ReadyModel model = new Correlations(
                        AnalysisCheck.applied(given, corpus, vocabulary.lexicon(), progress), workers)
                .applied(Keys.ALIGN_CORRELATION, progress.part(0, 0));

        progress.describe(Messages.get("align.aligning", corpus.utterances().size()));
        Cutter cutter = new Cutter(model.model(), model.analysis(), vocabulary.lexicon());
        List<AlignedUtterance> placed = new InPieces(
                        model,
                        vocabulary.lexicon(),
                        (some, part) -> cutter.cut(some, workers, part),
                        (some, part) -> alignWhole(model, vocabulary.lexicon(), some, workers, part))
                .align(corpus.utterances(), progress);
        LanguageCheck language = new LanguageCheck(model, vocabulary.lexicon());
        List<AlignedUtterance> aligned = language.applyTo(placed);
        return new CorpusAlignment(
                model,
                corpus,
                aligned,
                Stream.of(
                                language.warningOn(aligned).stream().toList(),
                                model.warningsOn(corpus),
                                vocabulary.warnings(),
                                aligned.stream()
                                        .flatMap(each -> each.gaps().stream())
                                        .map(Problem::toString)
                                        .toList())
                        .flatMap(List::stream)
                        .toList());
    }

    private static List<AlignedUtterance> alignWhole(
            ReadyModel model, Lexicon lexicon, List<Utterance> utterances, Workers workers, Progress progress) {
        try (OwnFeatures own = OwnFeatures.open(model.setup().variant(), utterances, progress)) {
            return new EachSpeaker(model, SpeakerOptions.forAlignment(model.settings()), workers)
                    .map(
                            utterances,
                            () -> each -> lexicon.wordsOf(each.transcript().text()),
                            adapted -> () -> workerOf(adapted, lexicon, own, progress),
                            progress);
        }
    }

    private static SpeechRun.Worker<AlignedUtterance> workerOf(
            ReadyModel model, Lexicon lexicon, OwnFeatures own, Progress progress) {
        boolean states = model.settings().get(Keys.ALIGN_STATES);
        boolean typed = !model.settings().isDefault(Keys.ALIGN_LABELS);
        Analysis analysis = model.analysis();
        UtteranceAligner aligner = new UtteranceAligner(model, lexicon, progress);
        return (utterance, analysed) -> {
            AlignedUtterance plain = aligner.align(
                    utterance,
                    () -> own.of(utterance, analysis)
                            .map(kept -> model.model().transforms().apply(kept, utterance.speaker()))
                            .orElseGet(analysed));
            AlignedUtterance result = typed
                    ? plain.asTyped(lexicon.tokensOf(utterance.transcript().text()))
                    : plain;
            return states ? result : result.withoutStates();
        };
    }

    /**
     * Aligns an utterance again after its text or its boundaries were corrected. Under adaptation its speaker's other
     * utterances are aligned again too, as they share one adapted model.
     */
    public CorpusAlignment withCorrected(Utterance corrected, Progress progress) {
        return withCorrected(List.of(corrected), progress);
    }

    /** Takes in what was corrected since: {@code now} is the corpus with its present texts. */
    public CorpusAlignment withCorrectionsOf(Corpus now, Progress progress) {
        Map<String, Utterance> present =
                now.utterances().stream().collect(Collectors.toMap(Utterance::id, each -> each));
        UsersBoundaries users = new UsersBoundaries(model.setup());
        return withCorrected(
                utterances.stream()
                        .flatMap(each -> Stream.ofNullable(
                                        present.get(each.utterance().id()))
                                .filter(own -> {
                                    progress.checkCancelled();
                                    return !own.equals(each.utterance()) || !users.agreesWith(each, model.dictionary());
                                }))
                        .toList(),
                progress);
    }

    private CorpusAlignment withCorrected(List<Utterance> corrected, Progress progress) {
        Function<Utterance, List<Object>> keyOf =
                each -> List.of(each.id(), each.recording().checksum());
        Map<List<Object>, Utterance> changed =
                corrected.stream().collect(Collectors.toMap(keyOf, each -> each, (first, later) -> later));
        boolean perSpeaker = SpeakerOptions.forAlignment(model.settings()).isPerSpeaker();
        Set<String> speakers = corpus.utterances().stream()
                .filter(each -> perSpeaker && changed.containsKey(keyOf.apply(each)))
                .map(Utterance::speaker)
                .collect(Collectors.toSet());
        List<Utterance> affected = corpus.utterances().stream()
                .filter(each -> changed.containsKey(keyOf.apply(each)) || speakers.contains(each.speaker()))
                .map(each -> changed.getOrDefault(keyOf.apply(each), each))
                .toList();
        if (affected.isEmpty()) {
            return this;
        }
        Map<String, AlignedUtterance> again =
                of(model, corpus.withUtterances(affected), Workers.allCores(), progress).utterances().stream()
                        .collect(Collectors.toMap(each -> each.utterance().id(), each -> each));
        List<AlignedUtterance> all = utterances.stream()
                .map(each -> again.getOrDefault(each.utterance().id(), each))
                .toList();
        return new CorpusAlignment(
                model,
                corpus.withUtterances(
                        all.stream().map(AlignedUtterance::utterance).toList()),
                all,
                warnings);
    }

    public List<AlignedUtterance> worstFirst() {
        return utterances.stream().sorted(AlignedUtterance.WORST_FIRST).toList();
    }

    public long count(Predicate<AlignedUtterance> kind) {
        return utterances.stream().filter(kind).count();
    }

    /** Why each file or utterance that has no alignment has none. */
    public List<Problem> problems() {
        return Stream.concat(
                        corpus.faults().stream(),
                        utterances.stream().map(AlignedUtterance::failure).filter(Objects::nonNull))
                .toList();
    }

    /** The words that went to the catch-all, with their counts. */
    public SortedMap<String, Long> unknownWords() {
        return utterances.stream()
                .flatMap(each -> each.unknownWords().stream())
                .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()));
    }

    public Optional<String> describeUnknownWords() {
        SortedMap<String, Long> unknown = unknownWords();
        String listed = unknown.entrySet().stream()
                .sorted(Comparator.comparingLong(word -> -word.getValue()))
                .limit(WORDS_NAMED)
                .map(word -> word.getKey() + " (" + word.getValue() + ")")
                .collect(Collectors.joining(", ", "", unknown.size() > WORDS_NAMED ? ", …" : ""));
        return unknown.isEmpty()
                ? Optional.empty()
                : Optional.of(Messages.get("align.unknownWords", unknown.size(), listed));
    }

    /** The utterances of each recording in order of time, by the recording's id. */
    Map<String, List<AlignedUtterance>> byRecording() {
        return utterances.stream()
                .sorted(Comparator.comparingLong(each -> each.utterance().start()))
                .collect(Collectors.groupingBy(
                        each -> CorpusFiles.idOf(
                                corpus.folder(), each.utterance().recording()),
                        TreeMap::new,
                        Collectors.toList()));
    }

    public String summary() {
        long failed = count(each -> each.failure() != null);
        return Messages.get(
                "align.summary",
                utterances.size() - failed,
                utterances.size(),
                count(AlignedUtterance::isDoubtful) - failed);
    }

    /** The warnings, then why some files or references could not be used, then the unknown words. */
    public List<String> allWarnings(Optional<BoundaryReport> boundaries) {
        List<String> all = new ArrayList<>(warnings);
        problems().forEach(problem -> all.add(problem.toString()));
        boundaries.ifPresent(report -> report.problems().forEach(problem -> all.add(problem.toString())));
        describeUnknownWords().ifPresent(all::add);
        return all;
    }
}
