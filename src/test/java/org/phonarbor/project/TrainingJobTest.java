package org.phonarbor.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.StageStatus.State;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

class TrainingJobTest {
    private static final List<String> MODEL_STAGES =
            List.of("flat", "pause", "mono-1", "mono-2", "tri", "tied-1", "tied-2");

    @TempDir
    Path root;

    private SyntheticCorpus corpus;

    @BeforeEach
    void writeCorpus() {
        corpus = SyntheticCorpus.write(root, 10, 10);
    }

    @Test
    void anyNumberOfThreadsGivesByteIdenticalModels() {
        Project one = create("one", corpus.settings());
        List<StageStatus> first = new TrainingJob(one, new Workers(1), TrainingListener.NONE)
                .run(null, Progress.NONE)
                .stages();
        assertThat(first).extracting(StageStatus::state).containsOnly(State.DONE);
        for (int threads : new int[] {2, 5}) {
            assertSameModels(
                    new TrainingJob(
                                    create("n" + threads, corpus.settings()),
                                    new Workers(threads),
                                    TrainingListener.NONE)
                            .run(null, Progress.NONE)
                            .stages(),
                    first);
        }
    }

    @Test
    void realignmentFindsThePronunciationsThatWereSpoken() {
        List<StageStatus> stages = train(create("p", corpus.settings().with(Keys.ITERATIONS, 8)), "mono-1");
        Map<String, List<String>> labels =
                new StageFolder(stages.get(3).summary().folder()).labels();
        assertThat(labels)
                .hasSize(100)
                .allSatisfy((id, phones) -> assertThat(phones.stream().filter(phone -> !Phones.isPause(phone)))
                        .as(id)
                        .isEqualTo(corpus.spoken().get(id)));
    }

    @Test
    void heldOutSpeechIsScoredButNeverTrainedOn() {
        Project project = create("p", corpus.settings());
        List<StageStatus> before = train(project, null);
        assertThat(before.get(7).summary().last().heldOut())
                .isGreaterThan(before.get(1).iterations().get(0).heldOut());
        String heldOut = ProjectInputs.read(project, new Workers(1), Progress.NONE)
                .heldOut()
                .utteranceIds()
                .iterator()
                .next();
        byte[] model = BinaryFile.read(before.get(7).summary().folder().resolve("hmmdefs"));
        TestFiles.text(corpus.folder().resolve(heldOut + ".lab"), "usa usa");
        StageSummary after = train(project, null).get(7).summary();
        assertThat(after.last().heldOut())
                .isLessThan(before.get(7).summary().last().heldOut());
        assertThat(after.folder().resolve("hmmdefs")).hasBinaryContent(model);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 10, 19, 22})
    void aCancelledRunResumesToTheSameModels(int iterationsBeforeCancel) {
        List<StageStatus> unbroken = train(create("unbroken", corpus.settings()), null);
        Project project = create("broken", corpus.settings());
        AtomicInteger iterations = new AtomicInteger();
        TrainingListener counter = new TrainingListener() {
            @Override
            public void iterationFinished(Stage stage, Iteration iteration) {
                iterations.incrementAndGet();
            }
        };
        assertThatThrownBy(() -> new TrainingJob(project, new Workers(2), counter)
                        .run(null, cancelledWhen(() -> iterations.get() >= iterationsBeforeCancel)))
                .isInstanceOf(CancellationException.class);
        assertThat(statusOf(project).stream()
                        .mapToInt(status -> status.iterations().size())
                        .sum())
                .isEqualTo(iterationsBeforeCancel);
        assertSameModels(
                new TrainingJob(project, new Workers(2), counter)
                        .run(null, Progress.NONE)
                        .stages(),
                unbroken);
        assertThat(iterations).as("no iteration ran twice").hasValue(4 * MODEL_STAGES.size());
    }

    @Test
    void aChangeMakesOnlyWhatDependsOnItStale() throws IOException {
        Project project = create("p", corpus.settings());
        train(project, null);
        Settings settings = project.settings();
        assertThat(notDone(project.save(settings.with(Keys.THRESHOLD, OptionalDouble.of(200.0)))))
                .containsExactly("tied-1", "tied-2");
        assertThat(notDone(project.save(settings.with(Keys.MONO_MIXTURES, 6)))).containsExactly("mono-4", "mono-6");
        assertThat(notDone(project.save(settings.with(Keys.ITERATIONS, 5)))).isEqualTo(MODEL_STAGES);
        assertThat(notDone(project.save(settings.with(Keys.CHANNELS, 20)))).hasSize(8);

        TestFiles.text(corpus.dictionary(), SyntheticCorpus.DICTIONARY + "unused u s u\n");
        Files.setLastModifiedTime(corpus.folder().resolve("s0/u0.wav"), FileTime.fromMillis(0));
        assertThat(notDone(project)).isEmpty();
        TestFiles.text(corpus.dictionary(), SyntheticCorpus.DICTIONARY + "ami a m u\n");
        assertThat(notDone(project)).isEqualTo(MODEL_STAGES.subList(2, 7));
        Files.copy(
                corpus.folder().resolve("s0/u1.wav"),
                corpus.folder().resolve("s0/u0.wav"),
                StandardCopyOption.REPLACE_EXISTING);
        assertThat(notDone(project)).hasSize(8);
    }

    @Test
    void aDamagedCacheIsRebuiltAndADamagedModelIsNamed() throws IOException {
        List<StageStatus> unbroken = train(create("unbroken", corpus.settings()), null);
        Project project = create("p", corpus.settings());
        train(project, "pause");
        for (Path file : Folders.list(project.cache().folder()).stream()
                .filter(Files::isRegularFile)
                .toList()) {
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length / 2] ^= 0x40;
            Files.write(file, bytes);
        }
        List<StageStatus> stages = train(project, null);
        assertSameModels(stages, unbroken);
        Path model = stages.get(5).summary().folder().resolve("hmmdefs");
        Files.writeString(model, Files.readString(model).replaceFirst("e-01", "e-02"));
        assertThatThrownBy(() ->
                        train(project.save(project.settings().with(Keys.THRESHOLD, OptionalDouble.of(1.0))), null))
                .hasMessageContainingAll(model.toString(), "--repair");
    }

    @Test
    void aTargetStateCountIsMetOrExplained() {
        Project project = create("p", corpus.settings().with(Keys.TARGET_STATES, 30));
        assertThat(train(project, "tied-1").get(6).summary().states()).isEqualTo(30 + 3);
        List<String> warnings = new ArrayList<>();
        new TrainingJob(
                        project.save(project.settings().with(Keys.TARGET_STATES, 3000)),
                        new Workers(2),
                        new TrainingListener() {
                            @Override
                            public void warn(String message) {
                                warnings.add(message);
                            }
                        })
                .run("tied-1", Progress.NONE)
                .stages();
        assertThat(warnings).singleElement().asString().contains("not the 3,000 asked for");
    }

    @Test
    void threeUtterancesAndAPhoneWithNoDataStillGiveAModelForEveryTriphone() {
        SyntheticCorpus tiny = SyntheticCorpus.write(root.resolve("tiny"), 1, 3);
        TestFiles.text(tiny.dictionary(), SyntheticCorpus.DICTIONARY + "zu z u\n");
        List<StageStatus> stages = train(create("p", tiny.settings().with(Keys.TIED_MIXTURES, 8)), null);
        AcousticModel model =
                new StageFolder(stages.get(stages.size() - 1).summary().folder()).model();
        assertThat(model.hmms().withEveryTriphone().named())
                .hasSize(2 + 6 * 7 * 7)
                .containsKey("z-z+z");
    }

    @Test
    void aVariantSharesTheStagesBeforeItsForkAndLeavesTheMainModelAlone() {
        Project main = create("p", corpus.settings());
        List<StageStatus> first = train(main, null);
        Project variant = main.saveAs("few", main.settings().with(Keys.THRESHOLD, OptionalDouble.of(5000.0)));
        assertThat(statusOf(variant))
                .extracting(StageStatus::state)
                .endsWith(State.DONE, State.NOT_BUILT, State.NOT_BUILT);
        List<StageStatus> second = train(variant, null);
        assertThat(second.subList(0, 6)).isEqualTo(first.subList(0, 6));
        assertThat(second.get(7).summary().states())
                .isLessThan(first.get(7).summary().states());
        assertThat(statusOf(Project.open(main.folder()))).isEqualTo(first);

        Project changed =
                Project.open(main.folder()).save(main.settings().with(Keys.THRESHOLD, OptionalDouble.of(50.0)));
        train(changed, null);
        assertThat(statusOf(changed.variant("few"))).isEqualTo(second);
        assertThat(Folders.list(main.models())).hasSize(7 + 2);
        assertThat(changed.variant("few")
                        .removeVariant(new Workers(1), Progress.NONE)
                        .variantNames())
                .isEmpty();
        assertThat(Folders.list(main.models())).hasSize(7);
        assertThat(notDone(Project.open(main.folder()))).isEmpty();
    }

    @Test
    void aVariantsNameCannotLeadOutOfTheProject() {
        Project main = create("p", corpus.settings());
        assertThatThrownBy(() -> main.saveAs("../x", main.settings())).hasMessageContaining("cannot name a variant");
    }

    @Test
    void laifTrainsAsAFeature() {
        List<StageStatus> stages = train(create("p", corpus.settings().with(Keys.FEATURE_SPEC, "mfcc+laif2")), "flat");
        assertThat(new StageFolder(stages.get(1).summary().folder()).model().dimension())
                .isEqualTo(12 + 11);
        assertThat(stages.get(1).iterations()).extracting(Iteration::training).isSorted();
    }

    @Test
    void aSecondWriterIsTurnedAway() {
        Project project = create("p", corpus.settings());
        assertThatThrownBy(() -> ProjectLock.holding(project, () -> train(project, null)))
                .hasMessageContaining("Another job");
        assertThat(train(project, "flat").get(1).state()).isEqualTo(State.DONE);
    }

    private Project create(String name, Settings settings) {
        return Project.create(root.resolve(name), settings);
    }

    private static List<StageStatus> train(Project project, String until) {
        return new TrainingJob(project, new Workers(2), TrainingListener.NONE)
                .run(until, Progress.NONE)
                .stages();
    }

    private static List<StageStatus> statusOf(Project project) {
        return StageStatus.of(project, ProjectInputs.read(project, new Workers(2), Progress.NONE));
    }

    private static List<String> notDone(Project project) {
        return statusOf(project).stream()
                .filter(status -> status.state() != State.DONE)
                .map(status -> status.stage().name())
                .toList();
    }

    private static void assertSameModels(List<StageStatus> actual, List<StageStatus> expected) {
        assertThat(actual).hasSize(1 + MODEL_STAGES.size());
        for (int stage = 1; stage < expected.size(); stage++) {
            for (String file : List.of("hmmdefs", "hmmlist", "stats", "likelihoods.tsv", "log.txt")) {
                assertThat(actual.get(stage).summary().folder().resolve(file))
                        .hasSameBinaryContentAs(
                                expected.get(stage).summary().folder().resolve(file));
            }
        }
    }

    private static Progress cancelledWhen(BooleanSupplier condition) {
        return new Progress() {
            @Override
            public void report(double fraction) {}

            @Override
            public void describe(String activity) {}

            @Override
            public boolean isCancelled() {
                return condition.getAsBoolean();
            }
        };
    }
}
