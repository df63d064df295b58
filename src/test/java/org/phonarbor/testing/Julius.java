package org.phonarbor.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.TextFile;

/** An installed Julius, found through JULIUS_BIN. Tests that need it are skipped without it. */
public final class Julius {
    private Julius() {}

    public static void assumeInstalled() {
        assumeTrue(!System.getenv().getOrDefault("JULIUS_BIN", "").isBlank(), "JULIUS_BIN is not set");
    }

    /** Runs a command of words separated by spaces, demands success, and returns what it printed. */
    public static String run(Path folder, String command) throws IOException, InterruptedException {
        assumeInstalled();
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        words.set(0, Path.of(System.getenv("JULIUS_BIN"), words.get(0)).toString());
        return Programs.run(folder, words);
    }

    /** The words that Julius hears in each utterance with an export's own configuration. */
    public static List<String> recognise(Path export, List<Utterance> utterances)
            throws IOException, InterruptedException {
        List<String> files = new ArrayList<>();
        for (Utterance utterance : utterances) {
            Audio audio = utterance.read();
            float[] samples = new float[audio.length()];
            IntStream.range(0, samples.length).forEach(i -> samples[i] = audio.sample(i));
            files.add(TestFiles.wav(export.resolve("speech/" + files.size() + ".wav"), samples, 16_000)
                    .toString());
        }
        TestFiles.text(export.resolve("speech.list"), String.join("\n", files) + "\n");
        return Arrays.stream(run(export, "julius -C julius.jconf -filelist speech.list")
                        .split("input speechfile: ", -1))
                .skip(1)
                .map(block -> Pattern.compile("sentence1:(.*)")
                        .matcher(block)
                        .results()
                        .findFirst()
                        .map(found -> found.group(1))
                        .orElse(""))
                .map(words -> String.join(" ", TextFile.fields(words.replaceAll("</?s>", ""))))
                .toList();
    }
}
