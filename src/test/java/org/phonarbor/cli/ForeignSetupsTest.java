package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.format.arpa.ArpaFile;
import org.phonarbor.format.htk.StoredFeatures;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

/** The scripts of other people's HTK set-ups. */
class ForeignSetupsTest extends CommandTestBase {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MU 4 {*.state[2-4].mix};MU 16 {sil.state[2-4].mix}|4|sil",
                "MU +2 {sil.state[2-4].mix};MU +2 {(a,*-a+*).state[2-4].mix};MU +2 {i.state[2-4].mix}|3|''",
                "MU +1 {*.state[2].mix};MU +1 {*.state[3,4].mix};MU +2 {*.state[2-4].mix}|4|''"
            })
    void muAppliesOnlyToItsItems(String script, int mixtures, String other) {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 1, 1);

        run(
                "new",
                root.resolve("p"),
                "--scp",
                TestFiles.text(root.resolve("list"), "corpus/s0/u0.wav"),
                "--dictionary",
                corpus.dictionary(),
                "--hed",
                TestFiles.text(root.resolve("mix.hed"), script.replace(';', '\n')));

        assertThat(Project.open(root.resolve("p")).settings().get(Keys.TIED_MIXTURES))
                .isEqualTo(mixtures);
        assertThat(err.toString().replaceFirst("(?s)^(?:.*another number to (\\w+))?.*", "$1"))
                .isEqualTo(other);
    }

    @Test
    void everyFormOfAScriptLineIsFollowed() throws IOException {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 1, 3);
        Path folder = corpus.folder().resolve("s0");
        run("features", folder.resolve("u0.wav"), folder.resolve("f.mfc"));
        TestFiles.bytes(folder.resolve("little.mfc"), littleEndian(Files.readAllBytes(folder.resolve("f.mfc"))));
        ByteBuffer wave = ByteBuffer.allocate(12 + 2 * 8000)
                .putInt(8000)
                .putInt(625)
                .putShort((short) 2)
                .putShort((short) 0);
        IntStream.range(0, 8000).forEach(i -> wave.putShort((short) (3000 * Math.sin(i))));
        TestFiles.bytes(folder.resolve("wave.htk"), wave.array());
        Path script = TestFiles.text(
                folder.resolve("list"),
                "u0.wav u1.wav\nu2.wav out/u2.mfc\npart.wav=u0.wav[1600,9599]\nframes.mfc=f.mfc[10,49]\nf.mfc little.mfc\nwave.htk\n");

        run(
                "new",
                root.resolve("p"),
                "--scp",
                script,
                "--mlf",
                TestFiles.text(root.resolve("mlf"), "#!MLF!#\n\"*\"\nzw\\366lf\n.\n"),
                "--dictionary",
                TestFiles.text(root.resolve("dict"), "zwölf a"),
                "--set",
                "corpus.encoding=ISO-8859-1");

        Variant variant = Variant.read(Project.open(root.resolve("p")), Workers.allCores(), Progress.NONE);
        Map<String, Utterance> read =
                variant.inputs().corpus().utterances().stream().collect(Collectors.toMap(Utterance::id, each -> each));
        assertThat(read).containsOnlyKeys("u0", "u1", "u2", "part", "frames", "f", "little", "wave");
        assertThat(read.get("u1").transcript().text()).isEqualTo("zwölf");
        assertThat(List.of(
                        read.get("part").start(),
                        read.get("part").end(),
                        read.get("wave").end()))
                .containsExactly(1600L, 9600L, 8000L);
        assertThat(read.get("wave").read().sample(1)).isEqualTo((short) (3000 * Math.sin(1)));
        Function<String, Features> features =
                id -> StoredFeatures.of(read.get(id), new FrontEnd(Analysis.IPA), read.get(id)::read, Progress.NONE);
        assertThat(ModelAssertions.largestDifference(features.apply("little"), features.apply("f")))
                .isZero();
        assertThat(ModelAssertions.largestDifference(
                        features.apply("frames").columns(0, 12),
                        features.apply("f").span(10, 50).columns(0, 12)))
                .isZero();
    }

    @Test
    void aKaldiListMayQuoteItsPathsAndConvertWithFfmpeg() {
        SyntheticCorpus.write(root, 1, 3);
        TestFiles.text(
                root.resolve("data/wav.scp"),
                "a sox \"corpus/s0/u0.wav\" -t wav - |\nb ffmpeg -v 8 -i 'corpus/s0/u1.wav' -ar 16000 -f wav - |\nc ffmpeg -ss 3 -i corpus/s0/u2.wav -f wav - |\n");
        TestFiles.text(root.resolve("data/text"), "a ami\nb ami\nc ami\n");
        run("new", root.resolve("p"), "--corpus", root.resolve("data"), "--dictionary", root.resolve("words.dict"));

        run("check", root.resolve("p"));

        assertThat(out.toString()).contains("2 usable utterances", "wav.scp:3: This line runs a command");
    }

    @Test
    void octalEscapesInALanguageModelAreLetters() {
        Path file = TestFiles.text(
                root.resolve("lm.arpa"), "\\data\\\nngram 1=2\n\\1-grams:\n-1 zw\\303\\266lf\n-1 \\271est\n\\end\\\n");

        assertThat(ArpaFile.read(file, Charset.forName("ISO-8859-2")).model().unigrams())
                .containsOnlyKeys("zwölf", "šest");
    }

    private static byte[] littleEndian(byte[] features) {
        ByteBuffer in = ByteBuffer.wrap(features);
        ByteBuffer swapped = ByteBuffer.allocate(features.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(in.getInt())
                .putInt(in.getInt())
                .putShort(in.getShort())
                .putShort(in.getShort());
        while (in.remaining() >= Float.BYTES) {
            swapped.putInt(in.getInt());
        }
        return swapped.array();
    }
}
