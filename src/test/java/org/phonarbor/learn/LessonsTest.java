package org.phonarbor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FrameSteps;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.message.Language;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.FigureFormat;
import org.phonarbor.plot.Palette;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.settings.Sample;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

class LessonsTest {
    @TempDir
    Path root;

    @Test
    void everyStepHasItsKnobsInBothLanguagesEvenWithThreeUtterances() {
        Project project = Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 1, 3).settings());
        Classroom room = new Classroom(Variant.read(project, Workers.allCores(), Progress.NONE));
        List<Lesson.Step> english = stepsOf(project);
        Messages.speak(Language.JA);
        try {
            List<Lesson.Step> japanese = stepsOf(project);
            for (int i = 0; i < english.size(); i++) {
                Lesson.Step step = japanese.get(i);
                assertThat(step.text()).isNotEqualTo(english.get(i).text());
                assertThat(step.prediction().map(asked -> asked.choices().size()))
                        .isEqualTo(english.get(i)
                                .prediction()
                                .map(asked -> asked.choices().size()));
                Display display = step.scene().show(room, step.answeredValues(), Progress.NONE);
                assertThat(display.knobs())
                        .map(Knob::id)
                        .containsAll(step.answeredValues().keySet());
                assertThat(String.join("", display.readings())).doesNotContain("NaN");
                Dimension size = display.figure().preferredSize();
                BufferedImage image = FigureFormat.render(display.figure(), size, Palette.DARK, 1);
                assertThat(image.getWidth()).isPositive().isEqualTo(size.width);
                assertThat(Arrays.stream(image.getRGB(0, 0, size.width, size.height, null, 0, size.width))
                                .filter(rgb -> rgb != Palette.DARK.background().getRGB())
                                .count())
                        .as("pixels that were drawn")
                        .isGreaterThan(size.width * size.height / 100);
                assertThat(display.figure().data().rows()).isNotEmpty();
            }
        } finally {
            Messages.speak(Language.EN);
        }
    }

    /** What the lessons give as right answers is what the sample shows. */
    @Test
    void theAnswersHoldOnTheEnglishSample() {
        Classroom room = new Classroom(
                Variant.read(Sample.ENGLISH_PROMPTS.copyTo(root, Progress.NONE), Workers.allCores(), Progress.NONE));
        assertThat(curve(room, Scene.BAUM_WELCH, Map.of("iteration", "15"), "").stream()
                        .skip(400))
                .hasSize(16)
                .isSorted();
        assertThat(curve(room, Scene.MIXTURES, Map.of("splits", "6"), "Training"))
                .isSorted();
        List<Double> heldOut = curve(room, Scene.MIXTURES, Map.of("splits", "6"), "Held out");
        assertThat(Collections.max(heldOut)).isGreaterThan(heldOut.get(0)).isGreaterThan(heldOut.get(6));
        List<Double> one = curve(room, Scene.SIZES, Map.of("codebook", "8"), Messages.get("figure.ofGaussians", 1));
        List<Double> eight = curve(room, Scene.SIZES, Map.of("codebook", "8"), Messages.get("figure.ofGaussians", 8));
        assertThat(eight.indexOf(Collections.max(eight))).isLessThan(one.indexOf(Collections.max(one)));
        assertThat(curve(room, Scene.TRACT, Map.of("tract", "0.8"), "LAIF").get(2))
                .isLessThan(
                        curve(room, Scene.TRACT, Map.of("tract", "0.8"), "MFCC").get(2));
        assertThat(curve(room, Scene.ADAPT, Map.of("rounds", "1"), "VTLN").get(1))
                .isGreaterThan(
                        curve(room, Scene.ADAPT, Map.of("rounds", "1"), "MAP").get(1));
    }

    @Test
    void thePlotsOfAFrameFollowTheTextbookFormulas() {
        TestFiles.wav(root.resolve("corpus/s/tone.wav"), TestFiles.sine(1000, 5000, 0.5, 16_000), 16_000);
        TestFiles.text(root.resolve("corpus/s/tone.lab"), "ami");
        Settings settings = Preset.STANDARD
                .settings()
                .with(Keys.CORPUS, root.resolve("corpus").toString())
                .with(
                        Keys.DICTIONARY,
                        TestFiles.text(root.resolve("words.dict"), "ami a m i").toString());
        Classroom room = new Classroom(
                Variant.read(Project.create(root.resolve("p"), settings), Workers.allCores(), Progress.NONE));

        List<Double> cut = lastPanel(room, "cut", "y");
        List<Double> emphasised = lastPanel(room, "emphasis", "y");
        List<Double> windowed = lastPanel(room, "window", "y");
        assertThat(cut).hasSize(400);
        assertThat(Collections.max(cut)).isCloseTo(5000 / 32768.0, within(1e-3));
        for (int n = 1; n < 400; n++) {
            assertThat(emphasised.get(n)).isCloseTo(cut.get(n) - 0.97 * cut.get(n - 1), within(1e-5));
            assertThat(windowed.get(n))
                    .isCloseTo(emphasised.get(n) * (0.54 - 0.46 * Math.cos(2 * Math.PI * n / 399)), within(1e-5));
        }
        List<Double> decibels = lastPanel(room, "spectrum", "y");
        assertThat(lastPanel(room, "spectrum", "x").get(decibels.indexOf(Collections.max(decibels))))
                .as("the tone, in kHz")
                .isEqualTo(1);
    }

    @Test
    void theStepsOfAFrameEndInTheFrontEndsCepstra() {
        Audio audio = new Audio(TestFiles.sine(700, 5000, 0.1, 16_000), 16_000);
        Analysis analysis =
                AnalysisSettings.analysisOf(Preset.STANDARD.settings().with(Keys.REMOVE_MEAN, false));
        assertThat(FrameSteps.of(audio, 3, analysis).cepstra().asBuffer())
                .isEqualTo(new FrontEnd(analysis)
                        .compute(audio, Progress.NONE)
                        .span(3, 4)
                        .columns(0, 12)
                        .asBuffer());
        FrameSteps all = FrameSteps.of(
                audio, 3, AnalysisSettings.analysisOf(Preset.STANDARD.settings().with(Keys.CEPSTRA, 23)));
        IntStream.range(0, 24)
                .forEach(channel -> assertThat(all.smoothed().get(0, channel))
                        .isCloseTo(all.logOutputs().get(0, channel), within(1e-3f)));
    }

    @Test
    void aTeachersLessonIsAddedAndAFaultyOneIsExplained() {
        Project project = Project.create(root, Preset.STANDARD.settings());
        TestFiles.text(
                root.resolve("lessons/mine.toml"), "title = \"Mine\"\n[[step]]\nscene = \"toy\"\ntext = \"Look.\"\n");
        TestFiles.text(
                root.resolve("lessons/slip.toml"),
                "title = \"Slip\"\n\n[[step]]\nscene = \"trelis\"\ntext = \"Look.\"\n");
        Lessons lessons = Lessons.of(project);
        assertThat(lessons.all()).hasSize(10).last().extracting(Lesson::title).isEqualTo("Mine");
        assertThat(lessons.problems()).singleElement().asString().contains("slip.toml:3", "Did you mean trellis?");
    }

    private static List<Lesson.Step> stepsOf(Project project) {
        return Lessons.of(project).all().stream()
                .flatMap(lesson -> lesson.steps().stream())
                .toList();
    }

    /** One coordinate of the plot that shows what comes out of a step of the front end. */
    private static List<Double> lastPanel(Classroom room, String step, String coordinate) {
        List<Map<String, Object>> rows = Scene.FRAME
                .show(room, Map.of("part", step), Progress.NONE)
                .figure()
                .data()
                .toMaps();
        Object last = rows.get(rows.size() - 1).get("panel");
        return rows.stream()
                .filter(row -> row.get("panel").equals(last))
                .map(row -> (Double) row.get(coordinate))
                .toList();
    }

    private static List<Double> curve(Classroom room, Scene scene, Map<String, String> values, String series) {
        return scene.show(room, values, Progress.NONE).figure().data().toMaps().stream()
                .filter(row -> row.get("series").equals(series) && row.get("y") instanceof Double)
                .map(row -> (Double) row.get("y"))
                .toList();
    }
}
