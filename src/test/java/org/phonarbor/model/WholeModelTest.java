package org.phonarbor.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.exchange.ModelImport;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.io.Folders;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.speaker.SpeakerAdaptation;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ModelCache;
import org.phonarbor.use.ReadyModel;

/** Export, import and adaptation keep every part of a model, whatever kind it is. */
class WholeModelTest {
    private static final Workers WORKERS = new Workers(2);

    @TempDir
    Path root;

    private SyntheticCorpus speech;

    @BeforeEach
    void write() {
        speech = SyntheticCorpus.write(root, 4, 8);
    }

    @ParameterizedTest
    @CsvSource({
        "alignment, mono-1, training.reference=../corrected",
        "alignment, tied-1, dictionary.keepCase=true;marks.ignored=#*",
        "standard, tied-2, analysis.features=mfcc+delta+laif2;laif.before=9",
        "standard, ptm, ptm.mixtures=2",
        "standard, discrete, codebook.discrete=true;codebook.size=8;codebook.energySize=4",
        "standard, tied-1, model.contexts=../rules.txt",
        "recognition, sat-2, tied.mixtures=2",
        "words, mono-1, model.wordStates=6"
    })
    void exportAndImportKeepTheWholeModel(String preset, String stage, String assignments) {
        Folders.create(root.resolve("corrected"));
        speech.timed().keySet().forEach(id -> speech.writeReference(root.resolve("corrected"), id, 0.02));
        TestFiles.text(root.resolve("rules.txt"), "left u > i\n");
        Settings settings = Preset.named(preset)
                .settings()
                .with(Keys.CORPUS, speech.folder().toString())
                .with(Keys.DICTIONARY, speech.dictionary().toString())
                .with(Keys.ITERATIONS, 2)
                .with(Keys.MIN_OCCUPANCY, 20.0)
                .with(Keys.MONO_MIXTURES, 1);
        for (String assignment : assignments.split(";", -1)) {
            String[] parts = assignment.split("=", -1);
            settings = settings.withText(Keys.named(parts[0]), parts[1]);
        }
        Project project = Project.create(root.resolve("project"), settings);
        ReadyModel original = ReadyModel.of(
                new TrainingJob(project, WORKERS, TrainingListener.NONE).run(stage, Progress.NONE), stage);

        ModelExport.Result exported = original.export(root.resolve("exported"), Progress.NONE);
        ModelFiles.Content files = ModelFiles.of(exported.folder()).read(null);
        Project imported = ModelImport.asNewProject(files, root.resolve("imported"), UnaryOperator.identity());

        assertThat(original.trained().boundaries().isEmpty()).isEqualTo(!assignments.contains("reference"));
        assertThat(exported.files().contains("monof/")).isEqualTo(stage.equals("ptm"));
        assertThat(exported.files().contains("hmmdefs"))
                .as("another program must not take LDA's HMMs for plain ones")
                .isEqualTo(!stage.equals("sat-2"));
        assertSameModel(ReadyModel.of(files), original);
        TestFiles.settle();
        ModelCache.toAlign(project, Optional.of(stage), WORKERS, Progress.NONE);
        assertSameModel(ModelCache.toAlign(project, Optional.of(stage), WORKERS, Progress.NONE), original);
        assertSameModel(ReadyModel.of(Variant.read(imported, WORKERS, Progress.NONE), Stage.IMPORTED), original);
    }

    @Test
    void anAdaptedModelKeepsItsTransformAndWhatItLearntOfBoundaries() {
        Folders.create(root.resolve("corrected"));
        speech.timed().keySet().forEach(id -> speech.writeReference(root.resolve("corrected"), id, 0.02));
        Project project = Project.create(root, speech.alignmentSettings().with(Keys.REFERENCE, "corrected"));
        ReadyModel model = ReadyModel.of(TrainedProjects.trained(project), Stage.REALIGNED)
                .with(settings -> settings.with(Keys.SPEAKER, "s1"));

        SpeakerAdaptation adaptation = SpeakerAdaptation.run(model, WORKERS, Progress.NONE);
        Project kept = adaptation.keepAsVariant(project, "s1");
        Path exported = adaptation
                .adapted()
                .export(root.resolve("exported"), Progress.NONE)
                .folder();

        assertThat(adaptation.steps().transform())
                .as("the default method has constrained MLLR")
                .isPresent();
        assertThat(adaptation.adapted().trained().boundaries().isEmpty()).isFalse();
        assertSameModel(
                ReadyModel.of(Variant.read(kept, WORKERS, Progress.NONE), Stage.IMPORTED), adaptation.adapted());
        assertSameModel(ReadyModel.of(ModelFiles.of(exported).read(null)), adaptation.adapted());
        ModelAssertions.assertClose(
                MmfReader.read(List.of(exported.resolve("hmmdefs")), List::of),
                adaptation.steps().standalone(),
                1e-5);
    }

    private void assertSameModel(ReadyModel actual, ReadyModel expected) {
        ModelAssertions.assertClose(actual.hmms(), expected.hmms(), 1e-6);
        assertThat(actual.analysis()).isEqualTo(expected.analysis());
        assertThat(actual.trained().boundaries().weights())
                .isEqualTo(expected.trained().boundaries().weights());
        assertThat(TransformFile.toText(actual.hmms().transforms()))
                .isEqualTo(TransformFile.toText(expected.hmms().transforms()));
        assertThat(actual.hmms().hmms().rules().statements())
                .isEqualTo(expected.hmms().hmms().rules().statements());
        assertThat(actual.whole().conventions()).isEqualTo(expected.whole().conventions());
        assertThat(actual.reading(Keys.TEST_DICTIONARY, List.of(), Progress.NONE)
                        .trained()
                        .dictionary()
                        .words())
                .containsAll(expected.trained().dictionary().words());
        assertThat(framesOf(actual)).isCloseTo(framesOf(expected), within(0.01));
        assertThat(segmentsOf(actual)).isEqualTo(segmentsOf(expected));
    }

    private static double framesOf(ReadyModel model) {
        double frames = 0;
        for (float ofState : model.trained().occupancy().get()) {
            frames += ofState;
        }
        return frames;
    }

    /** Of speech that no project knows, so that only the model decides. */
    private List<Segmentation> segmentsOf(ReadyModel model) {
        Path other = SyntheticCorpus.ofTwoSexes(root.resolve("other"), 1, 3, 7).folder();
        ReadyModel aligning = model.with(settings -> settings.with(Keys.ALIGN_CORPUS, other.toString()));
        return AlignmentRun.of(aligning, WORKERS, Progress.NONE).alignment().utterances().stream()
                .map(AlignedUtterance::require)
                .toList();
    }
}
