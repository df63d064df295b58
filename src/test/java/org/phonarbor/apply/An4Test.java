package org.phonarbor.apply;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.Phonarbor;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.score.Scorecard;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;

/** Alignment and recognition with the reference recipe's models. */
class An4Test {
    private static final Workers WORKERS = Workers.allCores();

    private final Variant variant = Variant.read(TrainedProjects.referenceRecipe(), WORKERS, Progress.NONE);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"mono-1, 38.1", "mono-4, 22.8", "mono-16, 18.0", "tied-1, 27.0", "tied-4, 18.0", "tied-8, 18.7"})
    void errorRatesAreWithinAPointOfHtks(String stage, double htkErrors) {
        ErrorRate rate = recognise(stage, settings -> settings).words().rate();

        assertThat(rate.counts().tokens()).isEqualTo(806);
        assertThat(rate.percent()).isLessThanOrEqualTo(htkErrors + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"loop", "phones"})
    void countsAreSclites(String grammar) throws IOException, InterruptedException {
        CorpusRecognition result = recognise("mono-4", settings -> settings.withText(Keys.GRAMMAR, grammar));

        assertThat(Programs.sclite(
                        TestFiles.text(folder.resolve("said.trn"), result.referencesText()),
                        TestFiles.text(folder.resolve("heard.trn"), result.hypothesesText())))
                .hasSize(139)
                .isEqualTo(result.main().lines().stream()
                        .collect(Collectors.toMap(line -> line.utterance().id(), Scorecard.Line::counts)));
    }

    @Test
    void adaptingWithoutTranscriptsSavesAFifthOfTheErrors() {
        assertThat(recognise("tied-4", settings -> settings.with(Keys.TEST_ADAPT, Keys.AUTOMATIC))
                        .words()
                        .rate()
                        .percent())
                .isLessThan(0.8
                        * recognise("tied-4", settings -> settings)
                                .words()
                                .rate()
                                .percent());
    }

    @Test
    void aBigramHelpsAndTheUniformUnigramDoesNoHarm() {
        Function<String, Double> errors =
                model -> recognise("tied-4", settings -> settings.with(Keys.LANGUAGE_MODEL, model))
                        .words()
                        .rate()
                        .percent();
        double loop = errors.apply("none");

        assertThat(errors.apply("estimated")).isLessThan(0.8 * loop);
        assertThat(errors.apply(ReferenceData.path("corpora/an4/an4.arpa").toString()))
                .isLessThan(loop + 1);
    }

    @Test
    void halfAnHourAlignsAsOneUtteranceInAGigabyte() throws IOException, InterruptedException {
        List<Double> starts = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        FloatBuffer samples = FloatBuffer.allocate(16_000 * 1810);
        for (AlignedUtterance each : AlignmentRun.of(ReadyModel.of(variant, Use.ALIGNING), WORKERS, Progress.NONE)
                .alignment()
                .utterances()) {
            double offset = samples.position() / 16_000.0;
            if (offset < 1800) {
                each.require().words().forEach(word -> starts.add(offset + word.start()));
                texts.add(each.utterance().transcript().text());
                Audio audio = each.utterance().read();
                IntStream.range(0, audio.length()).forEach(i -> samples.put(audio.sample(i)));
            }
        }
        TestFiles.wav(folder.resolve("long/all.wav"), Arrays.copyOf(samples.array(), samples.position()), 16_000);
        TestFiles.text(folder.resolve("long/all.lab"), String.join(" ", texts));

        Programs.run(
                folder,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx1g",
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Phonarbor.class.getName(),
                        "align",
                        variant.project().folder().toString(),
                        "--corpus",
                        "long",
                        "--out",
                        "out"));

        List<Segment> words = AlignmentGrid.segmentsOf(
                TextGridReader.read(folder.resolve("out/all.TextGrid")).tiers().get(0), 0, 1810);
        assertThat(words).hasSameSizeAs(starts);
        assertThat(IntStream.range(0, words.size())
                        .filter(i -> Math.abs(words.get(i).start() - starts.get(i)) <= 0.030))
                .hasSizeGreaterThanOrEqualTo((int) Math.ceil(0.95 * starts.size()));
    }

    /** The harder case too: a user trains on the corpus as it is, wrong texts and all. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void swappedTranscriptsAreAmongTheWorstTenth(boolean trainedOnThem) {
        Project project = Project.create(folder, variant.project().settings());
        List<Utterance> shuffled = new ArrayList<>(variant.inputs().corpus().utterances());
        Collections.shuffle(shuffled, new Random(1));
        List<Utterance> swapped = shuffled.subList(0, 40);
        IntStream.range(0, 40)
                .forEach(i -> new CorrectedTexts(folder)
                        .set(swapped.get(i), swapped.get(i ^ 1).transcript().text()));
        ReadyModel model = ReadyModel.of(trainedOnThem ? TrainedProjects.trained(project) : variant, Use.ALIGNING);

        List<String> worst = AlignmentRun.of(
                        model,
                        new CorrectedTexts(folder).applyTo(variant.inputs().corpus()),
                        WORKERS,
                        Progress.NONE)
                .alignment()
                .worstFirst()
                .stream()
                .limit(shuffled.size() / 10)
                .map(each -> each.utterance().id())
                .toList();

        assertThat(swapped).filteredOn(each -> worst.contains(each.id())).hasSizeGreaterThanOrEqualTo(36);
    }

    private CorpusRecognition recognise(String stage, UnaryOperator<Settings> change) {
        return RecognitionRun.of(
                        ReadyModel.of(variant, stage)
                                .with(change)
                                .with(settings -> settings.with(
                                        Keys.TEST_CORPUS,
                                        ReferenceData.path("corpora/an4/dev").toString())),
                        WORKERS,
                        Progress.NONE)
                .result();
    }
}
