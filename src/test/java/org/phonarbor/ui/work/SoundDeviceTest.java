package org.phonarbor.ui.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.Phonarbor;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.io.TextFile;
import org.phonarbor.project.Project;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SoundDevice;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;

/** The sound is a ramp, so each sample that is heard tells where in the sound it came from. */
class SoundDeviceTest {
    private static final int RATE = SoundDevice.RATE;
    private static final int TEN_MS = RATE / 100;

    @TempDir
    Path root;

    /** Plays 0.5 to 0.8 s of the ramp as the Signal view does, once or in a loop for over a second. */
    public static void main(String[] arguments) {
        WindowThread window = new WindowThread();
        SoundPlayer player = new SoundPlayer(window.jobs(), failure -> {
            throw failure;
        });
        boolean looped = Boolean.parseBoolean(arguments[0]);
        AtomicInteger rounds = new AtomicInteger();
        player.positionProperty()
                .subscribe((before, now) -> rounds.addAndGet(now.doubleValue() < before.doubleValue() ? 1 : 0));
        player.play(() -> new Audio(ramp(), RATE), new TimeSpan(0.5, 0.8), looped);
        window.runUntil(() -> !player.isPlaying() || rounds.get() == 4);
        System.exit(0);
    }

    private static float[] ramp() {
        float[] samples = new float[3 * RATE / 2];
        IntStream.range(0, samples.length).forEach(n -> samples[n] = n + 1);
        return samples;
    }

    @Test
    void whatIsHeardIsTheSelectionOnceOrInALoop() throws IOException, InterruptedException {
        try (SoundDevice device = new SoundDevice(root)) {
            List<Integer> once = soundIn(device.capture(Programs.java("128m", SoundDeviceTest.class, false)));
            assertThat(once.get(0)).isCloseTo(RATE / 2, within(TEN_MS));
            assertThat(once.get(once.size() - 1)).isCloseTo(RATE * 8 / 10, within(TEN_MS));
            assertThat(once.size()).isCloseTo(RATE * 3 / 10, within(TEN_MS));
            assertThat(once).isSorted();

            List<Integer> looped = soundIn(device.capture(Programs.java("128m", SoundDeviceTest.class, true)));
            assertThat(looped).allMatch(sample -> sample > RATE / 2 && sample <= RATE * 8 / 10);
            assertThat(Collections.frequency(looped, RATE * 7 / 10)).isGreaterThanOrEqualTo(3);
        }
    }

    @Test
    void aSentenceFromTheMicrophoneIsRecognisedAndAligned() throws IOException, InterruptedException {
        Project project = TrainedProjects.in(root);
        Path spoken = root.resolve("corpus/s0/u0.wav");
        Path take = root.resolve("take.wav");
        try (SoundDevice device = new SoundDevice(root.resolve("device"))) {
            Process recording = device.process(Programs.java(
                            "256m",
                            Phonarbor.class,
                            "record",
                            project.folder(),
                            "--out",
                            take,
                            "--seconds",
                            3,
                            "--json"))
                    .start();
            while (recording.isAlive()
                    && device.start(List.of("pactl", "list", "short", "source-outputs"))
                                    .getInputStream()
                                    .readAllBytes()
                                    .length
                            == 0) {
                Thread.sleep(20);
            }
            // The model has never heard the exact silence of a virtual device, so the sentence comes with more of its
            // own.
            Programs.sox("-n", "-r", RATE, "-b", 16, root.resolve("hiss.wav"), "synth", 3, "whitenoise", "vol", 0.008);
            Programs.sox(spoken, root.resolve("hiss.wav"), root.resolve("played.wav"));
            device.start(List.of(
                    "paplay", "--latency-msec=20", root.resolve("played.wav").toString()));
            JsonNode words = new ObjectMapper().readTree(recording.getInputStream());
            assertThat(recording.waitFor()).isZero();

            Audio heard = AudioFile.read(take).resampled(RATE);
            Audio said = AudioFile.read(spoken);
            assertThat(heard.seconds()).isCloseTo(3, within(0.01));
            assertThat(lengthOfSpeech(heard)).isCloseTo(lengthOfSpeech(said), within(TEN_MS));
            assertThat(words.findValuesAsText("word"))
                    .containsSequence(TextFile.fields(TextFile.read(root.resolve("corpus/s0/u0.lab"))));
        }
    }

    @Test
    void withNoInputDeviceItSaysSo() throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(Programs.java(
                        "256m",
                        Phonarbor.class,
                        "record",
                        TrainedProjects.in(root).folder(),
                        "--out",
                        root.resolve("take.wav")))
                .redirectErrorStream(true);
        command.environment()
                .put(
                        "ALSA_CONFIG_PATH",
                        TestFiles.text(root.resolve("empty.conf"), "").toString());
        assumeTrue(System.getProperty("os.name").equals("Linux"), "only ALSA can be told to have no device");
        Process recording = command.start();
        assertThat(new String(recording.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("no input device");
        assertThat(recording.waitFor()).isEqualTo(1);
        assertThat(root.resolve("take.wav")).doesNotExist();
    }

    private static List<Integer> soundIn(short[] samples) {
        return IntStream.range(0, samples.length)
                .map(n -> samples[n])
                .filter(sample -> sample != 0)
                .boxed()
                .toList();
    }

    private static int lengthOfSpeech(Audio sound) {
        IntSummaryStatistics loud = IntStream.range(0, sound.length())
                .filter(n -> Math.abs(sound.sample(n)) > 2000)
                .summaryStatistics();
        return loud.getMax() - loud.getMin();
    }
}
