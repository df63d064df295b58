package org.phonarbor.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.model.StartModel;
import org.phonarbor.testing.TestFiles;

/**
 * Makes the ready English model and the models that projects and cutting start from, and writes them into
 * {@code resources}. Arguments: the folders of Mini LibriSpeech and speechocean762, CMUdict, and a new folder to work
 * in.
 */
public final class EnglishRecipe {
    private static final String READY_STAGE = "mono-16";
    private static final Path RESOURCES = Path.of("resources");

    /** A start model has few parameters, so one utterance in so many is enough. */
    private static final int NARROW_STRIDE = 5;

    private static final List<String> SETTINGS = List.of(
            "heldOut.fraction=0",
            "marks.events=*ed",
            "training.start=flat",
            "dictionary.shareVariants=false",
            "training.keepStart=false",
            "analysis.byRecording=false",
            "mono.mixtures=16");

    private EnglishRecipe() {}

    public static void main(String[] arguments) throws IOException {
        Path dictionary = Path.of(arguments[2]);
        Path work = Path.of(arguments[3]);
        List<EnglishSpeech.Source> all = new ArrayList<>(EnglishSpeech.ofLibriSpeech(Path.of(arguments[0])));
        all.addAll(EnglishSpeech.ofSpeechOcean(Path.of(arguments[1])));
        EnglishSpeech.write(all, 1, false, work.resolve("clean-speech"));
        EnglishSpeech.write(all, 1, true, work.resolve("wide-speech"));
        EnglishSpeech.write(all, NARROW_STRIDE, true, work.resolve("narrow-speech"));

        // Spoilt speech would teach its blurred boundaries, so it is held to those of the same speech when clean.
        // The clean speech starts by energy, so that no earlier model has a part in the result.
        Path clean = trained(work, "clean", dictionary, "mono-2", "training.start=energy");
        Path boundaries = work.resolve("boundaries");
        run("align", clean, "--stage", "mono-2", "--states", "--out", boundaries);

        String held = "training.reference=" + boundaries;
        String rate = "analysis.sampleRate=" + StartModel.NARROW_RATE;
        Path narrow = trained(work, "narrow", dictionary, "mono-1", held, rate);
        Path wide = trained(work, "wide", dictionary, READY_STAGE, held);
        pack(exported(narrow, "mono-1").resolve("hmmdefs"), "phones/start/" + StartModel.NARROW_RATE);
        pack(exported(wide, "mono-1").resolve("hmmdefs"), "phones/start/" + StartModel.WIDE_RATE);

        Path ready = exported(wide, READY_STAGE);
        Path tandem = work.resolve("tandem");
        new TandemRecipe(work.resolve("clean-speech"), boundaries, TextFile.lines(ready.resolve("hmmlist")))
                .write(RESOURCES.resolve("phones/start/tandem.bin"), tandem);
        pack(tandem, "phones/start/tandem");

        String config = TextFile.read(ready.resolve("config"))
                .replaceAll(".*marks.events.*\n", "")
                .replaceAll(".*align.adapt.*\n", "");
        pack(
                TestFiles.text(work.resolve("config"), config + "# phonarbor: align.adapt = auto\n"),
                "models/english/config");
        pack(ready.resolve("hmmdefs"), "models/english/hmmdefs");
        pack(ready.resolve("stats"), "models/english/stats");
        pack(dictionary, "models/english/dictionary");
        for (Path guesser : Folders.list(wide.resolve("cache/guessers"))) {
            if (guesser.toString().endsWith(".guesser")) {
                TestFiles.bytes(
                        RESOURCES.resolve("models/english").resolve(Folders.nameOf(guesser)), BinaryFile.read(guesser));
            }
        }
    }

    /** Unknown words in "ed" stand for unclear speech. */
    private static Path trained(Path work, String name, Path dictionary, String stage, String... more) {
        Path project = work.resolve(name);
        List<Object> arguments = new ArrayList<>(
                List.of("new", project, "--corpus", work.resolve(name + "-speech"), "--dictionary", dictionary));
        for (String setting : Stream.concat(SETTINGS.stream(), Stream.of(more)).toList()) {
            arguments.addAll(List.of("--set", setting));
        }
        run(arguments.toArray());
        run("train", project, "--until", stage);
        return project;
    }

    private static Path exported(Path project, String stage) {
        Path folder = Path.of(project + "-" + stage);
        run("export", project, folder, "--stage", stage);
        return folder;
    }

    private static void pack(Path file, String name) {
        AtomicFile.write(RESOURCES.resolve(name + ".gz"), out -> {
            GZIPOutputStream packed = new GZIPOutputStream(out);
            packed.write(BinaryFile.read(file));
            packed.finish();
        });
    }

    private static void run(Object... arguments) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        if (new Terminal(out, out, false)
                        .run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new))
                != 0) {
            throw new IllegalStateException("failed: " + Arrays.toString(arguments));
        }
    }
}
