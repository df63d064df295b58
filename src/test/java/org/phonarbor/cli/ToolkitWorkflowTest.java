package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.PhoneLabels;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

/**
 * The IPA toolkit's manual as it is printed, on synthetic speech: figures 4.2 and 4.3, section 5.2.3 and section 6.2.2.
 */
class ToolkitWorkflowTest extends CommandTestBase {
    private static final String CONFIG = """
            SOURCEFORMAT=NOHEAD
            SOURCEKIND = WAVEFORM
            SOURCERATE = 625
            TARGETKIND = MFCC_E_D_Z
            TARGETRATE=100000.0 # frame interval is 10 [msec]
            SAVECOMPRESSED=F
            SAVEWITHCRC=F
            WINDOWSIZE=250000.0
            USEHAMMING=T
            PREEMCOEF=0.97
            NUMCHANS=24
            NUMCEPS=12
            ZMEANSOURCE=T
            ENORMALISE=F
            ESCALE=1.0
            TRACE=0
            RAWENERGY=F
            BYTEORDER=SUN
            """;

    private static final String CLUSTERING = """
                LS stats
                QS "L_Nasal" { N-*,n-*,m-* }
                QS "R_Nasal" { *+N,*+n,*+m }
                QS "L_U" { u-* }
                TB 100 "TC_a2_" {("a","*-a+*","a+*","*-a").state[2]}
                MU 2 {*.state[2-4].mix}
                """;

    @TempDir
    Path root;

    private final Map<String, List<String>> given = new TreeMap<>();
    private final StringBuilder script = new StringBuilder();
    private final StringBuilder words = new StringBuilder();

    @Test
    void itRunsAndKeepsItsLabels() throws IOException {
        writeSpeechAndLabels();
        Path master = TestFiles.text(
                root.resolve("tri.mlf"),
                given.keySet().stream()
                        .map(name -> name.substring(0, 7))
                        .distinct()
                        .map(folder -> "\"/" + folder + "/*\" -> \"" + root + "/lab/tri,JNAS/" + folder + "\"\n")
                        .collect(Collectors.joining("", "#!MLF!#\n", "")));
        Path edits = TestFiles.text(root.resolve("clustering.hed"), CLUSTERING);
        Path project = root.resolve("p");

        assertThat(run(
                        "new",
                        project,
                        "--scp",
                        TestFiles.text(root.resolve("gid.scp"), script.toString()),
                        "--mlf",
                        master,
                        "--config",
                        TestFiles.text(root.resolve("config"), CONFIG),
                        "--hed",
                        edits,
                        "--set",
                        "training.iterations=4",
                        "--set",
                        "heldOut.fraction=0"))
                .as("%s", err)
                .isZero();
        assertThat(err.toString()).contains("26 values", "MFCC_E_D_N_Z");
        assertThat(run("train", project)).as("%s", err).isZero();
        assertThat(err.toString()).contains("by 3 speakers");
        run("export", project, root.resolve("setup"), "--setup");
        assertThat(MlfFile.read(root.resolve("setup/mlf,tri"))).isEqualTo(given);
        assertThat(given.values().stream().flatMap(List::stream))
                .as("a dropped vowel's contexts")
                .anyMatch(label -> label.endsWith("s+u"))
                .anyMatch(label -> label.startsWith("u-a"));

        run("export", project, root.resolve("model"));
        TestFiles.bytes(root.resolve("hmmdefs.Z"), compressed(Files.readAllBytes(root.resolve("model/hmmdefs"))));
        assertThat(run(
                        "adapt",
                        "-h",
                        root.resolve("hmmdefs.Z"),
                        "-hlist",
                        root.resolve("model/hmmlist"),
                        "-adic",
                        TestFiles.text(root.resolve("word.adic"), words.toString()),
                        "-input",
                        "rawfile",
                        "-it",
                        10,
                        "-tau",
                        "5.0",
                        "-lambda",
                        "5.0",
                        "-K",
                        6,
                        "-o",
                        root.resolve("hmmdefs")))
                .as("%s", err)
                .isZero();
        assertThat(MmfReader.read(root.resolve("hmmdefs")).states())
                .hasSameSizeAs(MmfReader.read(root.resolve("model/hmmdefs")).states());
    }

    @Test
    void theManualsVowelMayBeDroppedBeforeB() {
        assertThat(ContextRules.japaneseDevoicing().mayDrop("s", "u", "b")).isTrue();
        assertThat(PhoneLabels.labelsOf(new PhoneLabels()
                        .read(PhoneLabels.textOf(List.of("sp", "s+u", "u-b+e", "b-e", "sp")), word -> Optional.empty())
                        .get(0)))
                .containsExactly("s", "u*", "b", "e");
    }

    private void writeSpeechAndLabels() {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 3, 12);
        corpus.spoken().forEach((id, phones) -> {
            String name = id.replaceFirst("s(\\d)/u(\\d+)", "m00$1/" + (id.hashCode() % 2 == 0 ? "pb" : "np") + "/u$2");
            Audio sound = AudioFile.read(corpus.folder().resolve(id + ".wav"));
            ByteBuffer samples = ByteBuffer.allocate(2 * sound.length());
            IntStream.range(0, sound.length()).forEach(i -> samples.putShort((short) sound.sample(i)));
            script.append(TestFiles.bytes(root.resolve("speech/" + name + ".ad"), samples.array()))
                    .append('\n');
            given.put(name, labelsOf(phones));
            TestFiles.text(root.resolve("lab/tri,JNAS/" + name + ".lab"), String.join("\n", given.get(name)) + "\n");
            words.append("[w] silB " + String.join(" ", phones) + " silE\nspeech/" + name + ".ad\n");
        });
    }

    /** As if a u had been dropped between every s and a. */
    private static List<String> labelsOf(List<String> phones) {
        List<String> labels = List.of(("silB " + String.join(" ", phones) + " silE")
                .replace("s a", "s u* a")
                .split(" "));
        return Triphone.acrossWords(labels, PauseStyle.IPA).stream()
                .map(ContextRules.japanese()::physical)
                .map(Triphone::name)
                .toList();
    }

    /**
     * A valid file of the program compress that packs nothing: 9-bit codes, with the table cleared before they would
     * grow.
     */
    private static byte[] compressed(byte[] plain) {
        BitSet bits = new BitSet();
        int count = 0;
        for (byte next : plain) {
            if (count % 128 == 127) {
                bits.set(9 * count++ + 8);
            }
            int at = 9 * count++;
            IntStream.range(0, 8).forEach(bit -> bits.set(at + bit, (next >> bit & 1) == 1));
        }
        return ByteBuffer.allocate(3 + (9 * count + 7) / 8)
                .put(new byte[] {0x1f, (byte) 0x9d, (byte) 0x90})
                .put(bits.toByteArray())
                .array();
    }
}
