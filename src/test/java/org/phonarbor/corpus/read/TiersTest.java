package org.phonarbor.corpus.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.testing.TimedTexts.Turn;

class TiersTest extends CorpusTestBase {
    @Test
    void aTranslationAndAReferenceAreReportedAndTheUserCanChoose() {
        grid(
                new Turn("ref", 500, 2000, "story.001"),
                new Turn("tx", 500, 2000, "pana kita"),
                new Turn("English", 500, 2000, "a fish"));

        assertThat(read()).containsExactly("corpus 0.50-2.00 pana|kita");
        assertThat(findings()).contains("“ref” (“story.001”)", "“English” (“a fish”)", "corpus.tiers");
        assertThat(read("corpus.tiers=Eng*=Tom")).containsExactly("Tom 0.50-2.00 a|fish");
        assertThat(findings()).contains("“tx” is not used, by choice");
    }

    @Test
    void wordsAndPhonesOfOneNameAreOneSpeaker() {
        grid(
                new Turn("Anna - words", 500, 900, "ab"),
                new Turn("Anna - words", 900, 1400, "ba"),
                new Turn("Anna - phones", 500, 700, "a"),
                new Turn("Anna - phones", 700, 900, "b"),
                new Turn("Ben - words", 2000, 3000, "ba"),
                new Turn("Ben - phones", 2000, 2500, "b"));

        assertThat(read()).map(line -> line.replaceAll(" .* ", " ")).containsExactly("Anna ab|ba", "Ben ba");
    }

    @Test
    void aTierCalledWordsKeepsItsTimesAndHidesNoOther() {
        grid(
                new Turn("words", 200, 1000, "one two"),
                new Turn("words", 3000, 3900, "three"),
                new Turn("Ben", 1500, 2500, "four"),
                new Turn("notes", 0, 100, "wind"));

        assertThat(read()).containsExactly("corpus 0.20-1.00 one|two", "corpus 3.00-3.90 three", "Ben 1.50-2.50 four");
        assertThat(findings()).contains("“notes” (“wind”) is not used");
    }

    @Test
    void aTierOfSpeakersNamesThem() {
        grid(
                new Turn("turns", 0, 2000, "Anna"),
                new Turn("turns", 2000, 4000, "Ben"),
                new Turn("utterances", 200, 1000, "one"),
                new Turn("utterances", 2100, 3000, "two"));
        assertThat(read()).containsExactly("Anna 0.20-1.00 one", "Ben 2.10-3.00 two");
    }

    @Test
    void anAlignmentOfMausIsJoinedAgain() {
        grid(
                new Turn("ORT-MAU", 500, 900, "ab"),
                new Turn("ORT-MAU", 900, 1400, "ba"),
                new Turn("KAN-MAU", 500, 900, "a b"),
                new Turn("MAU", 0, 500, "<p:>"));
        assertThat(read()).map(line -> line.replaceAll(" .* ", " ")).containsExactly("corpus ab|ba");
    }

    @Test
    void numbersOfClipsAndNamesOfSectionsAreNoSpeechButAListenerIs() {
        grid(
                new Turn("clip", 0, 4000, "1"),
                new Turn("part", 0, 3900, "Intro"),
                new Turn("Anna", 200, 2000, "one two three"),
                new Turn("Ben", 1000, 1300, "mhm"));
        assertThat(read()).containsExactly("Anna 0.20-2.00 one|two|three", "Ben 1.00-1.30 mhm");
    }

    @Test
    void ofManyParallelTiersOneIsSpeech() {
        grid(IntStream.range(0, 300)
                .mapToObj(n -> new Turn("t" + n, 500, 2000, "one two"))
                .toArray(Turn[]::new));
        assertThat(read()).hasSize(1);
        grid(IntStream.range(0, 1001)
                .mapToObj(n -> new Turn("t" + n, 500, 2000, "one two"))
                .toArray(Turn[]::new));
        assertThat(read()).isEmpty();
        assertThat(findings()).contains("1,001 tiers");
    }

    @Test
    void fourSpeakersShareTwoChannelsByTheirLoudness() {
        grid(
                new Turn("A", 0, 1000, "one"),
                new Turn("B", 2000, 3000, "two"),
                new Turn("C", 1000, 2000, "three"),
                new Turn("D", 3000, 4000, "four"));
        stereo(n -> n < 2 * RATE ? 500 : 9000, n -> n < 2 * RATE ? 9000 : 500);
        assertThat(channels()).containsExactly(2, 1, 2, 1);
    }

    @Test
    void eachSpeakerGetsAChannelByOrderUnlessTheSoundSaysOtherwise() {
        grid(new Turn("Anna", 0, 2000, "one"), new Turn("Ben", 2000, 4000, "two"));

        stereo(n -> 3000, n -> 3000);
        assertThat(channels()).containsExactly(1, 2);
        assertThat(findings()).contains("each speaker has a channel");
        assertThat(channels("corpus.speakerChannels=Anna=2, Ben=1")).containsExactly(2, 1);
        assertThat(channels("corpus.speakerChannels=none")).containsExactly(0, 0);

        stereo(n -> n < 2 * RATE ? 500 : 9000, n -> n < 2 * RATE ? 9000 : 500);
        assertThat(channels()).containsExactly(2, 1);
    }

    @Test
    void aCopiedChannelIsNobodysAndChannelsThatCancelAreNotAveraged() {
        grid(new Turn("Anna", 0, 2000, "one"), new Turn("Ben", 2000, 4000, "two"));
        Path mono = TestFiles.wav(root.resolve("mono.wav"), TestFiles.sine(440, 5000, 4, RATE), RATE);

        Programs.sox(mono, file("talk.wav"), "remix", 1, 1);
        assertThat(channels()).containsExactly(0, 0);
        Programs.sox(mono, file("talk.wav"), "remix", 1, "1v-1");
        assertThat(channels()).containsExactly(1, 1);
        assertThat(findings()).contains("talk.wav", "cancel");
    }

    private List<Integer> channels(String... assignments) {
        read(assignments);
        return inputs.corpus().utterances().stream()
                .map(each -> each.recording().channel())
                .toList();
    }

    /** Two channels of unrelated noise, each with its level at every sample. */
    private void stereo(IntUnaryOperator left, IntUnaryOperator right) {
        Random random = new Random(1);
        ByteBuffer data = ByteBuffer.allocate(16 * RATE).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; n < 4 * RATE; n++) {
            data.putShort((short) (left.applyAsInt(n) * (random.nextDouble() - 0.5)))
                    .putShort((short) (right.applyAsInt(n) * (random.nextDouble() - 0.5)));
        }
        TestFiles.bytes(file("talk.wav"), TestFiles.wavBytes(1, 2, 16, RATE, data.array()));
    }

    private void grid(Turn... turns) {
        sounds("talk.wav");
        TimedTexts.write(file("talk"), "TextGrid", List.of(turns), 4);
    }
}
