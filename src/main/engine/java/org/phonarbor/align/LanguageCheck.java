package org.phonarbor.align;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Dialogue;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Token;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;

/**
 * Tells a text in another language by how many of its words a large dictionary lacks. Their guessed pronunciations
 * follow the wrong spelling, and may still fit the sound well enough to pass.
 */
public record LanguageCheck(Lexicon lexicon) {
    /** A smaller dictionary may lack many words of its own language. */
    private static final int LARGE_DICTIONARY = 50_000;

    /** CMUdict lacks about 1 % of the words of English books. */
    private static final double OF_A_CORPUS = 0.2;

    private static final double OF_AN_UTTERANCE = 0.35;
    private static final int FEWEST_IN_AN_UTTERANCE = 4;
    private static final double CONFIDENCE = 0.1;

    /** Some utterances of a corpus, with a flag and a low confidence for each that seems foreign. */
    public List<AlignedUtterance> applyTo(List<AlignedUtterance> aligned, List<String> texts) {
        if (lexicon.original().size() < LARGE_DICTIONARY) {
            return aligned;
        }
        List<List<Word>> spoken = texts.stream().map(this::wordsOf).toList();
        List<Word> all = spoken.stream().flatMap(List::stream).toList();
        boolean corpus = lackingIn(all) > Math.max(1, OF_A_CORPUS * all.size());
        // Some short foreign texts are all in the dictionary, so most of a corpus speaks for the rest.
        long lackingMany = spoken.stream()
                .filter(words -> lackingIn(words) > OF_A_CORPUS * words.size())
                .count();
        boolean throughout = corpus && 2 * lackingMany > spoken.size();
        return aligned.stream()
                .map(each -> {
                    List<Word> words = wordsOf(each);
                    long lacking = lackingIn(words);
                    return throughout
                                    || (corpus && lacking > OF_A_CORPUS * words.size())
                                    || lacking >= Math.max(FEWEST_IN_AN_UTTERANCE, OF_AN_UTTERANCE * words.size())
                            ? each.doubted(AlignedUtterance.Flag.OTHER_LANGUAGE, CONFIDENCE)
                            : each;
                })
                .toList();
    }

    /** Says which utterances seem foreign or, if none does, which words were guessed. */
    public Optional<String> warningOn(List<AlignedUtterance> aligned) {
        List<AlignedUtterance> foreign = aligned.stream()
                .filter(each -> each.flags().contains(AlignedUtterance.Flag.OTHER_LANGUAGE))
                .toList();
        List<Word> words = (foreign.isEmpty() ? aligned : foreign)
                .stream().flatMap(each -> heardIn(each).stream()).toList();
        Stream<Word> doubted =
                words.stream().filter(word -> lexicon.doubtOf(word).isPresent());
        List<String> guessed = doubted.map(Word::spelling).distinct().toList();
        if (!foreign.isEmpty()) {
            return Optional.of(Messages.get(
                    "align.otherLanguage",
                    foreign.size(),
                    Messages.some(
                            foreign.stream().map(each -> each.utterance().id()).toList()),
                    100.0 * lackingIn(words) / Math.max(1, words.size())));
        }
        return guessed.isEmpty()
                ? Optional.empty()
                : Optional.of(Messages.get("finding.guessed", guessed.size(), Messages.some(guessed)));
    }

    /** The words of the reading that the sound has chosen. */
    private List<Word> heardIn(AlignedUtterance aligned) {
        return aligned.aligned()
                .filter(any -> !aligned.choices().isEmpty())
                .flatMap(segments -> new Dialogue(aligned.utterance().transcript(), lexicon).tokensOf(segments.words()))
                .map(tokens -> tokens.stream()
                        .map(Token::word)
                        .filter(word -> !word.isEvent())
                        .toList())
                .orElseGet(() -> wordsOf(aligned));
    }

    private List<Word> wordsOf(AlignedUtterance aligned) {
        return wordsOf(aligned.utterance().transcript().text());
    }

    private List<Word> wordsOf(String text) {
        return lexicon.wordsOf(text).stream().filter(word -> !word.isEvent()).toList();
    }

    private long lackingIn(List<Word> words) {
        return words.stream()
                .filter(word -> word.spelling().chars().noneMatch(Character::isDigit)
                        && (!word.isKnown() || lexicon.doubtOf(word).isPresent()))
                .count();
    }
}
