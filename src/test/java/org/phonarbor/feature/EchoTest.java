package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.Surroundings;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.Spoilt;

/** Echo is simulated, so its decay is known. The sound is bursts of noise, which stop at once. */
class EchoTest {
    private static final int RATE = 16_000;
    private static final int PERIOD = RATE * 2 / 5;
    private static final int BURST = RATE / 5;

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6, 0.9})
    void theDecayIsFoundWithinAThird(double seconds) {
        Audio wet = Spoilt.echo(bursts(20), seconds, 1, new Random(1));

        assertThat(EchoEstimate.of(wet).decaySeconds()).isCloseTo(seconds, within(seconds / 3));
    }

    @Test
    void drySoundSilenceAndOneWordAreLeftAsTheyAre() {
        Audio oneWord = Spoilt.echo(bursts(1), 0.6, 1, new Random(1));
        Audio noisy = Spoilt.noise(bursts(20), 10, 1, new Random(2));
        for (Audio sound :
                List.of(bursts(20), noisy, oneWord, new Audio(new float[RATE], RATE), new Audio(new float[3], RATE))) {
            assertThat(EchoRemoval.from(sound)).isSameAs(sound);
        }
    }

    @Test
    void removalQuietensThePausesAndMovesNoOnset() {
        Audio wet = Spoilt.echo(bursts(20), 0.6, 1, new Random(1));
        Audio dry = EchoRemoval.from(wet);

        assertThat(dry.length()).isEqualTo(wet.length());
        assertThat(levelOf(dry, BURST + 480, BURST + 1600)).isLessThan(levelOf(wet, BURST + 480, BURST + 1600) - 10);
        assertThat(levelOf(dry, 0, 160)).isCloseTo(levelOf(wet, 0, 160), within(1.5));
    }

    @Test
    void aShortPartTakesTheEchoOfItsRecording() {
        Audio wet = Spoilt.echo(bursts(20), 0.6, 1, new Random(1));
        Audio part = wet.in(new Surroundings(() -> wet, new HashMap<>())).span(PERIOD, 2L * PERIOD);

        assertThat(EchoEstimate.around(part.resampled(8000)))
                .isEqualTo(EchoEstimate.of(wet))
                .isNotEqualTo(Echo.NONE);
    }

    /** The bursts fill about half the time, so they lie 3 dB above the mean that the noise is set against. */
    @Test
    void noiseAndBandwidthAreMeasured() {
        SoundQuality wide = SoundQuality.of(Spoilt.noise(bursts(20), 20, 0, new Random(2)));
        SoundQuality narrow = SoundQuality.of(Spoilt.noise(Spoilt.telephone(bursts(20)), 30, 0, new Random(2)));

        assertThat(wide.signalToNoise()).isCloseTo(23, within(2.0));
        assertThat(wide.bandwidth()).isGreaterThan(7900);
        assertThat(narrow.bandwidth()).isBetween(3600.0, 4300.0);
    }

    /**
     * Another channel adds the same to every cepstrum of a recording, and a turn's own sound must not be lost with it.
     */
    @Test
    void aTurnOfOneSoundKeepsWhatSetsItApartInItsRecording() {
        Audio narrow = Spoilt.telephone(bursts(20));
        float[] samples = new float[40 * PERIOD];
        bursts(40).copy(0, samples, samples.length);
        narrow.copy(0, samples, narrow.length());
        Audio recording = new Audio(samples, RATE);
        Audio turn = recording.span(160, BURST - 160);
        FrontEnd frontEnd = new FrontEnd(AnalysisSettings.analysisOf(Settings.DEFAULTS));

        Features alone = frontEnd.compute(turn, Progress.NONE);
        Features part = frontEnd.compute(turn.in(new Surroundings(() -> recording, new HashMap<>())), Progress.NONE);

        assertThat(meanTiltOf(alone)).isCloseTo(0, within(1e-3));
        assertThat(meanTiltOf(part)).isGreaterThan(3);
    }

    private static double meanTiltOf(Features features) {
        return IntStream.range(0, features.frames())
                .mapToDouble(t -> features.get(t, 0))
                .average()
                .orElseThrow();
    }

    /** Two periods in twenty are a pause. */
    private static Audio bursts(int count) {
        Random random = new Random(7);
        float[] samples = new float[count * PERIOD];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) random.nextGaussian()
                    * (n % PERIOD < BURST && n / PERIOD % 20 != 1 && n / PERIOD % 20 != 2 ? 2000 : 2);
        }
        return new Audio(samples, RATE);
    }

    /** In dB, over the same stretch of every period. */
    private static double levelOf(Audio sound, int from, int to) {
        double energy = 0;
        for (int n = 0; n < sound.length(); n++) {
            energy += n % PERIOD >= from && n % PERIOD < to ? sound.sample(n) * sound.sample(n) : 0;
        }
        return 10 * Math.log10(energy);
    }
}
