package org.phonarbor.fuzz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.GZIPOutputStream;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.exchange.FeatureExport;
import org.phonarbor.exchange.inspect.Inspector;
import org.phonarbor.experiment.Comparison;
import org.phonarbor.experiment.Experiment;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.arpa.ArpaFile;
import org.phonarbor.format.htk.EditScript;
import org.phonarbor.format.htk.FeatureFile;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.format.htk.QuestionFile;
import org.phonarbor.format.htk.StatsFile;
import org.phonarbor.format.htk.StoredFeatures;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.learn.Lessons;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.RuleFile;
import org.phonarbor.lexicon.Spelling;
import org.phonarbor.lexicon.SpellingRules;
import org.phonarbor.model.ConfigNotes;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.model.StoredPairs;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.project.corrections.StoredFixes;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SoundFormats;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

/** A sound file for each parser, in a scratch folder. */
final class Targets {
    private final Path folder;
    private final List<Target> targets = new ArrayList<>();

    /** A file that is damaged in place, and what reads it. */
    record Target(String name, Path file, Consumer<Path> parser) {}

    Targets(Path folder) {
        this.folder = folder;
    }

    List<Target> all() throws IOException {
        Path tied = TestFiles.copyTree(TestFiles.resource("projects/format-2"), folder.resolve("tied"));
        Path discrete = TestFiles.copyTree(TestFiles.resource("projects/format-3"), folder.resolve("discrete"));
        addSounds();
        addModels(stageOf(tied, "ptm"), stageOf(discrete, "discrete"));
        addHtkTexts();
        addTexts();
        targets.addAll(new CorpusTargets(folder).all());
        addProject(tied, discrete);
        return targets;
    }

    private void addSounds() {
        Path source = TestFiles.wav(folder.resolve("source.wav"), TestFiles.sine(440, 9000, 0.3, 8000), 8000);
        for (String format : List.of(
                "wav -b 16",
                "wav -e float -b 32",
                "wav -b 24 -c 4",
                "wav -e mu-law",
                "rf64",
                "aiff",
                "aifc",
                "au",
                "sph",
                "flac -c 2",
                "ogg",
                "mp3 -C 32",
                "mp3 -C -4.2 -c 2")) {
            add(SoundFormats.save(source, format, 8000, folder.resolve(format)), AudioFile::read);
        }
        for (String format : List.of("m4a", "aac", "opus", "webm", "caf", "w64", "wma")) {
            Programs.ffmpeg("-i", source, "-fflags", "+bitexact", folder.resolve("media." + format));
            add(folder.resolve("media." + format), AudioFile::read);
        }
        float[] steps = new float[1000];
        Arrays.fill(steps, 300, 700, 900);
        add(TestFiles.bytes(folder.resolve("shorten.sph"), SoundFormats.asShortenSphere(steps, 8000)), AudioFile::read);
        for (boolean compressed : List.of(false, true)) {
            Path file = folder.resolve(compressed ? "compressed.mfc" : "plain.mfc");
            FeatureExport.of(Preset.STANDARD.settings())
                    .with(null, compressed, false)
                    .run(source, TestFiles.output(file), Progress.NONE);
            add(file, features -> {
                FeatureFile.read(features);
                StoredFeatures.examine(features, Analysis.IPA);
            });
        }
    }

    private void addModels(Path ptm, Path discrete) {
        AcousticModel model = new StageFolder(ptm).model();
        Path binary = folder.resolve("binary.mmf");
        AtomicFile.write(binary, out -> MmfWriter.writeBinary(model, out));
        add(binary, MmfReader::read);
        Path packed = folder.resolve("packed.mmf.gz");
        AtomicFile.write(packed, out -> {
            GZIPOutputStream gzip = new GZIPOutputStream(out);
            MmfWriter.writeText(model, gzip);
            gzip.finish();
        });
        add(packed, MmfReader::read);
        add(stageOf(ptm.getParent().getParent(), "mono-2").resolve("hmmdefs"), MmfReader::read);
        Stream.of("hmmdefs", "hmmlist", "trees", "contexts")
                .forEach(name ->
                        add(ptm.resolve(name), file -> ModelFiles.of(ptm).hmms()));
        add(ptm.resolve("stats"), file -> StatsFile.read(file, model));
        add(
                "notes",
                "# phonarbor: analysis.features = mfcc+delta\n# phonarbor: laif.weights = 1 2\n",
                ConfigNotes::read);
        Stream.of("hmmdefs", "vqtable")
                .forEach(name -> add(
                        discrete.resolve(name), file -> ModelFiles.of(discrete).hmms()));
        Stream.of("stage.toml", "likelihoods.tsv")
                .forEach(name -> add(ptm.resolve(name), file -> {
                    new StageFolder(ptm).summary();
                    new StageFolder(ptm).settings();
                }));
        add(discrete.resolve("general.pairs"), file -> StoredPairs.read(withChecksumMended(file)));
        add(
                TestFiles.bytes(folder.resolve("model.binhmm"), binHmm()),
                file -> ModelFiles.of(file).hmms());
    }

    private void addHtkTexts() {
        add("questions.hed", "QS \"L_V\" {a-*,\"i-*\"}\nQS 'R_N' { *+m, *+n }\n", QuestionFile::read);
        add(
                "edit.hed",
                "RO 100 stats\nQS L {a-*}\nTB 350.0 \"a_2\" {(\"a\",\"*-a+*\").state[2]}\nMU 4 {*.state[2-4].mix}\nAU all\n",
                EditScript::read);
        add(
                "config",
                "SOURCEFORMAT = NOHEAD\nSOURCERATE = 625\nTARGETKIND = MFCC_E_D_A_Z # all\nHPARM: TARGETRATE = 100000.0\nWINDOWSIZE = 250000\nNUMCHANS = 24\nNUMCEPS = 12\nLOFREQ = 60\nHIFREQ = 7000\nWARPFREQ = 1.1\nWARPLCUTOFF = 300\nWARPUCUTOFF = 3400\nUSEHAMMING = T\n",
                HtkConfig::read);
        add(
                "labels.mlf",
                "#!MLF!#\n\"*/a.lab\"\n0 100 a -3.5\n\"\\343\\201\\202\"\n///\nb\n.\n\"*/b.lab\"\nm\n.\n",
                MlfFile::read);
    }

    private void addTexts() {
        add(
                "words.dict",
                ";;; CMU\nA(2)  EY1 # name\n<s> [] sil\nb [B] 0.5 b iy sp\nc\t0.9\t1.0\ts iy\n\\'em m\n",
                file -> DictionaryFile.read(file));
        add(
                "lm.arpa",
                "\\data\\\nngram 1=2\nngram 2=1\n\n\\1-grams:\n-0.3 a -0.1\n-99 <s> -0.2\n\n\\2-grams:\n-0.5 <s> a\n\\end\\\n",
                file -> ArpaFile.read(file, null));
        add(
                "rules.txt",
                "V = a e\nletters,sound\nc -> s / V _ e #\nx\tk s\t\te\n",
                file -> Spelling.letters("")
                        .by(SpellingRules.of(RuleFile.parse(TextFile.lines(file), file)))
                        .complete(new Lexicon(List.of()), List.of("ace xe")));
        add(
                "table.csv",
                "Title\nFile,Text\na.wav,\"one, \"\"two\"\"\"\nb.wav,three\n",
                file -> Table.read(file, List.of("file", "text")));
        add(
                TestFiles.bytes(folder.resolve("wide.txt"), "\uFEFFcafé あ\r\n".getBytes(StandardCharsets.UTF_16LE)),
                TextFile::read);
        add(
                TestFiles.bytes(folder.resolve("legacy.txt"), "あらゆる現実をすべて\n".getBytes(Charset.forName("Shift_JIS"))),
                TextFile::read);
        Lexicon lexicon = DictionaryFile.read(TestFiles.text(folder.resolve("lexicon"), SyntheticCorpus.DICTIONARY))
                .lexicon();
        add("sentence.lab", "“Ami, mia-sumi!” 'isa' 50% usa.\n", file -> lexicon.read(TextFile.read(file)));
        add(
                "reading.lab",
                "きょうは3月、ｶﾞｯｺｳへ行く。\n",
                file -> lexicon.readingWith(new Japanese(Japanese.PHONES), List.of())
                        .read(TextFile.read(file)));
        for (String name : List.of("questions.hed", "config", "labels.mlf", "words.dict", "table.csv")) {
            add(
                    TestFiles.bytes(folder.resolve("inspected-" + name), BinaryFile.read(folder.resolve(name))),
                    file -> Inspector.describe(file, Progress.NONE));
        }
    }

    private void addProject(Path tied, Path discrete) {
        add(tied.resolve("project.toml"), file -> Project.open(file).analysis().conflicts());
        add(tied.resolve("corrections/transcripts.tsv"), file -> new CorrectedTexts(tied).read());
        add(tied.resolve("corrections/pronunciations.tsv"), file -> new AddedPronunciations(tied).read());
        add(Folders.list(tied.resolve("corrections/boundaries")).get(0), TextGridReader::read);
        new StoredFixes(tied).add(List.of(new StoredFixes.Entry(new Fix(Fix.Kind.PAIR, "a  b", "c"), "", "")));
        add(tied.resolve("corrections/fixes.tsv"), file -> new StoredFixes(tied).read());
        Project project = Project.open(discrete);
        add(
                TestFiles.text(
                        discrete.resolve("lessons/own.toml"),
                        "title = \"T\"\n[[step]]\nscene = \"toy\"\ntext = \"a\"\nja.text = \"b\"\nset = { frame = 2 }\nknobs = [\"frame\"]\nquestion = \"q\"\nchoices = [\"x\", \"y\"]\nright = 2\nanswer = \"z\"\n"),
                file -> Lessons.of(project));
        add(
                Folders.list(discrete.resolve("experiments")).get(0),
                file -> Comparison.keptIn(project, Experiment.FRAME_CORRELATION));
    }

    /** One HMM of one state with one Gaussian in one dimension, in Julius's binary form. */
    private static byte[] binHmm() {
        ByteBuffer out = ByteBuffer.allocate(400)
                .put(SoundFormats.ascii("JBINHMM\n\0"))
                .putShort((short) 1)
                .putShort((short) 1)
                .put(new byte[98]);
        out.putShort((short) 1)
                .putShort((short) 0)
                .putShort((short) 0)
                .putShort((short) 9)
                .put((byte) 0)
                .putInt(1);
        out.putInt(1).put((byte) 0).putShort((short) 3);
        IntStream.range(0, 9).forEach(cell -> out.putFloat(cell == 1 ? 0 : cell == 4 || cell == 5 ? -0.30103f : -1e6f));
        out.putInt(1).put((byte) 0).putShort((short) 1).putFloat(2);
        out.putInt(1).put((byte) 0).putShort((short) 1).putFloat(0.5f).putInt(0).putFloat(0);
        out.putInt(1).put((byte) 0).putShort((short) 1).putInt(0).putFloat(0);
        out.putInt(1)
                .put(SoundFormats.ascii("a\0"))
                .putShort((short) 3)
                .putInt(1)
                .putInt(0)
                .putInt(1)
                .putInt(0);
        return Arrays.copyOf(out.array(), out.position());
    }

    /** So that the damage reaches the parser behind the checksum. */
    private static Path withChecksumMended(Path file) {
        byte[] bytes = BinaryFile.read(file);
        if (bytes.length > Integer.BYTES) {
            CRC32C crc = new CRC32C();
            crc.update(bytes, 0, bytes.length - Integer.BYTES);
            ByteBuffer.wrap(bytes).putInt(bytes.length - Integer.BYTES, (int) crc.getValue());
        }
        return TestFiles.bytes(file, bytes);
    }

    private static Path stageOf(Path project, String stage) {
        return Folders.list(project.resolve("models")).stream()
                .filter(each -> Folders.nameOf(each).startsWith(stage + "."))
                .findFirst()
                .orElseThrow();
    }

    private void add(String name, String text, Consumer<Path> parser) {
        add(TestFiles.text(folder.resolve(name), text), parser);
    }

    private void add(Path file, Consumer<Path> parser) {
        targets.add(new Target(folder.relativize(file).toString(), file, parser));
    }
}
