package org.phonarbor.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.WavWriter;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;

class VoiceTest {
    @TempDir
    Path root;

    @Test
    void onlyALongRecordingIsAVoiceByItself() {
        assertThat(Voice.automatic("a", utteranceOf("one", 3))).isEqualTo(Voice.automatic("a", utteranceOf("two", 20)));
        assertThat(Voice.automatic("a", utteranceOf("three", 40)))
                .isNotEqualTo(Voice.automatic("a", utteranceOf("four", 40)));
    }

    @Test
    void aSampleHasEnoughSpeechAndDoesNotDependOnTheRest() {
        List<Utterance> all =
                IntStream.range(0, 30).mapToObj(n -> utteranceOf("u" + n, 10)).toList();
        List<Utterance> sample = Voice.sampleOf(all);
        List<Utterance> fewer = new ArrayList<>(all);
        Collections.reverse(fewer);
        fewer.remove(
                all.stream().filter(each -> !sample.contains(each)).findFirst().orElseThrow());

        assertThat(sample).hasSize(9).isEqualTo(Voice.sampleOf(fewer));
        assertThat(Voice.sampleOf(List.of(utteranceOf("word", 2)))).isEmpty();
    }

    private Utterance utteranceOf(String name, int seconds) {
        Path file = root.resolve(name + ".wav");
        WavWriter.write(file, new Audio(new float[8000 * seconds], 8000));
        return Utterance.whole(name, Recording.glance(file, null), "a", new Transcript("a", file, 1));
    }
}
