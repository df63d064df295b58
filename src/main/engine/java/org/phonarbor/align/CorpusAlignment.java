package org.phonarbor.align;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.EachSpeaker;
import org.phonarbor.apply.Known;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.cut.Cutter;
import org.phonarbor.feature.Features;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.AlignmentOptions;
import org.phonarbor.speech.SpeechRun;

/**
 * A corpus aligned with its transcripts.
 *
 * @param model with the dictionary that the texts were read with
 * @param utterances in the order of the corpus
 */
public record CorpusAlignment(
        TrainedModel model, AlignmentOptions options, Corpus corpus, List<AlignedUtterance> utterances) {

    private static final int WORDS_NAMED = 50;

    public static CorpusAlignment of(
            TrainedModel model,
            Corpus corpus,
            AlignmentOptions options,
            Known known,
            Workers workers,
            Progress progress) {
        progress.describe(Messages.get("align.aligning", corpus.utterances().size()));
        Cutter cutter = new Cutter(model.hmms(), model.analysis(), model.dictionary());
        EachSpeaker speakers = new EachSpeaker(model, options.speakers(), known, workers);
        Function<Utterance, List<Word>> words =
                each -> model.dictionary().wordsOf(each.transcript().text());
        InPieces inPieces = new InPieces(
                model,
                options,
                known,
                (some, part) -> cutter.cut(some, workers, part),
                (some, part) -> speakers.map(
                        some, () -> words, adapted -> () -> workerOf(adapted, options, known, part), part));
        return new CorpusAlignment(model, options, corpus, inPieces.align(corpus.utterances(), progress));
    }

    private static SpeechRun.Worker<AlignedUtterance> workerOf(
            TrainedModel model, AlignmentOptions options, Known known, Progress progress) {
        UtteranceAligner aligner = new UtteranceAligner(model, options, known, progress);
        return (utterance, analysed) -> {
            Supplier<Features> features = () -> known.featuresOf(utterance, model.analysis())
                    .map(kept -> model.hmms().transforms().apply(kept, utterance.speaker()))
                    .orElseGet(analysed);
            AlignedUtterance result = aligner.align(utterance, features);
            if (options.typed()) {
                result = result.asTyped(
                        model.dictionary().tokensOf(utterance.transcript().text()));
            }
            return options.states() ? result : result.withoutStates();
        };
    }

    /** With other results, and only their utterances. */
    public CorpusAlignment with(List<AlignedUtterance> others) {
        List<Utterance> spoken =
                others.stream().map(AlignedUtterance::utterance).toList();
        return new CorpusAlignment(model, options, corpus.withUtterances(spoken), others);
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
        long doubtful = count(AlignedUtterance::isDoubtful) - failed;
        return Messages.get("align.summary", utterances.size() - failed, utterances.size(), doubtful);
    }
}
