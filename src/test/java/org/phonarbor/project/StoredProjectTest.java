package org.phonarbor.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.audio.WavWriter;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.edit.Fixes;
import org.phonarbor.experiment.Comparison;
import org.phonarbor.experiment.Experiment;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Word;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.corrections.StoredFixes;
import org.phonarbor.project.settings.NewDefaults;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.Correlations;
import org.phonarbor.use.ReadyModel;

/** A project of each released format opens whole. These folders are never regenerated. */
class StoredProjectTest {
    @ParameterizedTest
    @ValueSource(strings = "format-1")
    void opensUpToDateAndTrainsOn(String name, @TempDir Path folder) throws IOException {
        Project project = Project.open(TestFiles.copyTree(TestFiles.resource("projects/" + name), folder));
        List<StageStatus> stages = StageStatus.of(project, ProjectInputs.read(project, new Workers(1), Progress.NONE));
        assertThat(stages)
                .filteredOn(status -> status.stage().hasModel())
                .hasSize(5)
                .allSatisfy(status -> {
                    assertThat(status.state()).isEqualTo(StageStatus.State.DONE);
                    assertThat(new StageFolder(status.summary().folder())
                                    .model()
                                    .gaussianCount())
                            .isEqualTo(status.summary().gaussians());
                });
        assertThat(Variant.readAll(project, new Workers(1), Progress.NONE))
                .map(variant -> variant.title() + " " + variant.finished().size())
                .containsExactly("main 5", "t60 5");
        List<StageStatus> more = new TrainingJob(
                        project.save(project.settings().with(Keys.TIED_MIXTURES, 2)),
                        new Workers(1),
                        TrainingListener.NONE)
                .run(null, Progress.NONE)
                .stages();
        assertThat(more.get(5)).isEqualTo(stages.get(5));
        assertThat(more.get(6).summary().last().training())
                .isGreaterThan(stages.get(5).summary().last().training());
    }

    @Test
    void format2KeepsItsPtmItsImportedModelAndItsCorrections(@TempDir Path folder) throws IOException {
        Project project = Project.open(TestFiles.copyTree(TestFiles.resource("projects/format-2"), folder));
        List<Variant> variants = Variant.readAll(project, new Workers(1), Progress.NONE);
        assertThat(variants)
                .map(variant -> variant.title() + " " + variant.finished().size())
                .containsExactly("main 7", "imported 2");
        assertThat(variants)
                .flatMap(Variant::finished)
                .allSatisfy(stage -> assertThat(
                                new StageFolder(stage.folder()).model().gaussianCount())
                        .isEqualTo(stage.gaussians()));
        Variant main = variants.get(0);
        assertThat(new StageFolder(main.require(Stage.PTM).folder())
                        .model()
                        .hmms()
                        .rules()
                        .statements())
                .containsExactly("left u > i");
        assertThat(main.inputs().lexicon().words()).map(Word::spelling).contains("added");
        List<AlignedUtterance> aligned = AlignmentRun.of(
                        ReadyModel.of(main, Use.ALIGNING), new Workers(1), Progress.NONE)
                .alignment()
                .utterances();
        assertThat(aligned.get(0).utterance().transcript().text()).endsWith("added");
        assertThat(aligned.get(1).flags()).contains(AlignedUtterance.Flag.CORRECTED);
    }

    @Test
    void format3KeepsItsCodebooksItsFrameStatisticsAndItsExperiment(@TempDir Path folder) throws IOException {
        Project project = Project.open(TestFiles.copyTree(TestFiles.resource("projects/format-3"), folder));
        Variant main = Variant.read(project, new Workers(1), Progress.NONE);
        assertThat(main.finished())
                .map(StageSummary::name)
                .containsExactly("flat", "pause", "mono-1", "discrete", "semi-continuous");
        assertThat(ReadyModel.of(main, "semi-continuous").hmms().gaussianCount())
                .isEqualTo(8 + 8 + 4);
        ReadyModel discrete = ReadyModel.of(main, "discrete");
        assertThat(discrete.hmms().isDiscrete()).isTrue();
        assertThat(new Correlations(discrete, new Workers(1))
                        .stored("")
                        .orElseThrow()
                        .sums()
                        .pairs())
                .isEqualTo(main.inputs().corpus().utterances().stream()
                        .mapToInt(each -> each.frames(project.analysis().frames()) - 1)
                        .sum());
        assertThat(new Correlations(ReadyModel.of(main, "mono-1"), new Workers(1))
                        .stored("s0")
                        .orElseThrow()
                        .heard())
                .hasSize(5);
        assertThat(Comparison.keptIn(project, Experiment.FRAME_CORRELATION)
                        .orElseThrow()
                        .rows())
                .hasSize(9);
    }

    @Test
    void format4KeepsItsFixes(@TempDir Path folder) throws IOException {
        Project project = Project.open(TestFiles.copyTree(TestFiles.resource("projects/format-4"), folder));
        Variant main = Variant.read(project, new Workers(1), Progress.NONE);
        assertThat(main.finished()).map(StageSummary::name).containsExactly("flat", "pause", "mono-1");
        assertThat(DamagedStages.in(main, Progress.NONE)).isEmpty();
        assertThat(main.inputs().corpus().utterances())
                .map(Utterance::id)
                .contains("s0/u0")
                .doesNotContain("s1/u4");
        List<StoredFixes.Entry> made = Fixes.madeIn(project);
        assertThat(made).hasSize(3);
        StoredFixes.Entry encoding = made.stream()
                .filter(entry -> entry.fix().value().equals("KOI8-R"))
                .findFirst()
                .orElseThrow();
        assertThat(Fixes.undo(project, encoding).settings().is(Keys.ENCODING, Keys.AUTOMATIC))
                .isTrue();
    }

    @Test
    void format5KeepsWhatItLearntFromBoundaries(@TempDir Path folder) throws IOException {
        Project project = Project.open(TestFiles.copyTree(TestFiles.resource("projects/format-5"), folder));
        Variant main = Variant.read(project, new Workers(1), Progress.NONE);
        assertThat(main.finished()).map(StageSummary::name).containsExactly("flat", "pause", "mono-1");
        assertThat(DamagedStages.in(main, Progress.NONE)).isEmpty();
        assertThat(main.inputs().references().byUtterance()).hasSize(8);
        assertThat(main.require("mono-1").boundaries().boundaries()).isPositive();
        assertThat(ReadyModel.of(main, "mono-1").trained().boundaries().weights())
                .containsKeys("all", "speaker s0 start");
        assertThat(AlignmentRun.of(ReadyModel.of(main, Use.ALIGNING), new Workers(1), Progress.NONE)
                        .alignment()
                        .count(each -> each.flags().contains(AlignedUtterance.Flag.CORRECTED)))
                .isEqualTo(8);
    }

    @Test
    void format6KeepsItsTiersMarksAndEventModel(@TempDir Path folder) throws IOException {
        Project project = Project.open(TestFiles.copyTree(TestFiles.resource("projects/format-6"), folder));
        Variant main = Variant.read(project, new Workers(1), Progress.NONE);

        assertThat(main.finished()).map(StageSummary::name).containsExactly("flat", "pause", "mono-1");
        assertThat(DamagedStages.in(main, Progress.NONE)).isEmpty();
        assertThat(main.inputs().corpus().utterances()).map(Utterance::speaker).containsOnly("Anna", "Benjamin");
        assertThat(ReadyModel.of(main, Use.ALIGNING).hmms().hmms().phones()).contains("spn");
    }

    @Test
    void format6WithThePresetAlignmentKeepsItsCutsItsCorrectionsAndItsVariant(@TempDir Path folder) throws IOException {
        Project stored = Project.open(TestFiles.copyTree(TestFiles.resource("projects/format-6-alignment"), folder));

        // Saving a setting writes the present format, which must mean the same.
        for (boolean saved : List.of(false, true)) {
            Project project = Project.open(stored.save(stored.settings().with(Keys.ALIGN_STATES, saved))
                    .folder());
            assertThat(project.isOfEarlierFormat()).isEqualTo(!saved);
            List<Variant> variants = Variant.readAll(project, new Workers(1), Progress.NONE);
            assertThat(variants)
                    .map(variant -> variant.title() + " " + variant.finished().size())
                    .containsExactly("main 5", "t60 5");
            Variant main = variants.get(0);
            assertThat(TrainingOptions.choosesThreshold(main.project().settings()))
                    .isTrue();
            assertThat(variants.get(1).require(Stage.TIED).threshold()).isEqualTo(60);
            assertThat(main.inputs().usable())
                    .filteredOn(each -> each.id().startsWith("s2/story_"))
                    .hasSize(10);
            assertThat(main.inputs().corpus().require("s0/u2").transcript().text())
                    .endsWith("[cough]");
            assertThat(main.inputs().corpus().sexOf("s0")).isEqualTo(Sex.FEMALE);
            assertThat(main.inputs().references().byUtterance()).containsOnlyKeys("s0/u0", "s1/u1", "s2/story_0000212");
            assertThat(NewDefaults.wouldHelp(project)).isFalse();
        }
    }

    @Test
    void format6KeepsItsCorrectionsAndItsCutsWhenItsRecordingsAreConverted(@TempDir Path folder) throws IOException {
        Project project = Project.open(TestFiles.copyTree(TestFiles.resource("projects/format-6-alignment"), folder));
        List<AlignedUtterance> before = correctedIn(project);
        for (Path file : Variant.read(project, new Workers(1), Progress.NONE)
                .inputs()
                .corpus()
                .files()) {
            if (AudioFile.isReadable(file)) {
                Audio sound = AudioFile.read(file).resampled(22_050);
                Files.delete(file);
                WavWriter.write(Path.of(file.toString().replaceFirst("\\.\\w+$", ".wav")), sound);
            }
        }

        List<AlignedUtterance> after = correctedIn(project);

        assertThat(after).map(each -> each.utterance().id()).containsExactly("s0/u0", "s1/u1", "s2/story_0000212");
        for (int i = 0; i < after.size(); i++) {
            Function<AlignedUtterance, double[]> starts = each ->
                    each.require().phones().stream().mapToDouble(Segment::start).toArray();
            assertThat(starts.apply(after.get(i))).containsExactly(starts.apply(before.get(i)), within(1e-4));
        }
        Corpus corpus =
                Variant.read(project, new Workers(1), Progress.NONE).inputs().corpus();
        assertThat(corpus.require("s0/u2").transcript().text()).endsWith("[cough]");
        assertThat(corpus.findings())
                .map(Finding::kind)
                .doesNotContain(Finding.Kind.LOST_CORRECTION, Finding.Kind.UNCUT);
    }

    private static List<AlignedUtterance> correctedIn(Project project) {
        ReadyModel model = ReadyModel.of(Variant.read(project, new Workers(1), Progress.NONE), Use.ALIGNING);
        return AlignmentRun.of(model, new Workers(1), Progress.NONE).alignment().utterances().stream()
                .filter(each -> !each.authorship().isEmpty())
                .toList();
    }

    @Test
    void format7KeepsAGivenThresholdAndAnAdaptedModel(@TempDir Path folder) throws IOException {
        Project project = Project.open(TestFiles.copyTree(TestFiles.resource("projects/format-7"), folder));
        List<Variant> variants = Variant.readAll(project, new Workers(1), Progress.NONE);

        assertThat(variants)
                .map(variant -> variant.title() + " " + variant.finished().size())
                .containsExactly("main 5", "t350 5", "s1 1");
        assertThat(variants)
                .map(variant ->
                        TrainingOptions.choosesThreshold(variant.project().settings()))
                .startsWith(true, false);
        assertThat(variants.get(1).require(Stage.TIED).threshold()).isEqualTo(350);
        TrainedModel adapted = ReadyModel.of(variants.get(2), Use.ALIGNING).trained();
        assertThat(adapted.hmms().transforms()).isNotEqualTo(FeatureTransforms.NONE);
        assertThat(adapted.analysis().filters().warp().factor()).isEqualTo(1 / 1.005);
    }

    @Test
    void format8FindsItsCorrectionsByTheirSoundAndKeepsItsModelFile(@TempDir Path folder) throws IOException {
        Project project = Project.open(TestFiles.copyTree(TestFiles.resource("projects/format-8"), folder));
        Variant main = Variant.read(project, new Workers(1), Progress.NONE);

        assertThat(main.finished()).map(StageSummary::name).containsExactly("flat", "pause", "mono-1");
        assertThat(main.inputs().corpus().require("s0/u2").transcript().text()).endsWith("!");
        List<AlignedUtterance> corrected = correctedIn(project);
        assertThat(corrected)
                .map(each -> each.utterance().id() + each.flagIds())
                .containsExactly("s0/renamed[partly-corrected]", "s1/u1[corrected]");
        assertThat(corrected.get(0).authorship().moved())
                .singleElement()
                .matches(time -> Math.abs(time - 0.265) < 1e-6);
        ModelFiles.Content file =
                ModelFiles.of(folder.resolve("tones.phonarbor")).read(null);
        assertThat(file.card().orElseThrow().language()).isEqualTo("Synthetic");
        assertThat(file.model().hmms().gaussianCount())
                .isEqualTo(main.require("mono-1").gaussians());
    }

    @Test
    void anOlderProjectWhoseTextsNowMeanSomethingElseSaysWhyAndStillAligns(@TempDir Path folder) throws IOException {
        Project project = Project.open(TestFiles.copyTree(TestFiles.resource("projects/format-5"), folder));
        // Format 5 read this as the bare word, and so trained on the same phones.
        Path text = folder.resolve("corpus/s1/u3.lab");
        TestFiles.text(text, TextFile.read(text).replaceFirst("\\w+", "[$0]"));
        Variant main = Variant.read(project, new Workers(1), Progress.NONE);

        assertThat(main.finished()).isEmpty();
        assertThat(main.stageFor(Use.ALIGNING).warnings())
                .anyMatch(warning -> warning.contains("other settings or inputs"));
        assertThat(AlignmentRun.of(ReadyModel.of(main, Use.ALIGNING), new Workers(1), Progress.NONE)
                        .alignment()
                        .count(each -> each.flags().contains(AlignedUtterance.Flag.FAILED)))
                .isZero();
    }
}
