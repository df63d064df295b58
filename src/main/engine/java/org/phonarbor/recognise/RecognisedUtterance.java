package org.phonarbor.recognise;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Problem;
import org.phonarbor.score.Edit;
import org.phonarbor.score.Scorecard;

/**
 * What recognition made of an utterance.
 *
 * @param hypothesis each word with the pronunciation that was recognised; none if it failed
 * @param failure why there is no result
 */
public record RecognisedUtterance(
        Utterance utterance,
        Reference reference,
        List<Word> hypothesis,
        @Nullable Problem failure) {
    public List<String> referenceTokens(boolean inPhones) {
        return reference.tokens(inPhones).stream().map(Segment::text).toList();
    }

    public List<String> hypothesisTokens(boolean inPhones) {
        List<Word> words = hypothesis.stream().filter(word -> !word.isEvent()).toList();
        return inPhones
                ? Word.firstPronunciations(words, false).stream()
                        .filter(phone -> !Phones.isPause(phone))
                        .toList()
                : Word.spellingsOf(words);
    }

    /** Nothing if there is no reference. With no result, every token counts as deleted. */
    Optional<Scorecard.Line> compared(boolean inPhones) {
        return referenceTokens(inPhones).isEmpty()
                ? Optional.empty()
                : Optional.of(new Scorecard.Line(
                        utterance, Edit.between(referenceTokens(inPhones), hypothesisTokens(inPhones))));
    }

    /** Where an edit lies: at its reference token or, for an insertion, across those on both sides. */
    public Segment placeOf(Edit edit, boolean inPhones) {
        List<Segment> tokens = reference.tokens(inPhones);
        int index = edit.referenceIndex();
        return edit.kind() != Edit.Kind.INSERTION
                ? tokens.get(index)
                : new Segment(
                        index == 0 ? 0 : tokens.get(index - 1).start(),
                        index == tokens.size()
                                ? utterance.seconds()
                                : tokens.get(index).end(),
                        edit.hypothesis());
    }
}
