package org.phonarbor.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.AdicFile;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.layout.CorpusReader;
import org.phonarbor.corpus.read.layout.ScriptCorpus;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.feature.Analysis;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.corrections.StoredCuts;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.testing.SoundFormats;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;

/** A transcript of each format and a list of each layout, each beside a recording. */
final class CorpusTargets {
    private final Path folder;
    private final List<Targets.Target> targets = new ArrayList<>();
    private final Function<Path, Recording> examiner = sound -> Recording.glance(sound, null);
    private final Workers one = new Workers(1);

    /** The folder must hold a recording of 0.3 s, {@code source.wav}. */
    CorpusTargets(Path folder) {
        this.folder = folder;
    }

    List<Targets.Target> all() {
        addLists();
        addCuts();
        int lists = targets.size();
        addTimed();
        // A sample that cannot be read would let no damage reach its parser.
        targets.subList(lists, targets.size() - 1)
                .forEach(target -> assertThat(readAround(target.file()).utterances())
                        .as(target.name())
                        .isNotEmpty());
        return targets;
    }

    private void addLists() {

        Map<String, String> files = new TreeMap<>(Map.of(
                "grid/a.TextGrid",
                        "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n0\n0.3\n<exists>\n2\n\"IntervalTier\"\n\"Ann\"\n0\n0.3\n2\n0\n0.1\n\"a \"\"b\"\"\"\n0.1\n0.3\n\"c\"\n\"TextTier\"\n\"p\"\n0\n0.3\n1\n0.2\n\"H\"\n",
                "timed/a.lab", "0 100 sil\n100 200 a -2.5\n",
                "table/transcripts.tsv", "file\ttext\tspeaker\na.wav\tone\tAnn\nb\ttwo\n",
                "table/speakers.tsv", "speaker\tsex\nann\tf\n",
                "kaldi/wav.scp", "r sph2pipe -f wav -p -c 1 a.wav |\ns a.wav\n",
                "kaldi/segments", "u r 0.0 0.2\nv s 0.1 -1\n",
                "kaldi/text", "u one\nv two\n",
                "kaldi/utt2spk", "u ann\n",
                "sphinx/x.fileids", "a\n",
                "sphinx/x.transcription", "<s> ONE(2) ++UM++ </s> (a)\n"));
        files.forEach((name, text) -> addCorpus(TestFiles.text(folder.resolve(name), text)));
        Consumer<Path> script =
                file -> new ScriptCorpus(folder.resolve("train.scp"), folder.resolve("master.mlf"), folder)
                        .read(true, CorpusOptions.NONE, examiner, Analysis.IPA.frames(), one, Progress.NONE);
        add("train.scp", "timed/a.wav\n\"grid/a.wav\" out.mfc\n", script);
        add("master.mlf", "#!MLF!#\n\"*/gr?d/*.lab\"\nsil\na-b+c\n.\n\"*\" => \"timed\"\n", script);
        add("word.adic", "[one] a m i\ntimed/a.wav\nEOF\n", file -> AdicFile.read(file, examiner, one, Progress.NONE));
    }

    private void addCuts() {
        Utterance whole = Utterance.whole(
                "u",
                new Recording(folder.resolve("long.wav"), new AudioInfo("WAV", 1000, 1, 16, 60_000), 0, 0, null),
                "s",
                new Transcript("a b", folder.resolve("long.txt"), 0));
        StoredCuts cuts = new StoredCuts(folder);
        Lexicon none = new Lexicon(List.of());
        cuts.save(
                whole,
                List.of(
                        new Piece(Piece.Kind.SPOKEN, 0, 900, "s", "\"a\""),
                        new Piece(Piece.Kind.UNSPOKEN, 900, 900, "s", "b")),
                none);
        targets.add(new Targets.Target(
                "cuts",
                Folders.list(folder.resolve("cuts")).get(0),
                file -> cuts.applyTo(new Corpus(folder, List.of(whole), Map.of(), List.of()), none)));
    }

    private void addTimed() {
        List<TimedTexts.Turn> turns = List.of(
                new TimedTexts.Turn("Anna", 0, 100, "[noise] caf\\e' ((a b)) fou-"),
                new TimedTexts.Turn("Ben", 100, 300, "two"));
        TimedTexts.FORMATS.forEach(
                format -> addCorpus(TimedTexts.write(folder.resolve(format + "/a"), format, turns, 0.3)));
        Map.of(
                        "lj/metadata.csv",
                        "a|One 2|One two\nb|c|d\n",
                        "libri/1-2.trans.txt",
                        "a ONE TWO\nb THREE\n",
                        "voice/validated.tsv",
                        "client_id\tpath\tsentence\tgender\nx\ta.mp3\t\"One\tmale\n",
                        "chronological/a.TextGrid",
                        "\"Praat chronological TextGrid text file\"\n0 0.3 ! Time domain.\n2 ! Number of tiers.\n\"IntervalTier\" \"a\" 0 0.3\n\"TextTier\" \"p\" 0 0.3\n1 0 0.3\n\"one\"\n2 0.1\n\"H\"\n")
                .forEach((name, text) -> addCorpus(TestFiles.text(folder.resolve(name), text)));
        ByteBuffer grid = ByteBuffer.allocate(120)
                .put(SoundFormats.ascii("ooBinaryFile\10TextGrid"))
                .putDouble(0)
                .putDouble(0.3)
                .put((byte) 1)
                .putInt(1);
        grid.put(SoundFormats.ascii("\14IntervalTier\0\1a"))
                .putDouble(0)
                .putDouble(0.3)
                .putInt(1)
                .putDouble(0);
        addCorpus(TestFiles.bytes(
                folder.resolve("binary/a.TextGrid"),
                ByteBuffer.allocate(200)
                        .put(grid.array(), 0, grid.position())
                        .putDouble(0.3)
                        .put(SoundFormats.ascii("\0\3one"))
                        .array()));
        // Damage to a zip seldom gets past its checksum, so a sheet is also damaged before it is packed.
        TestFiles.bytes(folder.resolve("sheet/a.wav"), BinaryFile.read(folder.resolve("source.wav")));
        add(
                "sheet.xml",
                "<row r=\"1\"><c r=\"A1\"><v>0</v></c><c r=\"B1\"><v>0.25</v></c><c r=\"C1\" t=\"inlineStr\"><is><t>one</t></is></c></row>",
                file -> readAround(TestFiles.bytes(
                        folder.resolve("sheet/a.xlsx"),
                        TimedTexts.workbook(new String(BinaryFile.read(file), StandardCharsets.UTF_8), Map.of()))));
    }

    private void addCorpus(Path file) {
        TestFiles.bytes(file.resolveSibling("a.wav"), BinaryFile.read(folder.resolve("source.wav")));
        targets.add(new Targets.Target(folder.relativize(file).toString(), file, this::readAround));
    }

    private Corpus readAround(Path file) {
        Corpus corpus = CorpusReader.read(
                CorpusFiles.scan(file.getParent(), false, Progress.NONE), examiner, one, Progress.NONE);
        corpus.texts()
                .forEach(new Lexicon(List.of()).in(CorpusSettings.orthographyOf(Preset.STANDARD.settings()))::tokensOf);
        return corpus;
    }

    private void add(String name, String text, Consumer<Path> parser) {
        targets.add(new Targets.Target(name, TestFiles.text(folder.resolve(name), text), parser));
    }
}
