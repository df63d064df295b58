package org.phonarbor.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.corpus.read.transcript.TranscriptReader;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.State;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.model.TransformFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recipe.Recipe;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.StageFingerprint;
import org.phonarbor.recipe.StageModel;
import org.phonarbor.recipe.Step;
import org.phonarbor.recipe.StepContext;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.train.Reestimation;
import org.phonarbor.train.Statistics;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

/** A new kind of stage and a new transcript format each take one class, and no change to any other. */
class ExtensionTest {
    private static final Workers WORKERS = new Workers(2);

    @TempDir
    Path root;

    /** Doubles every feature after mono-1, and the model with it. */
    private record DoublingStep(boolean declaresThreshold) implements Step {
        @Override
        public Stage stage() {
            return new Stage("doubled", Stage.Kind.SPLIT, 1, Stage.REALIGNED);
        }

        @Override
        public void fingerprint(StageFingerprint print, TrainingInputs inputs) {
            if (declaresThreshold) {
                print.addValue(Keys.THRESHOLD);
            }
        }

        @Override
        public StageModel start(StepContext context, Progress progress) {
            context.log().add("threshold " + context.settings().get(Keys.THRESHOLD));
            AcousticModel model = context.parent().model();
            SimpleMatrix doubling = SimpleMatrix.identity(model.dimension() + 1).scale(2);
            doubling.set(model.dimension(), model.dimension(), 1);
            List<State> states = model.states().stream()
                    .map(state -> new State(
                            state.name(), doubled(state.components().get(0).gaussian())))
                    .toList();
            return context.parent()
                    .changedTo(model.withParameters(states, model.matrices())
                            .withTransforms(FeatureTransforms.NONE.then("", new FeatureTransform(doubling))));
        }

        /** Keeps the first model, so that the likelihood has a known value. */
        @Override
        public Reestimation.Result update(
                AcousticModel model, Statistics statistics, int iteration, Settings settings) {
            return new Reestimation.Result(model, 0, 0, 0);
        }

        private static Gaussian doubled(Gaussian gaussian) {
            float[] mean = gaussian.means();
            float[] variance = gaussian.variances();
            for (int d = 0; d < mean.length; d++) {
                mean[d] *= 2;
                variance[d] *= 4;
            }
            return new Gaussian(mean, variance);
        }
    }

    /** A line is an utterance: its start, its speaker and its words, between bars. */
    private record BarReader() implements TranscriptReader {
        @Override
        public boolean recognises(String name) {
            return name.endsWith(".bars");
        }

        @Override
        public Listing read(Source source) {
            String[] cells = source.lines().get(0).split("\\|");
            Listing.Entry whole = source.whole(cells[2]);
            return Listing.of(
                    "",
                    List.of(new Listing.Entry(
                            whole.id(),
                            whole.sound(),
                            cells[1],
                            whole.text(),
                            Double.parseDouble(cells[0]),
                            whole.end(),
                            0)));
        }
    }

    @Test
    void aToyStepTrainsOnWhatAToyReaderReads() {
        Project project = projectWith(new DoublingStep(true));
        Variant variant = TrainedProjects.trained(project);

        assertThat(variant.inputs().corpus().utterances()).hasSize(24).allSatisfy(utterance -> {
            assertThat(utterance.start()).isEqualTo(SyntheticCorpus.RATE / 50);
            assertThat(utterance.speaker())
                    .isEqualTo("speaker " + utterance.id().charAt(1));
        });
        // The first iteration of tri scores the model of mono-1. Doubling each of 25 values divides a density by 2^25,
        // which the Jacobian gives back.
        assertThat(variant.require("doubled").last().training())
                .isCloseTo(variant.require(Stage.UNTIED).iterations().get(0).training(), within(1e-3));
        assertThat(boundariesOf(ReadyModel.of(variant, "doubled")))
                .isEqualTo(boundariesOf(ReadyModel.of(variant, Stage.REALIGNED)));
        Path exported = ReadyModel.of(variant, "doubled")
                .export(root.resolve("out"), Progress.NONE)
                .folder();
        assertThat(ModelFiles.of(exported).hmms().transforms().entries()).hasSize(1);
        assertThat(Variant.read(
                                project.save(project.settings().with(Keys.THRESHOLD, OptionalDouble.of(7.0))),
                                WORKERS,
                                Progress.NONE)
                        .stageFor(Use.ALIGNING, Optional.of("doubled"))
                        .status()
                        .state())
                .isEqualTo(StageStatus.State.STALE);
    }

    @Test
    void aStepCannotReadASettingThatIsNotInItsFingerprint() {
        assertThatThrownBy(() -> TrainedProjects.trained(projectWith(new DoublingStep(false))))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("tying.threshold");
    }

    @Test
    void aSpeakersTransformIsStoredExactlyAndAppliesToThatSpeakerAlone() {
        FeatureTransforms transforms = FeatureTransforms.NONE
                .then("", new FeatureTransform(new SimpleMatrix(new double[][] {{1, 1, 0}, {0, 0, 1}})))
                .then("Ana María", new FeatureTransform(new SimpleMatrix(new double[][] {{1 / 3.0, 5}, {0, 1}})));

        FeatureTransforms read =
                TransformFile.read(TestFiles.text(root.resolve("t.tsv"), TransformFile.toText(transforms)), 1);

        Features frame = new Features(new float[] {2, 7}, 2);
        assertThat(read.apply(frame, "Ana María").get(0, 0)).isEqualTo(8);
        assertThat(read.apply(frame, "Ben").get(0, 0)).isEqualTo(9);
        assertThat(read.apply(frame, "Ben").dimension()).isOne();
        assertThat(read.entries().get(1).transform().matrix().get(0, 0)).isEqualTo(1 / 3.0);
    }

    private Project projectWith(Step step) {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 4, 6);
        for (String id : corpus.spoken().keySet()) {
            Path lab = corpus.folder().resolve(id + ".lab");
            TestFiles.text(
                    corpus.folder().resolve(id + ".bars"), "0.02|speaker " + id.charAt(1) + "|" + TextFile.read(lab));
            Folders.discard(lab);
        }
        List<Function<Settings, List<Step>>> parts = new ArrayList<>(Recipe.STANDARD.parts());
        parts.add(settings -> List.of(step));
        return Project.create(root.resolve("project"), corpus.settings())
                .using(
                        new Recipe(parts),
                        Stream.concat(CorpusFiles.READERS.stream(), Stream.of(new BarReader()))
                                .toList());
    }

    private static List<Double> boundariesOf(ReadyModel model) {
        return AlignmentRun.of(model, WORKERS, Progress.NONE).alignment().utterances().stream()
                .flatMap(each -> each.require().phones().stream())
                .map(Segment::start)
                .toList();
    }
}
