package org.phonarbor.apply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.score.Scorecard;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;
import org.phonarbor.speaker.SpeakerAdaptation;
import org.phonarbor.testing.Htk;
import org.phonarbor.testing.Julius;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;

/** The IPA toolkit's own models, and ours, on real Japanese speech. */
class JapaneseWordsTest {
    private static final Workers WORKERS = Workers.allCores();
    private static Variant trained;

    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"monof_mix16_gid.gz, mono", "monof_mix16_gid.binhmm, mono", "ptm_gid.gz, ptm", "ptm_gid.binhmm, ptm"})
    void alignsAsJuliusDoes(String file, String kind) throws IOException {
        Path julius = ReferenceData.path("reference/julius");
        Files.copy(julius.resolve("sample.wav"), folder.resolve("sample.wav"));
        Files.copy(julius.resolve("sample.txt"), folder.resolve("sample.lab"));
        ReadyModel model = ReadyModel.of(new ModelFiles(
                                List.of(julius.resolve("hmmdefs_" + file)),
                                kind.equals("ptm") ? julius.resolve("logicalTri") : null,
                                null,
                                null,
                                null)
                        .read(null))
                .with(settings -> settings.with(Keys.ALIGN_CORPUS, folder.toString()));
        List<Segment> ours =
                AlignmentRun.of(model, WORKERS, Progress.NONE)
                        .alignment()
                        .utterances()
                        .get(0)
                        .require()
                        .phones()
                        .stream()
                        .filter(phone -> !Phones.isPause(phone.text()))
                        .toList();
        List<MatchResult> theirs = Pattern.compile("\\[ *(\\d+) +(\\d+)] +\\S+ +(?!sil)(?:[^-\\s\\[]+-)?([^+\\s\\[]+)")
                .matcher(TextFile.read(julius.resolve("sample." + kind + ".txt")))
                .results()
                .toList();
        assertThat(ours)
                .map(Segment::text)
                .isEqualTo(theirs.stream().map(line -> line.group(3)).toList())
                .hasSize(13);
        for (int i = 0; i < ours.size(); i++) {
            // A boundary lies between the middles of two windows.
            assertThat(ours.get(i).start() - 0.0075)
                    .isCloseTo(Integer.parseInt(theirs.get(i).group(1)) / 100.0, within(0.0201));
            assertThat(ours.get(i).end() - 0.0175)
                    .isCloseTo(Integer.parseInt(theirs.get(i).group(2)) / 100.0, within(0.0201));
        }
    }

    @Test
    void theToolkitsMonophonesMakeTheirKnownErrors() {
        assertThat(errorsOf(
                        ReadyModel.of(ModelFiles.of(ReferenceData.path("reference/julius/hmmdefs_monof_mix16_gid.gz"))
                                .read(null))))
                .isCloseTo(24.5, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tied-8", "ptm"})
    void ourModelsMakeUnderEightPercent(String stage) {
        assertThat(errorsOf(ReadyModel.of(trained(), stage))).isLessThan(8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mono-16", "tied-8", "ptm"})
    void juliusRecognisesWithOurExportsAsWeDo(String stage) throws IOException, InterruptedException {
        Julius.assumeInstalled();
        ReadyModel.of(trained(), stage).with(JapaneseWordsTest::onTestWords).export(folder, Progress.NONE);
        CorpusRecognition ours = RecognitionRun.of(
                        ReadyModel.of(trained(), stage).with(JapaneseWordsTest::onTestWords), WORKERS, Progress.NONE)
                .result();
        List<Utterance> utterances =
                ours.main().lines().stream().map(Scorecard.Line::utterance).toList();
        List<String> heard = Julius.recognise(folder, utterances);
        double errors = IntStream.range(0, 200)
                        .filter(i -> !heard.get(i)
                                .equals(utterances.get(i).transcript().text()))
                        .count()
                / 2.0;
        assertThat(errors).isCloseTo(ours.main().rate().percent(), within(3.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mono-16", "tied-8", "ptm"})
    void htkLoadsOurExports(String stage) throws IOException, InterruptedException {
        Htk.assumeInstalled();
        TrainedProjects.export(trained().project(), stage, folder);
        TestFiles.text(folder.resolve("none.hed"), "\n");
        Htk.run(folder, "HHEd -H hmmdefs -w again none.hed hmmlist");
        assertThat(MmfReader.read(folder.resolve("again")).states())
                .hasSize(trained().require(stage).states());
    }

    /** The baselines are of one pass, with the paper's smoothing. */
    @ParameterizedTest
    @CsvSource({"5, 21.5, 21.5, 19.5, 19.5", "20, 18.0, 14.5, 16.5, 16.0", "256, 10.5, 11.0, 12.0, 10.5"})
    void adaptationIsWithinTwoPointsOfTheBaselines(
            int words, double map, double vfs, double mapVfs, double controlled) {
        ReadyModel model = ReadyModel.of(
                        ModelFiles.of(ReferenceData.path("reference/julius/hmmdefs_monof_mix16_gid.binhmm"))
                                .read(null))
                .with(settings -> settings.with(
                                Keys.ADAPT_CORPUS,
                                ReferenceData.path("corpora/japanese-words/adapt")
                                        .toString())
                        .with(Keys.AMOUNT, words)
                        .with(Keys.PASSES, 1)
                        .with(Keys.SMOOTHING_SCALE, Keys.SMOOTHING_SCALE.baseline()));
        List<Double> errors = Stream.of("map", "vfs", "map-vfs", "controlled")
                .map(method -> errorsOf(SpeakerAdaptation.run(
                                model.with(settings -> settings.with(Keys.METHOD, method)), WORKERS, Progress.NONE)
                        .adapted()))
                .toList();
        assertThat(errors)
                .zipSatisfy(
                        List.of(map, vfs, mapVfs, controlled),
                        (ours, baseline) -> assertThat(ours).isLessThanOrEqualTo(baseline + 2));
        assertThat(errors.get(3)).isLessThanOrEqualTo(Math.min(errors.get(0), errors.get(2)) + 1.5);
    }

    static double errorsOf(ReadyModel model) {
        ErrorRate rate = RecognitionRun.of(model.with(JapaneseWordsTest::onTestWords), WORKERS, Progress.NONE)
                .result()
                .main()
                .rate();
        assertThat(rate.counts().tokens()).isEqualTo(200);
        return rate.percent();
    }

    private static Settings onTestWords(Settings settings) {
        Path words = ReferenceData.path("corpora/japanese-words");
        return settings.with(Keys.TEST_CORPUS, words + "/test")
                .with(Keys.TEST_DICTIONARY, words + "/test-vocabulary.dict")
                .with(Keys.GRAMMAR, Modes.Utterances.WORD);
    }

    private static Variant trained() {
        if (trained == null) {
            trained = TrainedProjects.trained(Project.create(
                    shared,
                    NewProject.settingsFor(
                            ReferenceData.path("corpora/japanese-words/train"), Preset.IPA_JAPANESE, Progress.NONE)));
        }
        return trained;
    }
}
