package org.phonarbor.apply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.training.ScratchProject;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;
import org.phonarbor.speaker.SpeakerAdaptation;
import org.phonarbor.speaker.SpeakerFactors;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;

/** VTLN on real speech. */
class VocalTractTest {
    private static final Workers WORKERS = Workers.allCores();

    @TempDir
    Path folder;

    @Test
    void fasterSpeechHasAHigherFactor() {
        ReadyModel model = toolkits().with(settings -> settings.with(Keys.AMOUNT, 30));
        List<Utterance> words = EachSpeaker.ofSpeaker(model.setup().speechToAdaptTo(WORKERS, Progress.NONE), "")
                .subList(0, 30);
        List<Double> speeds = List.of(0.9, 1.0, 1.1);
        for (double speed : speeds) {
            for (Utterance word : words) {
                Audio sound = word.read();
                float[] samples = new float[sound.length()];
                sound.copy(0, samples, samples.length);
                String name = speed + "/" + words.indexOf(word);
                TestFiles.wav(folder.resolve(name + ".wav"), samples, (int) Math.round(speed * sound.sampleRate()));
                TestFiles.text(folder.resolve(name + ".lab"), word.transcript().text());
            }
        }
        Function<String, List<Double>> factorsBy = method -> factorsOf(model.with(settings ->
                        settings.with(Keys.ADAPT_CORPUS, folder.toString()).with(Keys.METHOD, method)))
                .speakers()
                .stream()
                .map(speaker -> speaker.estimate().factor())
                .toList();
        List<Double> searched = factorsBy.apply("vtln-search");
        List<Double> linear = factorsBy.apply("vtln");

        for (int i : new int[] {0, 2}) {
            assertThat(searched.get(i) / searched.get(1)).isCloseTo(speeds.get(i), within(0.03));
            assertThat((linear.get(i) / linear.get(1) - 1) / (speeds.get(i) - 1))
                    .isBetween(0.5, 1.3);
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 24.5, 1.00", "20, 23.0, 1.04"})
    void linearVtlnMeetsItsBaseline(int words, double errors, double factor) {
        SpeakerAdaptation adapted = SpeakerAdaptation.run(
                toolkits().with(settings -> settings.with(Keys.AMOUNT, words).with(Keys.METHOD, "vtln")),
                WORKERS,
                Progress.NONE);
        assertThat(adapted.steps().warp().orElseThrow().factor()).isCloseTo(factor, within(0.02));
        assertThat(JapaneseWordsTest.errorsOf(adapted.adapted())).isLessThanOrEqualTo(errors + 2);
    }

    @Test
    void aModelOfMenFindsTheWomenHigherAndHearsThemBetter() {
        Path an4 = ReferenceData.path("corpora/an4");
        ReadyModel model;
        try (ScratchProject scratch = new ScratchProject(Optional.empty(), WORKERS)) {
            Settings men = Preset.STANDARD
                    .settings()
                    .with(Keys.CORPUS, an4 + "/train")
                    .with(Keys.DICTIONARY, an4 + "/an4.dict")
                    .with(Keys.SEX, Modes.Sexes.MALE)
                    .with(Keys.HELD_OUT, 0.0)
                    .with(Keys.ADAPT_CORPUS, an4 + "/dev");
            ReadyModel trained = ReadyModel.of(scratch.train(men, "mono-2", Progress.NONE), "mono-2");
            model = trained.detached();
        }
        SpeakerFactors factors = factorsOf(model);
        assertThat(factors.means().get(Sex.FEMALE))
                .isGreaterThan(factors.means().get(Sex.MALE) + 0.1);

        Corpus dev = model.setup().speechToAdaptTo(WORKERS, Progress.NONE);
        Corpus women = dev.withUtterances(dev.utterances().stream()
                .filter(each -> dev.sexOf(each.speaker()) == Sex.FEMALE)
                .toList());
        ToDoubleFunction<String> errors = method -> RecognitionRun.of(
                        model.with(settings -> settings.with(Keys.TEST_ADAPT, method)), women, WORKERS, Progress.NONE)
                .result()
                .main()
                .rate()
                .percent();
        double before = errors.applyAsDouble("none");
        assertThat(List.of("vtln", "vtln-allpass", "vtln-search"))
                .allSatisfy(method -> assertThat(errors.applyAsDouble(method)).isLessThan(0.8 * before));
    }

    private static SpeakerFactors factorsOf(ReadyModel model) {
        return SpeakerFactors.run(model, WORKERS, Progress.NONE);
    }

    private static ReadyModel toolkits() {
        return ReadyModel.of(ModelFiles.of(ReferenceData.path("reference/julius/hmmdefs_monof_mix16_gid.binhmm"))
                        .read(null))
                .with(settings -> settings.with(
                        Keys.ADAPT_CORPUS,
                        ReferenceData.path("corpora/japanese-words/adapt").toString()));
    }
}
