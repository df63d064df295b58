package org.phonarbor.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.use.ReadyModel;

/**
 * A place where a word was spoken, in seconds from the start of its utterance.
 *
 * @param phones as the model heard it; empty if there is no model yet, and the span is then the whole utterance
 */
public record WordExample(Utterance utterance, double start, double end, String phones) {
    private static final int MOST = 4;

    /** The first few examples of a word. */
    public static List<WordExample> of(Variant variant, Word word, Progress progress) {
        Lexicon lexicon = variant.inputs().lexicon();
        Optional<ReadyModel> model =
                variant.hasModel() ? Optional.of(ReadyModel.of(variant, Use.ALIGNING)) : Optional.empty();
        return variant.inputs().corpus().utterances().stream()
                .filter(each -> lexicon.wordsOf(each.transcript().text()).stream()
                        .anyMatch(other -> other.spelling().equals(word.spelling())))
                .limit(MOST)
                .map(each -> model.flatMap(ready ->
                                ready.alignOne(each, each::read, progress).aligned())
                        .flatMap(segments -> within(each, segments, word))
                        .orElse(new WordExample(each, 0, each.seconds(), "")))
                .toList();
    }

    private static Optional<WordExample> within(Utterance utterance, Segmentation segments, Word word) {
        for (Segment found : segments.words()) {
            if (found.text().equalsIgnoreCase(word.spelling())) {
                String phones = segments.phones().stream()
                        .filter(phone -> found.contains(phone.middle()))
                        .map(phone -> Phones.written(phone.text()))
                        .collect(Collectors.joining(" "));
                return Optional.of(new WordExample(utterance, found.start(), found.end(), phones));
            }
        }
        return Optional.empty();
    }
}
