package org.phonarbor.recognise;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;

/**
 * What was said in an utterance. Both lists are empty if it has no text.
 *
 * @param phones without pauses, as alignment chooses them; empty if a word has no pronunciation
 */
public record Reference(List<Segment> words, List<Segment> phones) {
    /**
     * Takes the times and the pronunciations from an alignment. Without one, every token spans the utterance. Events
     * are no tokens.
     */
    static Reference of(Utterance utterance, List<Word> words, Optional<Segmentation> aligned) {
        Function<String, Segment> untimed = text -> new Segment(0, utterance.seconds(), text);
        boolean pronounceable = words.stream().allMatch(Word::isKnown);
        Set<String> events =
                words.stream().filter(Word::isEvent).map(Word::spelling).collect(Collectors.toSet());
        List<Segment> phones = aligned.map(Segmentation::phones)
                .orElseGet(() -> pronounceable
                        ? Word.firstPronunciations(words, false).stream()
                                .map(untimed)
                                .toList()
                        : List.of());
        List<Segment> said = aligned.map(Segmentation::words)
                .orElseGet(() -> Word.spellingsOf(words).stream().map(untimed).toList());
        Predicate<Segment> isScored = phone ->
                pronounceable && !Phones.isPause(phone.text()) && !phone.text().equals(Phones.CATCH_ALL);
        return new Reference(
                said.stream().filter(word -> !events.contains(word.text())).toList(),
                phones.stream().filter(isScored).toList());
    }

    public List<Segment> tokens(boolean ofPhones) {
        return ofPhones ? phones : words;
    }
}
