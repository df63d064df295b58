package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SoundFormats;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

/** What users bring, through training, alignment and adaptation alike. */
class UsersFilesTest extends CommandTestBase {
    @TempDir
    static Path home;

    private static Path model;
    private static Path clean;

    @TempDir
    Path root;

    @BeforeAll
    static void train() {
        model = TrainedProjects.in(home).folder();
        clean = home.resolve("corpus");
    }

    @Test
    void oddPathsMixedFormatsAndOtherEncodingsGiveTheSameModelAndAlignment() throws IOException {
        Path odd = root.resolve("私の 録音 é");
        List<String> formats = List.of("flac", "aiff", "sph -B", "wav -b 24", "rf64", "wav -e float", "wav -c 2");
        List<String> encodings = List.of("UTF-16", "UTF-16LE", "windows-1252", "UTF-8");
        for (int speaker = 0; speaker < 10; speaker++) {
            for (int n = 0; n < 8; n++) {
                String id = "s" + speaker + "/u" + n;
                Path sound = SoundFormats.save(
                        clean.resolve(id + ".wav"), formats.get(n % formats.size()), 16_000, odd.resolve(id));
                Files.move(sound, odd.resolve(id + (n % 2 == 0 ? ".WAV" : ".Flac")));
                String text = "\r\n“"
                        + Files.readString(clean.resolve(id + ".lab"))
                                .strip()
                                .toUpperCase(Locale.ROOT)
                                .replace(" ", ",\r")
                        + "!”\r\n\r\n";
                TestFiles.bytes(
                        odd.resolve(id + (n % 2 == 0 ? ".TXT" : ".lab")),
                        text.getBytes(Charset.forName(encodings.get(n % encodings.size()))));
                TestFiles.text(odd.resolve("s" + speaker + "/._u" + n + ".wav"), "resource fork");
            }
        }
        TestFiles.text(odd.resolve(".DS_Store"), "junk");
        Variant again = TrainedProjects.trained(Project.create(
                root.resolve("新しい project"), Project.open(model).settings().with(Keys.CORPUS, odd.toString())));

        assertThat(again.inputs().findings())
                .map(Finding::kind)
                .containsExactly(Finding.Kind.GUESSED_ENCODING, Finding.Kind.MIXED_CHANNELS);
        assertThat(again.lastFinished().orElseThrow().folder().resolve("hmmdefs"))
                .hasSameBinaryContentAs(Variant.read(Project.open(model), Workers.allCores(), Progress.NONE)
                        .lastFinished()
                        .orElseThrow()
                        .folder()
                        .resolve("hmmdefs"));
        assertThat(aligned(odd)).isEqualTo(aligned(clean));
        for (Path corpus : List.of(odd, clean)) {
            assertThat(run(
                            "adapt",
                            model,
                            "--corpus",
                            corpus.resolve("s3"),
                            "--out",
                            root.resolve("adapted " + Folders.nameOf(corpus))))
                    .isZero();
        }
        assertThat(root.resolve("adapted 私の 録音 é/hmmdefs"))
                .hasSameBinaryContentAs(root.resolve("adapted corpus/hmmdefs"));
    }

    @Test
    void zerosOffsetsMissingEdgesAndMixedRatesTrainAndAlign() throws IOException {
        Path corpus = TestFiles.copyTree(clean, root.resolve("corpus"));
        for (int speaker = 0; speaker < 10; speaker++) {
            String own = "s" + speaker;
            Programs.sox(clean.resolve(own + "/u0.wav"), corpus.resolve(own + "/u0.wav"), "pad", 0.5, 0.5);
            Programs.sox(clean.resolve(own + "/u1.wav"), corpus.resolve(own + "/u1.wav"), "dcshift", 0.3);
            Programs.sox(clean.resolve(own + "/u2.wav"), corpus.resolve(own + "/u2.wav"), "trim", 0.125, -0.125);
            Programs.sox(
                    clean.resolve(own + "/u3.wav"),
                    "-r",
                    speaker % 2 == 0 ? 96_000 : 22_050,
                    corpus.resolve(own + "/u3.wav"));
        }
        Variant trained = TrainedProjects.trained(Project.create(
                root.resolve("p"),
                Project.open(model)
                        .settings()
                        .with(Keys.CORPUS, corpus.toString())
                        .with(Keys.EDGE_SILENCE, Modes.EdgeSilence.OPTIONAL)));
        assertThat(trained.inputs().findings()).isEmpty();
        assertThat(trained.finished())
                .allSatisfy(stage ->
                        assertThat(new StageFolder(stage.folder()).log()).doesNotContain("Skipped"));

        assertThat(run("align", root.resolve("p"), "--out", root.resolve("out")))
                .isZero();
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(n ->
                                TextGridReader.read(root.resolve("out/s0/u" + n + ".TextGrid"))
                                        .tiers()
                                        .get(0)
                                        .intervals()
                                        .stream()
                                        .filter(word -> !word.text().isEmpty())
                                        .findFirst()
                                        .orElseThrow()
                                        .start())
                        .toArray())
                .containsExactly(new double[] {0.625, 0.125, 0, 0.125}, within(0.04));
    }

    @Test
    void whatIsWrongIsExplainedAtOnceByEveryCommand() throws IOException {
        Path corpus = TestFiles.copyTree(clean.resolve("s0"), root.resolve("corpus"));
        Programs.sox(clean.resolve("s0/u0.wav"), "-r", 8000, corpus.resolve("u0.wav"));
        Programs.sox(clean.resolve("s0/u1.wav"), corpus.resolve("u1.wav"), "gain", 24);
        TestFiles.text(
                corpus.resolve("u2.wav"),
                "NIST_1A\n   1024\nsample_coding -s27 ulaw,embedded-shorten-v2.00\nend_head\n");
        TestFiles.bytes(corpus.resolve("u3.lab"), "привет".getBytes(Charset.forName("KOI8-R")));
        Files.move(corpus.resolve("u4.wav"), corpus.resolve("u4.raw"));
        TestFiles.bytes(corpus.resolve("u4.raw"), new byte[2000]);
        Programs.sox(clean.resolve("s0/u5.wav"), corpus.resolve("u5.wav"), "repeat", 20);
        Files.copy(corpus.resolve("u6.wav"), corpus.resolve("grid.wav"));
        TestFiles.text(
                corpus.resolve("grid.TextGrid"),
                "\"ooTextFile\" \"TextGrid\" 0 9 <exists> 1\n\"IntervalTier\" \"a\" 0 9 1\n0 9 \"ami\"\n");
        String[] ofFiles = {
            "u2.wav: This SPHERE file is compressed with a kind of shorten",
            "u3.lab: The text is not UTF-8",
            "corpus.headerless",
            "grid.TextGrid:3: The interval from 0 to 9 s lies outside",
            "samples are clipped"
        };

        run("new", root.resolve("p"), "--corpus", corpus, "--dictionary", home.resolve("words.dict"));
        assertThat(run("check", root.resolve("p"))).isZero();
        assertThat(out.toString()).contains(ofFiles).contains("sampled at 8,000 Hz", "but its text has only");
        assertThat(run("align", model, "--corpus", corpus, "--out", root.resolve("out")))
                .isZero();
        assertThat(out + "" + err).contains(ofFiles).contains("sampled below the model’s");
        assertThat(Files.readAllLines(root.resolve("out/confidence.tsv")))
                .filteredOn(row -> row.startsWith("u5"))
                .singleElement()
                .asString()
                .containsAnyOf("poor-fit", "drawn-out");
        assertThat(run("adapt", model, "--corpus", corpus, "--out", root.resolve("adapted")))
                .isZero();
        assertThat(out + "" + err).contains(ofFiles).contains("sampled below the model’s");
    }

    @Test
    void aBeamThatFailsIsWidened() throws IOException {
        Path corpus = TestFiles.copyTree(clean.resolve("s0"), root.resolve("corpus"));
        TestFiles.text(corpus.resolve("u0.lab"), "sumi musi sumi musi sumi");
        assertThat(run("align", model, "--corpus", corpus, "--out", root.resolve("out"), "--beam", 10))
                .isZero();
        assertThat(Files.readAllLines(root.resolve("out/confidence.tsv")).get(1))
                .startsWith("u0")
                .contains("poor-fit", "widened");
    }

    @Test
    void ipaPhonesAndWordsThatLookLikeMarkupStayTextInEveryFile() throws IOException, InterruptedException {
        Path corpus = TestFiles.copyTree(clean, root.resolve("corpus"));
        UnaryOperator<String> odd =
                text -> text.replace("ami", "=1+1").replace("isa", "<b>").replace("usa", "a\"b");
        try (Stream<Path> files = Files.walk(corpus)) {
            files.filter(file -> file.toString().endsWith(".lab"))
                    .forEach(file -> TestFiles.text(file, odd.apply(TextFile.read(file))));
        }
        TestFiles.text(corpus.resolve("s0/u0.lab"), "=1+1 <b> a\"b");
        Path dictionary = TestFiles.text(
                root.resolve("ipa.dict"),
                odd.apply(SyntheticCorpus.DICTIONARY).replace(" s", " t͡ʃ").replace(" a", " ãː"));
        Path project = TrainedProjects.trained(Project.create(
                        root.resolve("p"),
                        Project.open(model)
                                .settings()
                                .with(Keys.CORPUS, corpus.toString())
                                .with(Keys.DICTIONARY, dictionary.toString())))
                .project()
                .folder();

        assertThat(run("export", project, root.resolve("export"))).isZero();
        assertThat(run("align", root.resolve("export"), "--corpus", corpus.resolve("s0"), "--out", root.resolve("out")))
                .isZero();
        assertThat(Programs.throughPraat(root.resolve("out/u0.TextGrid"), root).tiers().stream()
                        .flatMap(tier -> tier.intervals().stream())
                        .map(TextGrid.Interval::text))
                .contains("=1+1", "<b>", "a\"b", "t͡ʃ", "ãː");
        assertThat(root.resolve("out/segments.csv"))
                .content()
                .contains(",'=1+1,", ",\"a\"\"b\",")
                .doesNotContain(",=");
        run(
                "align",
                root.resolve("export"),
                "--corpus",
                corpus.resolve("s0"),
                "--out",
                root.resolve("out"),
                "--format",
                "mlf");
        assertThat(MlfFile.read(root.resolve("out/aligned.mlf")).get("u0")).contains("t͡ʃ", "ãː");
        assertThat(run(
                        "figure",
                        project,
                        "signal",
                        root.resolve("a.svg"),
                        "--utterance",
                        "s0/u0",
                        "--stage",
                        "tied-2",
                        "--size",
                        "1600x800"))
                .isZero();
        assertThat(root.resolve("a.svg")).content().contains("&lt;b&gt;").doesNotContain("<b>");
    }

    @Test
    void aPhoneThatTheModelLacksIsNamed() {
        Path dictionary =
                TestFiles.text(root.resolve("more.dict"), SyntheticCorpus.DICTIONARY + "zu #1 u\nbare\nisa i z z a\n");
        assertThat(run("align", model, "--dictionary", dictionary, "--out", root.resolve("out")))
                .isZero();
        assertThat(err.toString())
                .contains(
                        "The model lacks the phones #1",
                        "takes the nearest for each: z → s",
                        "more.dict:9: “bare” has no phones");
    }

    @Test
    void littleSpeechGivesAModelAndSaysWhatItIs() {
        SyntheticCorpus three = SyntheticCorpus.write(root, 1, 3);
        Project.create(
                root.resolve("p"),
                three.settings()
                        .with(Keys.TARGET_STATES, 3000)
                        .with(Keys.MIN_EXAMPLES, OptionalDouble.of(1))
                        .with(Keys.TIED_MIXTURES, 64));
        assertThat(run("train", root.resolve("p"))).isZero();
        assertThat(err.toString()).contains("tied states, not the 3,000 asked for", "learnt it by heart");
    }

    @Test
    void aKaldiFolderAndSphinxListsAlignLikeTheFilesBesideTheAudio() throws IOException {
        Path audio = TestFiles.copyTree(clean.resolve("s0"), root.resolve("recipe/wav/s0"));
        List<String> texts = IntStream.range(0, 3)
                .mapToObj(n -> TextFile.read(audio.resolve("u" + n + ".lab")).strip())
                .toList();
        Folders.list(audio).stream()
                .filter(file -> !Folders.nameOf(file).matches("u[0-2].wav"))
                .forEach(Folders::discard);
        Path kaldi = root.resolve("recipe/data/train");
        TestFiles.text(
                kaldi.resolve("wav.scp"),
                "u0 wav/s0/u0.wav\nu1 sox " + audio + "/u1.wav -t wav - |\n../../u2 cat wav/s0/u2.wav |\nu3 touch "
                        + root + "/ran |\n");
        TestFiles.text(kaldi.resolve("text"), "u0 %s\nu1 %s\n../../u2 %s\nu3 ami\nu4 ami\n".formatted(texts.toArray()));
        TestFiles.text(root.resolve("recipe/etc/x_train.fileids"), "s0/u0\r\ns0/u1\r\ns0/u2\r\n");
        TestFiles.text(
                root.resolve("recipe/etc/x_train.transcription"),
                "<s> %s(2) </s> (u0)\n++UM++ %s (u1)\n<s> %s <sil> </s> (u2)\n".formatted(texts.toArray()));
        TestFiles.text(root.resolve("recipe/etc/x_test.fileids"), "");
        run("align", model, "--corpus", clean.resolve("s0"), "--out", root.resolve("plain"));

        for (Path corpus : List.of(root.resolve("recipe"), root.resolve("recipe/etc/x_train.fileids"), kaldi)) {
            Path grids = root.resolve("out/" + Folders.nameOf(corpus));
            assertThat(run("align", model, "--corpus", corpus, "--out", grids)).isZero();
            IntStream.range(0, 3)
                    .forEach(n -> assertThat(grids.resolve("u" + n + ".TextGrid"))
                            .hasSameTextualContentAs(root.resolve("plain/u" + n + ".TextGrid")));
        }
        assertThat(out + "" + err)
                .contains("wav.scp:4: This line runs a command", "text:5: There is no recording for “u4”");
        assertThat(root.resolve("ran")).doesNotExist();
        run("align", model, "--corpus", kaldi, "--out", root.resolve("labels"), "--format", "lab");
        assertThat(root.resolve("labels/_/_/u2.lab")).exists();
    }

    @Test
    void kaldisSegmentsSpeakersAndChannelsAreUsed() {
        Path kaldi = root.resolve("data/train");
        Folders.create(kaldi);
        Programs.sox("-M", clean.resolve("s0/u0.wav"), clean.resolve("s1/u0.wav"), root.resolve("call.sph"));
        TestFiles.text(
                kaldi.resolve("wav.scp"),
                "A sph2pipe -f wav -p -c 1 call.sph |\nB /opt/sph2pipe -f wav -p -c 2 call.sph |\n");
        TestFiles.text(kaldi.resolve("segments"), "a1 A 0.25 0.75\nb1 B 0 -1\nb2 B 0 99\nb3 B 0,5 1\n");
        TestFiles.text(kaldi.resolve("text"), "a1 ami\nb1 usa\nb2 usa\nb3 usa\n");
        TestFiles.text(kaldi.resolve("utt2spk"), "a1 ann\nb1 bob\n");
        TestFiles.text(kaldi.resolve("spk2gender"), "ann f\nbob m\n");
        TestFiles.text(root.resolve("data/local/dict/lexicon.txt"), SyntheticCorpus.DICTIONARY);
        assertThat(run("new", root.resolve("p"), "--corpus", kaldi)).isZero();

        TrainingInputs inputs = ProjectInputs.read(Project.open(root.resolve("p")), Workers.allCores(), Progress.NONE);
        Corpus corpus = inputs.corpus();
        assertThat(inputs.checked().usable())
                .map(entry -> entry.id() + " " + corpus.sexOf(entry.utterance().speaker()))
                .containsExactly("a1 FEMALE", "b1 MALE");
        assertThat(corpus.require("a1").seconds()).isEqualTo(0.5);
        assertThat(corpus.require("a1").read().sample(7))
                .isEqualTo(AudioFile.read(clean.resolve("s0/u0.wav")).sample(4007));
        assertThat(corpus.require("b1").read().sample(7))
                .isEqualTo(AudioFile.read(clean.resolve("s1/u0.wav")).sample(7));
        assertThat(corpus.faults().toString())
                .contains("lies outside the recording", "segments:4: This line is no segment");
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void anotherLocaleWritesTheSameFiles(String language) throws IOException {
        String expected = aligned(clean);
        Project usual = Project.create(root.resolve("q"), Project.open(model).settings());
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            Variant again = TrainedProjects.trained(
                    Project.create(root.resolve("p"), Project.open(model).settings()));
            assertThat(root.resolve("p/project.toml")).hasSameBinaryContentAs(usual.file());
            Path stage = again.lastFinished().orElseThrow().folder();
            Stream.of("hmmdefs", "trees", "stats", "config", "likelihoods.tsv", "log.txt")
                    .forEach(name -> assertThat(stage.resolve(name))
                            .hasSameBinaryContentAs(model.resolve("models")
                                    .resolve(Folders.nameOf(stage))
                                    .resolve(name)));
            assertThat(aligned(clean)).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }

    private String aligned(Path corpus) throws IOException {
        assertThat(run("align", model, "--corpus", corpus, "--out", root.resolve("aligned")))
                .isZero();
        return Files.readString(root.resolve("aligned/segments.csv"))
                + Files.readString(root.resolve("aligned/s0/u0.TextGrid"));
    }
}
