package org.phonarbor.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;

/** Three prompts of the English sample as one recording, in which they start at 0.5, 3 and 6 s. */
public final class Prompts {
    public static final List<String> TEXTS =
            List.of("all circuits are busy now", "please check the number and dial again", "that conference is full");
    public static final double SECONDS = 8.2;

    private static final int RATE = 16_000;
    private static final Map<String, Double> STARTS =
            Map.of("all-circuits-busy-now", 0.5, "check-number-dial-again", 3.0, "conf-full", 6.0);

    private Prompts() {}

    public static Path soundOf(String name) {
        return Path.of("projects-sample/english-prompts/corpus/audio", name + ".flac");
    }

    public static void write(Path file) {
        float[] samples = new float[(int) (SECONDS * RATE)];
        STARTS.forEach((name, start) -> {
            Audio sound = AudioFile.read(soundOf(name));
            for (int n = 0; n < sound.length(); n++) {
                samples[(int) (start * RATE) + n] = sound.sample(n);
            }
        });
        TestFiles.wav(file, samples, RATE);
    }
}
