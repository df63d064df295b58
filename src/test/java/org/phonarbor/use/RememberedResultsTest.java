package org.phonarbor.use;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.decode.Grammar;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.recognise.Tuning;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

/** Tests {@link ErrorRates} and {@link Tuning} by what they remember, and what makes them forget. */
class RememberedResultsTest {
    private static final Workers WORKERS = new Workers(2);

    @TempDir
    Path root;

    private Project project;

    @BeforeEach
    void measureOnAnotherCorpus() {
        Project trained = TrainedProjects.in(root);
        project = trained.save(trained.settings()
                .with(
                        Keys.TEST_CORPUS,
                        SyntheticCorpus.write(root.resolve("test"), 2, 2)
                                .folder()
                                .toString()));
        ErrorRates.measureAll(List.of(read(project)), WORKERS, Progress.NONE);
    }

    @Test
    void lookingUpARateDecodesNoSound() throws IOException {
        TestFiles.settle();
        known(project);
        // The index of the recordings is written again whenever one had to be read.
        Path index = Files.setLastModifiedTime(project.cache().folder().resolve("recordings"), FileTime.fromMillis(0));

        assertThat(known(project).orElseThrow().counts().tokens()).isEqualTo(2 * 2 * 3);
        assertThat(Files.getLastModifiedTime(index).toMillis()).isZero();
    }

    @Test
    void aRateIsForgottenWhenOnlyTheSpeakersChange() {
        Path corpus = root.resolve("test/corpus");
        Function<String, String> table = speaker -> Stream.of("s0/u0", "s0/u1", "s1/u0", "s1/u1")
                .map(id ->
                        id + "\t" + TextFile.read(corpus.resolve(id + ".lab")).strip() + "\t" + speaker + "\n")
                .collect(Collectors.joining("", "file\ttext\tspeaker\n", ""));

        TestFiles.text(corpus.resolve("transcripts.tsv"), table.apply(""));
        assertThat(known(project)).isPresent();
        TestFiles.text(corpus.resolve("transcripts.tsv"), table.apply("everyone"));
        assertThat(known(project)).isEmpty();
    }

    @Test
    void aRateIsForgottenWithWhatDecidesItAndWithNothingElse() {
        Settings settings = project.settings();

        assertThat(known(project.save(settings.with(Keys.ALIGN_STATES, true).with(Keys.TAU, 9.0))))
                .isPresent();
        assertThat(known(project.save(settings.with(Keys.TEST_BEAM, 50.0)))).isEmpty();
        Project adapting = project.save(settings.with(Keys.TEST_ADAPT, "map"));
        ErrorRates.measureAll(List.of(read(adapting)), WORKERS, Progress.NONE);
        assertThat(known(adapting)).isPresent();
        assertThat(known(adapting.save(adapting.settings().with(Keys.TAU, 9.0))))
                .isEmpty();
    }

    @Test
    void tooFewHeldOutWordsLeaveThePenaltyUntunedAndAGivenOneIsKept() {
        ReadyModel model = ReadyModel.of(read(project), Use.ALIGNING);

        assertThat(tuningOf(model)).isEqualTo(new Tuning(new Grammar.Weights(-40, 1), 0));
        assertThat(tuningOf(model.with(settings -> settings.withText(Keys.PENALTY, "-7"))))
                .isEqualTo(new Tuning(new Grammar.Weights(-7, 1), 0));
    }

    @Test
    void noNeighbourOfATunedPenaltyMakesFewerErrors() {
        ReadyModel model = ReadyModel.of(
                TrainedProjects.trained(project.save(project.settings()
                        .with(Keys.HELD_OUT, 0.5)
                        .with(Keys.TEST_CORPUS, "")
                        .with(Keys.ITERATIONS, 1))),
                "flat");
        Tuning tuned = tuningOf(model);
        DoubleFunction<Integer> errors = step -> RecognitionRun.of(
                        model.with(settings -> settings.with(
                                Keys.PENALTY, OptionalDouble.of(tuned.weights().penalty() + step))),
                        WORKERS,
                        Progress.NONE)
                .result()
                .main()
                .rate()
                .counts()
                .errors();

        assertThat(tuned.tokens()).isEqualTo(5 * 8 * 3);
        assertThat(DoubleStream.of(-20, -10, 10, 20).mapToObj(errors))
                .allMatch(count -> count >= errors.apply(0))
                .anyMatch(count -> count > errors.apply(0));
        assertThat(tuningOf(model)).isEqualTo(tuned);
    }

    private static Tuning tuningOf(ReadyModel model) {
        return RecognitionRun.of(model, WORKERS, Progress.NONE).result().tuning();
    }

    private static Variant read(Project project) {
        return Variant.read(project, WORKERS, Progress.NONE);
    }

    private static Optional<ErrorRate> known(Project project) {
        return ErrorRates.knownFor(read(project), WORKERS, Progress.NONE);
    }
}
