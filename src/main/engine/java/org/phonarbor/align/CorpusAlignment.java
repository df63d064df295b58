package org.phonarbor.align;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.settings.AlignmentOptions;

/**
 * A corpus aligned with its transcripts.
 *
 * @param model with the dictionary that the texts were read with
 * @param utterances in the order of the corpus
 */
public record CorpusAlignment(
        TrainedModel model, AlignmentOptions options, Corpus corpus, List<AlignedUtterance> utterances) {

    private static final int WORDS_NAMED = 50;
    private static final Set<Finding.Kind> UNREAD = Set.of(
            Finding.Kind.BAD_AUDIO,
            Finding.Kind.BAD_TEXT,
            Finding.Kind.AUDIO_WITHOUT_TEXT,
            Finding.Kind.DUPLICATE,
            Finding.Kind.SET_ASIDE);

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

    /** One finding for each recording, or stretch of one, that gave no utterance to align. */
    public List<Finding> unread() {
        Set<String> named =
                utterances.stream().map(each -> each.utterance().id()).collect(Collectors.toCollection(HashSet::new));
        return corpus.findings().stream()
                .filter(finding -> UNREAD.contains(finding.kind()) && named.add(finding.subject()))
                .toList();
    }

    public String summary() {
        long aligned = count(each -> each.failure() == null);
        long doubtful = count(each -> each.failure() == null && each.isDoubtful());
        long all = utterances.size()
                + unread().stream()
                        .filter(finding -> finding.kind() != Finding.Kind.SET_ASIDE)
                        .count();
        return Messages.get(
                aligned == all ? "align.summary" : "align.summary.failed", aligned, all, doubtful, all - aligned);
    }
}
