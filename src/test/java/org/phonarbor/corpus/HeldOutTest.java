package org.phonarbor.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.audio.AudioInfo;

class HeldOutTest {
    @ParameterizedTest
    @ValueSource(ints = {10, 25, 63, 65})
    void droppingATrainingSpeakerReplacesNoStablyHeldOutSpeaker(int count) {
        List<Utterance> all =
                IntStream.range(0, count).mapToObj(HeldOutTest::utteranceOf).toList();
        Set<String> before = HeldOut.chooseStably(all, 0.1).speakers();

        assertThat(before).hasSize((int) Math.round(0.1 * count));
        assertThat(all)
                .filteredOn(each -> !before.contains(each.speaker()))
                .allSatisfy(dropped -> assertThat(HeldOut.chooseStably(
                                        all.stream()
                                                .filter(each -> each != dropped)
                                                .toList(),
                                        0.1)
                                .speakers())
                        .hasSize((int) Math.round(0.1 * (count - 1)))
                        .isSubsetOf(before));
    }

    private static Utterance utteranceOf(int speaker) {
        Path file = Path.of("s" + speaker);
        return Utterance.whole(
                "s" + speaker + "/u",
                new Recording(file, new AudioInfo("WAV", 16_000, 1, 16, 100), 0, 0, null),
                "s" + speaker,
                new Transcript("a", file, 0));
    }
}
