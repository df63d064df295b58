package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.Pauses;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.format.htk.FeatureFile;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Htk;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.ReadyModel;

/** Other people's HTK models and set-ups, as they lie. */
class ForeignModelsTest extends CommandTestBase {
    private static final String CONFIG =
            "SOURCEFORMAT = WAV\nTARGETRATE = 100000\nWINDOWSIZE = 250000\nSAVEWITHCRC = F\n";

    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({
        "PLP_0_D_A_Z, USEPOWER = T",
        "PLP_E_D, LPCORDER = 16",
        "PLP_0, WARPFREQ = 1",
        "PLP_0_D_N_A, ZMEANSOURCE = T",
        "MFCC_0_D_N_Z, NUMCHANS = 24",
        "MFCC_0_D_N_A, NUMCHANS = 24"
    })
    void eachKindIsHtksAndItsModelAlignsAsHviteDoes(String kind, String option)
            throws IOException, InterruptedException {
        Htk.assumeInstalled();
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 2, 12);
        Path config = TestFiles.text(root.resolve("config"), CONFIG + "TARGETKIND = " + kind + "\n" + option + "\n");
        // HCopy does not write _N, so the model's own likelihoods below check those kinds.
        TestFiles.text(root.resolve("stored"), TextFile.read(config).replace("_N", ""));
        Htk.run(root, "HCopy -C stored corpus/s0/u1.wav theirs.htk");
        run("features", corpus.folder().resolve("s0/u1.wav"), root.resolve("ours.htk"), "--config", config);
        assertThat(ModelAssertions.largestDifference(
                        FeatureFile.read(root.resolve("ours.htk")).features(),
                        FeatureFile.read(root.resolve("theirs.htk")).features()))
                .isLessThan(1e-3);

        Project project = Project.create(
                root.resolve("p"), AnalysisSettings.withConfig(corpus.settings(), HtkConfig.read(config)));
        assertThat(run("train", project.folder(), "--until", "mono-2")).isZero();
        assertThat(run("export", project.folder(), root.resolve("model"))).isZero();
        assertAlignsAsHvite(corpus);
    }

    @Test
    void wordInternalTriphonesAlignAndRecogniseAsInHvite() throws IOException, InterruptedException {
        Htk.assumeInstalled();
        SyntheticCorpus corpus = wordInternalModel();

        assertAlignsAsHvite(corpus);
        Path model = root.resolve("model");
        TestFiles.text(model.resolve("words"), "<s>\n</s>\nami\nisa\nmia\nmusi\nsumi\nusa\n");
        Htk.run(model, "HBuild -t <s> </s> words loop");
        Htk.run(
                model,
                IntStream.range(0, 12)
                        .mapToObj(n -> " ../corpus/s0/u" + n + ".wav")
                        .collect(Collectors.joining(
                                "",
                                "HVite -C config -H hmmdefs -p -40 -l * -i out.mlf -w loop dictionary hmmlist",
                                "")));
        // HVite does not prune here, and the borrowed HMMs fit the edges of words too badly for the usual beam.
        run("recognize", model, "--corpus", corpus.folder().resolve("s0"), "--beam", 10_000);
        assertThat(MlfFile.read(model.resolve("out.mlf")))
                .hasSize(12)
                .allSatisfy((id, words) ->
                        assertThat(out.toString().lines()).contains(String.join(" ", words) + " (" + id + ")"));
    }

    @Test
    void aWordsEdgeIsNoContextInAWordInternalModel() {
        SyntheticCorpus corpus = wordInternalModel();
        ReadyModel ready = ReadyModel.of(ModelFiles.of(root.resolve("model")).read(null));
        Features speech = new FrontEnd(ready.analysis())
                .compute(AudioFile.read(corpus.folder().resolve("s0/u1.wav")), Progress.NONE);
        List<Word> words = ready.trained().dictionary().wordsOf("ami isa");

        assertThat(Aligner.lenient(ready.hmms(), Progress.NONE)
                        .align(words, speech)
                        .orElseThrow()
                        .phones())
                .map(phone -> phone.triphone().name())
                .filteredOn(name -> !Phones.isPause(name))
                .containsExactly("a+m", "a-m+i", "m-i", "i+s", "i-s+a", "s-a");
    }

    @Test
    void aConfigurationWithNoRateTakesTheRecordings() {
        Path model = exportOf(TrainedProjects.in(root));
        TestFiles.text(
                model.resolve("config"), TextFile.read(model.resolve("config")).replaceAll("SOURCERATE.*", ""));
        TestFiles.wav(root.resolve("high/u.wav"), TestFiles.sine(300, 1000, 1, 48_000), 48_000);
        TestFiles.text(root.resolve("high/u.lab"), "ami");

        run("import", root.resolve("q"), model, "--corpus", root.resolve("high"));
        assertThat(Project.open(root.resolve("q")).analysis().frames().sampleRate())
                .isEqualTo(48_000);
        run(
                "new",
                root.resolve("r"),
                "--scp",
                TestFiles.text(root.resolve("list"), "high/u.wav"),
                "--config",
                model.resolve("config"));
        assertThat(Project.open(root.resolve("r")).analysis().frames().sampleRate())
                .isEqualTo(48_000);
        run("import", root.resolve("s"), model);
        assertThat(err.toString()).contains("is a guess");
    }

    @ParameterizedTest
    @CsvSource({
        "CEPLIFTER = 0, analysis.lifter = 22",
        "SOURCERATE = 1250, analysis.sampleRate = 16000",
        "USEPOWER = T, analysis.power = false"
    })
    void aWrongAnalysisIsNamed(String wrong, String right) {
        Path model = exportOf(TrainedProjects.in(root));
        run("align", model, "--corpus", root.resolve("corpus/s0"), "--out", root.resolve("good"));
        assertThat(err.toString()).doesNotContain("very badly");

        TestFiles.text(model.resolve("config"), TextFile.read(model.resolve("config")) + wrong + "\n");
        run("align", model, "--corpus", root.resolve("corpus/s0"), "--out", root.resolve("bad"));

        assertThat(err.toString()).contains("very badly", right);
    }

    @Test
    void aModelWithNoConfigurationGetsTheAnalysisThatFitsIt() {
        Project project = TrainedProjects.in(root);
        Project unliftered = TrainedProjects.trained(
                        project.save(project.settings().with(Keys.LIFTER, 0)))
                .project();
        Path model = exportOf(unliftered);
        Path speech = root.resolve("corpus/s0");
        run("align", model, "--corpus", speech, "--out", root.resolve("told"));
        Folders.discard(model.resolve("config"));

        run(
                "align",
                model,
                "--corpus",
                speech,
                "--out",
                root.resolve("guessed"),
                "--boundaries=viterbi",
                "--labels=dictionary");

        assertThat(err.toString())
                .contains("analysis.lifter = 0", "so that is used")
                .doesNotContain("very badly");
        assertThat(root.resolve("guessed/u0.TextGrid")).hasSameTextualContentAs(root.resolve("told/u0.TextGrid"));
    }

    @Test
    void aZipIsReadWithItsYamlAndTheProjectDoesNotDependOnIt() throws IOException {
        Path model = exportOf(TrainedProjects.in(root));
        Path zip = root.resolve("eng.zip");
        try (ZipOutputStream packed = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String name : List.of("hmmdefs", "hmmlist", "dictionary")) {
                packed.putNextEntry(new ZipEntry("eng/" + name));
                Files.copy(model.resolve(name), packed);
            }
            packed.putNextEntry(new ZipEntry("eng/config.yaml"));
            packed.write(
                    "HCopy:\n  NUMCHANS: 26\n  USEPOWER: T\n  TARGETKIND: MFCC_E_D_Z\nHVite: {SFAC: 5}\nsamplerate: 22050\n"
                            .getBytes(StandardCharsets.UTF_8));
        }

        assertThat(run("import", root.resolve("q"), zip)).as("%s", err).isZero();

        Project project = Project.open(root.resolve("q"));
        assertThat(List.of(
                        project.analysis().filters().channels(),
                        project.analysis().frames().sampleRate(),
                        project.analysis().filters().power()))
                .isEqualTo(List.of(26, 22_050, true));
        assertThat(project.pathOf(Keys.DICTIONARY).orElseThrow()).startsWith(project.folder());
    }

    @Test
    void aLittleEndianModelAndOctalNamesInLatin1AreRead() throws IOException, InterruptedException {
        Path model = exportOf(TrainedProjects.in(root));
        TestFiles.text(
                model.resolve("latin"),
                TextFile.read(model.resolve("hmmdefs")).replace("a", "\\344").replace("u", "\\366"));
        assertThat(MmfReader.read(model.resolve("latin")).hmms().phones()).contains("ä", "ö");

        TestFiles.text(model.resolve("natural"), "NATURALWRITEORDER = T\n");
        TestFiles.text(model.resolve("none.hed"), "");
        Htk.run(model, "HHEd -C natural -B -H hmmdefs -w binary none.hed hmmlist");
        ModelAssertions.assertClose(
                HmmList.read(model.resolve("hmmlist"), MmfReader.read(model.resolve("binary"))),
                HmmList.read(model.resolve("hmmlist"), MmfReader.read(model.resolve("hmmdefs"))),
                1e-5);
    }

    @Test
    void hviteDecodesAnHmNet() throws IOException, InterruptedException {
        Project project = TrainedProjects.in(root);
        assertThat(run("train", project.folder(), "--set", "hmnet.states=40", "--set", "hmnet.mixtures=2"))
                .as("%s", err)
                .isZero();
        assertThat(out.toString()).containsPattern("hmnet-2 +43 +86");
        assertThat(run("figure", project.folder(), "hmnet", root.resolve("net.csv"), "--phone", "m", "--splits", 0))
                .isZero();
        assertThat(TextFile.read(root.resolve("net.csv")).lines()).hasSize(1 + 3);
        run("recognize", project.folder(), "--adapt", "controlled", "--out", root.resolve("heard"));
        assertThat(err.toString() + out).contains("hmnet-2", "Word error rate 0.0 %");

        Path model = exportOf(Project.open(project.folder()));
        TestFiles.text(model.resolve("words"), "<s>\n</s>\nami\nisa\nmia\nmusi\nsumi\nusa\n");
        Htk.run(model, "HBuild -t <s> </s> words loop");
        Htk.run(
                model,
                "HVite -C config -H hmmdefs -p -40 -l * -i out.mlf -w loop dictionary hmmlist ../corpus/s0/u1.wav");
        assertThat(MlfFile.read(model.resolve("out.mlf")).get("u1"))
                .isEqualTo(TextFile.fields(TextFile.read(root.resolve("corpus/s0/u1.lab"))));
    }

    private Path exportOf(Project project) {
        return TrainedProjects.export(project, null, root.resolve("model")).folder();
    }

    /**
     * Each name of the dictionary's words gets the tied HMM of some other context, so that a wrong look-up would show.
     */
    private SyntheticCorpus wordInternalModel() {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 4, 12);
        Project project = Project.create(root.resolve("p"), corpus.settings());
        AcousticModel tied =
                ReadyModel.of(TrainedProjects.trained(project), Use.ALIGNING).hmms();
        Path folder = exportOf(project);
        Map<String, Hmm> named = new LinkedHashMap<>(
                Map.of("sil", tied.hmms().get("sil"), "sp", tied.hmms().get("sp")));
        SyntheticCorpus.DICTIONARY
                .lines()
                .map(line -> List.of(line.split(" ")))
                .forEach(entry -> Triphone.acrossWords(entry.subList(1, entry.size()), PauseStyle.SIL)
                        .forEach(triphone -> named.put(
                                triphone.name().replaceAll("^sil-|\\+sil$", ""),
                                tied.hmms().get(triphone))));
        AcousticModel internal = tied.withHmms(new HmmSet(named, Map.of()));
        AtomicFile.write(folder.resolve("hmmdefs"), stream -> MmfWriter.writeText(internal, stream));
        TestFiles.text(folder.resolve("hmmlist"), HmmList.toText(internal.hmms()));
        TestFiles.text(folder.resolve("trees"), "");
        TestFiles.text(
                folder.resolve("config"),
                TextFile.read(folder.resolve("config")).replace("ALLOWXWRDEXP = T", ""));
        return corpus;
    }

    /** The phones have the same times, and their log likelihoods agree. */
    private void assertAlignsAsHvite(SyntheticCorpus corpus) throws IOException, InterruptedException {
        Path model = root.resolve("model");
        String text = TextFile.read(corpus.folder().resolve("s0/u1.lab")).strip();
        TestFiles.text(
                model.resolve("words.mlf"), "#!MLF!#\n\"*/u1.lab\"\n<s>\n" + text.replace(' ', '\n') + "\n</s>\n.\n");
        Htk.run(
                model,
                "HVite -a -m -C config -H hmmdefs -I words.mlf -l . -y rec dictionary hmmlist ../corpus/s0/u1.wav");
        List<String[]> theirs = TextFile.lines(model.resolve("u1.rec")).stream()
                .map(line -> line.split(" "))
                .filter(line -> line.length > 3 && !Phones.isPause(line[2]))
                .toList();

        ReadyModel ready = ReadyModel.of(ModelFiles.of(model).read(null));
        Features speech = new FrontEnd(ready.analysis())
                .compute(AudioFile.read(corpus.folder().resolve("s0/u1.wav")), Progress.NONE);
        List<Alignment.PhoneSpan> ours = new Aligner(ready.hmms(), Beam.UNPRUNED.widths(), Pauses.EDGES, Progress.NONE)
                .align(ready.trained().dictionary().wordsOf(text), speech).orElseThrow().phones().stream()
                        .filter(phone -> phone.word() >= 0)
                        .toList();

        assertThat(ours)
                .map(phone -> phone.start() + " " + phone.end())
                .isEqualTo(theirs.stream()
                        .map(line -> Long.parseLong(line[0]) / 100_000 + " " + Long.parseLong(line[1]) / 100_000)
                        .toList());
        IntStream.range(0, ours.size())
                .forEach(i -> assertThat(ours.get(i).states().stream()
                                .mapToDouble(Alignment.StateSpan::score)
                                .sum())
                        .isCloseTo(Double.parseDouble(theirs.get(i)[3]), within(0.05)));
    }
}
