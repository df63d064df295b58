package org.phonarbor.corpus.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.testing.TimedTexts.Turn;

class ElanTiersTest extends CorpusTestBase {
    private static final String PHRASE = tier("ref", "", "Anna", timed("p", 1, 4, "1"));

    @Test
    void theWordsAreChosenOverTheirMorphemesInTheOrderOfTheirChain() {
        elan(tier(
                        "pieces",
                        "forms",
                        "",
                        part("m1", "w1", "", "dog") + part("m2", "w1", "m1", "-s") + part("m3", "w2", "", "bark"))
                + PHRASE
                + tier(
                        "forms",
                        "ref",
                        "",
                        part("w3", "p", "w2", "loudly") + part("w1", "p", "", "dogs") + part("w2", "p", "w1", "bark")));
        assertThat(read()).containsExactly("Anna 0.50-2.00 dogs|bark|loudly");
    }

    @Test
    void aPhraseKeepsItsTimesWhereATierLacksAWord() {
        elan(PHRASE
                + tier(
                        "forms",
                        "ref",
                        "",
                        timed("w1", 1, 2, "dogs") + timed("w2", 2, 3, "do") + timed("w3", 3, 4, "bark"))
                + tier("base", "forms", "", part("b1", "w1", "", "dog") + part("b3", "w3", "", "bark")));
        assertThat(read("corpus.tiers=base")).containsExactly("Anna 0.50-2.00 dog|bark");
    }

    @Test
    void aChildThatRepeatsItsParentIsNoSecondSpeaker() {
        elan(tier("story", "", "Anna", timed("p", 1, 4, "one two"))
                + tier("chunks", "story", "Coder", timed("c", 1, 4, "one two")));
        assertThat(read()).containsExactly("Anna 0.50-2.00 one|two");
    }

    @Test
    void eachSpeakerHasTheirOwnMicrophone() {
        for (String name : List.of("first", "second")) {
            float[] samples = TestFiles.sine(300, name.equals("first") ? 300 : 9000, 4, 16_000);
            IntStream.range(0, samples.length)
                    .filter(n -> n < 32_000 == name.equals("second"))
                    .forEach(n -> samples[n] /= 20);
            TestFiles.wav(file(name + ".wav"), samples, 16_000);
        }
        Path file = TimedTexts.write(
                file("talk"),
                "eaf",
                List.of(new Turn("Ben", 2100, 3900, "two"), new Turn("Anna", 100, 1900, "one")),
                4);
        TestFiles.text(
                file,
                TextFile.read(file)
                        .replaceAll(
                                "<MEDIA_DESCRIPTOR.*",
                                "<MEDIA_DESCRIPTOR MEDIA_URL=\"first.wav\"/><MEDIA_DESCRIPTOR MEDIA_URL=\"second.wav\"/>"));
        assertThat(read()).hasSize(2);
        assertThat(inputs.corpus().utterances())
                .map(each -> each.speaker() + " " + each.recording().file().getFileName())
                .containsOnly("Anna first.wav", "Ben second.wav");
        assertThat(findings()).doesNotContain("no transcript");
    }

    private void elan(String tiers) {
        sounds("talk.wav");
        text("talk.eaf", """
<ANNOTATION_DOCUMENT><HEADER/><TIME_ORDER><TIME_SLOT TIME_SLOT_ID="s1" TIME_VALUE="500"/>
<TIME_SLOT TIME_SLOT_ID="s2"/><TIME_SLOT TIME_SLOT_ID="s3"/>
<TIME_SLOT TIME_SLOT_ID="s4" TIME_VALUE="2000"/></TIME_ORDER>%s</ANNOTATION_DOCUMENT>
""".formatted(tiers));
    }

    private static String tier(String name, String parent, String participant, String annotations) {
        return "<TIER TIER_ID=\"%s\" PARENT_REF=\"%s\" PARTICIPANT=\"%s\">%s</TIER>"
                .formatted(name, parent, participant, annotations);
    }

    private static String timed(String id, int from, int to, String text) {
        return annotation("ALIGNABLE", id, "TIME_SLOT_REF1=\"s%d\" TIME_SLOT_REF2=\"s%d\"".formatted(from, to), text);
    }

    private static String part(String id, String whole, String previous, String text) {
        return annotation(
                "REF", id, "ANNOTATION_REF=\"%s\" PREVIOUS_ANNOTATION=\"%s\"".formatted(whole, previous), text);
    }

    private static String annotation(String kind, String id, String attributes, String text) {
        return "<ANNOTATION><%1$s_ANNOTATION ANNOTATION_ID=\"%2$s\" %3$s><ANNOTATION_VALUE>%4$s</ANNOTATION_VALUE></%1$s_ANNOTATION></ANNOTATION>"
                .formatted(kind, id, attributes, text);
    }
}
