package org.phonarbor.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;

class AnnotationTest {
    private static final List<Segment> PHONES = List.of(
            new Segment(0, 1, "sil"),
            new Segment(1, 2, "a"),
            new Segment(2, 3, "m"),
            new Segment(3, 4, "i"),
            new Segment(4, 5, "sil"));
    private static final Annotation AM_I = new Annotation(
            new Segmentation(List.of(new Segment(1, 3, "am"), new Segment(3, 4, "i")), PHONES, PHONES),
            Authorship.NONE);

    @Test
    void anAddedBoundaryIsFixedAndItsRemovalGivesThePhoneBack() {
        Annotation split = AM_I.split(1.5);
        assertThat(split.segments().phones()).map(Segment::text).containsExactly("sil", "a", "a", "m", "i", "sil");
        assertThat(split.fixed()).containsExactly(1.5);
        assertThat(split.moved(1.4, 1.7).fixed()).containsExactly(1.7);
        assertThat(split.toggled(1.6).fixed()).isEmpty();
        assertThat(split.joined(1.6))
                .returns(AM_I.segments(), Annotation::segments)
                .returns(Set.of(), Annotation::fixed);
    }

    @Test
    void wordsFollowTheirPhones() {
        assertThat(AM_I.split(0.5).relabelled(0.7, "ʔ").segments().words().get(0))
                .isEqualTo(new Segment(0.5, 3, "am"));
        assertThat(AM_I.relabelled(2.5, " ").segments().words().get(0)).isEqualTo(new Segment(1, 2, "am"));
        assertThat(AM_I.joined(4).segments().words().get(1)).isEqualTo(new Segment(3, 5, "i"));
        assertThat(AM_I.joined(1).segments().words().get(0)).isEqualTo(new Segment(2, 3, "am"));
    }

    @Test
    void anEditThatCannotBeMadeSaysWhy() {
        assertThatThrownBy(() -> AM_I.joined(3)).hasMessageContaining("“i” without a phone");
        assertThatThrownBy(() -> AM_I.split(2)).hasMessageContaining("boundary here already");
        assertThatThrownBy(() -> AM_I.relabelled(1.5, "a i")).hasMessageContaining("one phone");
    }

    @Test
    void aPronunciationThatTheDictionaryLacksIsNamed() {
        Lexicon lexicon = new Lexicon(List.of(
                new Word("am", List.of(Pronunciation.of("a", "m"))), new Word("i", List.of(Pronunciation.of("i")))));
        assertThat(AM_I.wordBeyond(new Transcript("am I", Path.of(""), 0), lexicon, ContextRules.NONE))
                .isEmpty();
        assertThat(AM_I.relabelled(2.5, "n")
                        .wordBeyond(new Transcript("am I", Path.of(""), 0), lexicon, ContextRules.NONE))
                .contains(new Word("am", List.of(Pronunciation.of("a", "n"))));
    }
}
