package org.phonarbor.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.Phonarbor;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.Slice;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TrainedProjects;

/** Training in a process of its own, which is stopped in every way that a process can be. */
class InterruptionTest {
    @TempDir
    static Path home;

    private static Settings settings;
    private static Map<String, String> unbroken;

    @TempDir
    Path project;

    @BeforeAll
    static void trainUnbroken() {
        settings = SyntheticCorpus.write(home, 10, 12)
                .settings()
                .with(Keys.ITERATIONS, 12)
                .with(Keys.PTM_MIXTURES, 2);
        unbroken = modelsOf(TrainedProjects.trained(Project.create(home.resolve("unbroken"), settings))
                .project()
                .folder());
    }

    @Test
    void killedAtRandomMomentsItResumesToTheSameBytes() throws IOException, InterruptedException {
        assumeTrue(File.separatorChar == '/', "it expects the exit status of a kill on Unix");
        Project.create(project, settings);
        Random random = new Random(1);
        int kills = 0;
        for (boolean finished = false; !finished; kills++) {
            // Starting takes longer than any stage, so each run is timed from its first change to the project.
            long before = lastChange();
            Process training = start(Programs.java("256m", Phonarbor.class, "train", project));
            while (training.isAlive() && lastChange() == before) {
                Thread.sleep(1);
            }
            finished = training.waitFor(random.nextInt(100 + 20 * kills * kills), TimeUnit.MILLISECONDS);
            training.destroyForcibly().waitFor();
            // It may end by itself between the wait and the kill.
            finished |= training.exitValue() == 0;
            assertThat(training.exitValue()).isEqualTo(finished ? 0 : 137);
            assertThat(DamagedStages.in(
                            Variant.read(Project.open(project), Workers.allCores(), Progress.NONE), Progress.NONE))
                    .isEmpty();
        }
        assertThat(kills).isGreaterThan(3);
        assertThat(modelsOf(project)).isEqualTo(unbroken);
    }

    /** A limit on the size of files fails a write as a full disk does. */
    @Test
    void aFullDiskIsExplainedAndLosesNothing() throws IOException, InterruptedException {
        Project created = Project.create(project, settings);
        assertThat(trainWithFilesUpTo(8)).contains("File too large", "has room");
        new TrainingJob(created, Workers.allCores(), TrainingListener.NONE).run("pause", Progress.NONE);
        // Now the features are there, and these stop a checkpoint and then a stage's own files.
        for (int blocks : new int[] {8, 160}) {
            assertThat(trainWithFilesUpTo(blocks)).contains("File too large", "has room");
        }
        TrainedProjects.trained(created);
        assertThat(modelsOf(project)).isEqualTo(unbroken);
    }

    @Test
    void runningOutOfMemoryAtAnyMomentLosesNothing() {
        Project created = Project.create(project, settings);
        Random random = new Random(2);
        int failures = 0;
        while (failsAfter(created, 200 + random.nextInt(3000))) {
            failures++;
        }
        assertThat(failures).isGreaterThan(3);
        assertThat(modelsOf(project)).isEqualTo(unbroken);
    }

    @Test
    void aSecondProcessCannotWrite() throws IOException, InterruptedException {
        Project created = Project.create(project, settings.with(Keys.ITERATIONS, 1000));
        Process training = start(Programs.java("256m", Phonarbor.class, "train", project));
        while (training.isAlive() && !Files.exists(project.resolve("cache/recordings"))) {
            Thread.sleep(5);
        }
        assertThatThrownBy(() -> created.save(settings)).hasMessageContaining(Messages.get("project.busy"));
        training.destroyForcibly().waitFor();
        assertThat(created.save(settings).settings()).isEqualTo(settings);
    }

    @Test
    void noPartOfAModelTakesAValueThatIsNotFinite() {
        Gaussian sound = new Gaussian(new float[] {0}, new float[] {1});
        Slice slice =
                RandomModels.state(new Random(1), "s", 1, 1).streams().get(0).slice();
        for (float wrong : new float[] {Float.NaN, Float.POSITIVE_INFINITY}) {
            assertThatThrownBy(() -> new Gaussian(new float[] {wrong}, new float[] {1}))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> new Gaussian(new float[] {0}, new float[] {wrong}))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> Transitions.leftToRight("t", 1, wrong, 0))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> Mixture.of(slice, 1, List.of(new State.Component(wrong, sound))))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }

    private static boolean failsAfter(Project project, int checks) {
        AtomicInteger left = new AtomicInteger(checks);
        try {
            new TrainingJob(project, Workers.allCores(), TrainingListener.NONE).run(null, new Progress() {
                @Override
                public void report(double fraction) {}

                @Override
                public void describe(String activity) {}

                @Override
                public boolean isCancelled() {
                    if (left.decrementAndGet() == 0) {
                        throw new OutOfMemoryError();
                    }
                    return false;
                }
            });
            return false;
        } catch (OutOfMemoryError expected) {
            return true;
        }
    }

    private String trainWithFilesUpTo(int blocks) throws IOException, InterruptedException {
        assumeTrue(File.separatorChar == '/', "only Unix limits the size of a process's files");
        Process training = new ProcessBuilder(Stream.concat(
                                Stream.of("sh", "-c", "ulimit -f " + blocks + " && exec \"$@\"", "sh"),
                                Programs.java("256m", Phonarbor.class, "train", project).stream())
                        .toList())
                .redirectErrorStream(true)
                .start();
        String output = new String(training.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(training.waitFor()).as(output).isEqualTo(1);
        return output;
    }

    private static Process start(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private long lastChange() {
        return Stream.of("cache", "cache/checkpoints", "models")
                .mapToLong(name -> project.resolve(name).toFile().lastModified())
                .max()
                .orElseThrow();
    }

    /** Every file of every stage, but for the one that holds the time taken. */
    private static Map<String, String> modelsOf(Path project) {
        return Folders.list(project.resolve("models")).stream()
                .flatMap(stage -> Folders.list(stage).stream())
                .filter(file -> !file.endsWith("stage.toml"))
                .collect(Collectors.toMap(
                        file -> project.relativize(file).toString(),
                        file -> new String(BinaryFile.read(file), StandardCharsets.ISO_8859_1)));
    }
}
