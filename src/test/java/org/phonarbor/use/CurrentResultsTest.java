package org.phonarbor.use;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.format.arpa.ArpaFile;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.settings.CorrelationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

/**
 * After the content of any input changes, no cached result counts as current. The size and the time stay as they were.
 */
@EnabledOnOs(
        value = {OS.LINUX, OS.MAC},
        disabledReason = "Windows keeps no time that a program cannot set back")
class CurrentResultsTest {
    private static final Workers WORKERS = new Workers(2);

    @TempDir
    Path root;

    private Project project;

    @BeforeEach
    void train() {
        Project trained = TrainedProjects.in(root);
        Path other = SyntheticCorpus.write(root.resolve("other"), 1, 3).folder();
        Path bigram =
                TestFiles.text(root.resolve("words.arpa"), ArpaFile.toText(Grammars.estimate(read(trained), false)));
        project = trained.save(trained.settings()
                .with(Keys.ALIGN_CORPUS, other.toString())
                .with(Keys.TEST_CORPUS, other.toString())
                .with(
                        Keys.ALIGN_DICTIONARY,
                        TestFiles.text(root.resolve("align.dict"), SyntheticCorpus.DICTIONARY)
                                .toString())
                .with(
                        Keys.TEST_DICTIONARY,
                        TestFiles.text(root.resolve("test.dict"), SyntheticCorpus.DICTIONARY)
                                .toString())
                .with(Keys.LANGUAGE_MODEL, bigram.toString()));
    }

    @ParameterizedTest
    @CsvSource({
        "align.dict, true, false",
        "test.dict, false, true",
        "words.arpa, false, true",
        "words.dict, true, true",
        "other/corpus/s0/u1.wav, true, true",
        "other/corpus/s0/u1.lab, false, true"
    })
    void aResultIsStaleOnceAnInputThatDecidesItChanges(String input, boolean ofAlignment, boolean ofRecognition)
            throws IOException {
        TestFiles.settle();
        ReadyModel model = ReadyModel.of(read(project), "tied-2");
        LastResult.align(model, WORKERS, Progress.NONE);
        LastResult.recognise(model, WORKERS, Progress.NONE, size -> {});
        assertThat(List.of(isStale(Use.ALIGNING), isStale(Use.RECOGNISING), isRateForgotten()))
                .containsOnly(false);

        change(input);

        assertThat(isStale(Use.ALIGNING)).isEqualTo(ofAlignment);
        assertThat(isStale(Use.RECOGNISING)).isEqualTo(ofRecognition);
        assertThat(isRateForgotten()).isEqualTo(ofRecognition);
        if (!ofAlignment) {
            // What leaves an alignment current is either no input of it, or is taken in as a correction is.
            Variant now = read(project);
            LastResult<AlignmentRun> kept =
                    LastResult.alignmentOf(now, Progress.NONE).orElseThrow();
            assertThat(LastResult.corrected(kept, now, WORKERS, Progress.NONE)
                            .result()
                            .alignment()
                            .utterances())
                    .isEqualTo(AlignmentRun.of(ReadyModel.of(now, "tied-2"), WORKERS, Progress.NONE)
                            .alignment()
                            .utterances());
        }
    }

    @Test
    void anAlignmentIsStaleWithTheSettingsOfItsFrameCorrelation() {
        project = project.save(project.settings().with(Keys.ALIGN_CORRELATION, CorrelationSettings.SPEAKER));
        LastResult.align(ReadyModel.of(read(project), "tied-2"), WORKERS, Progress.NONE);
        assertThat(isStale(Use.ALIGNING)).isFalse();

        project = project.save(project.settings().with(Keys.PAIR_PRIOR, 99.0));

        assertThat(isStale(Use.ALIGNING)).isTrue();
    }

    @Test
    void aCachedModelAlignsAsTheWholeProjectDoesWithoutReadingItsCorpus() {
        ReadyModel whole = ReadyModel.of(read(project), Use.ALIGNING);
        ReadyModel cached = cachedModel();

        assertThat(cached.trained().dictionary().words())
                .containsExactlyElementsOf(whole.trained().dictionary().words());
        assertThat(cached.warnings()).isEmpty();
        // A corpus that is gone could not be read.
        Folders.discard(root.resolve("corpus"));
        assertThat(AlignmentRun.of(cached, WORKERS, Progress.NONE).alignment().utterances())
                .isEqualTo(AlignmentRun.of(whole, WORKERS, Progress.NONE)
                        .alignment()
                        .utterances());
    }

    @ParameterizedTest
    @ValueSource(strings = {"corpus/s0/u0.wav", "corpus/s0/u0.lab", "words.dict"})
    void aCachedModelSaysThatItIsStaleOnceATrainingInputChanges(String input) throws IOException {
        assertThat(cachedModel().warnings()).isEmpty();

        change(input);

        assertThat(load().warnings()).anyMatch(warning -> warning.contains("other settings or inputs"));
        assertThat(cachedModel().warnings()).anyMatch(warning -> warning.contains("other settings or inputs"));
    }

    @Test
    void aCachedModelGetsTheWordsThatAreAdded() throws IOException {
        cachedModel();
        Files.writeString(root.resolve("words.dict"), "Straße s a\n", StandardOpenOption.APPEND);
        assertThat(load().trained().dictionary().find("Straße")).isPresent();
        assertThat(cachedModel().trained().dictionary().find("STRASSE")).isPresent();

        new AddedPronunciations(project.folder())
                .addAll(List.of(new Word("added", List.of(Pronunciation.of("s", "a")))));
        assertThat(load().trained().dictionary().find("added")).isPresent();
    }

    /** Swaps two of a text's words or phones, or changes a digit or a sample. */
    private void change(String input) throws IOException {
        TestFiles.changeUnnoticed(root.resolve(input), bytes -> {
            if (input.endsWith(".wav")) {
                bytes[bytes.length / 2] ^= 1;
                return bytes;
            }
            String text = new String(bytes, StandardCharsets.UTF_8);
            String changed = input.endsWith(".lab")
                    ? text.replaceFirst("(\\w+) (\\w+) (\\w+)", "$2 $3 $1")
                    : input.endsWith(".dict")
                            ? text.replace("ami a m i", "ami i m a")
                            : text.replaceFirst("-0\\.", "-2.");
            return changed.getBytes(StandardCharsets.UTF_8);
        });
    }

    private boolean isStale(Use use) {
        Variant now = read(project);
        Optional<? extends LastResult<?>> kept = use == Use.ALIGNING
                ? LastResult.alignmentOf(now, Progress.NONE)
                : LastResult.recognitionOf(now, Progress.NONE);
        return kept.orElseThrow().isStale(now, now.built("tied-2").orElseThrow(), WORKERS, Progress.NONE);
    }

    private boolean isRateForgotten() {
        Variant now = read(project);
        return ErrorRates.of(now, WORKERS, Progress.NONE)
                .known(now.built("tied-2").orElseThrow())
                .isEmpty();
    }

    /** A model that came from the cache, which is shown by its having read no corpus. */
    private ReadyModel cachedModel() {
        TestFiles.settle();
        load();
        List<String> work = new ArrayList<>();
        ReadyModel model = ModelCache.toAlign(project, Optional.empty(), WORKERS, new Progress() {
            @Override
            public void describe(String step) {
                work.add(step);
            }

            @Override
            public void report(double fraction) {}

            @Override
            public boolean isCancelled() {
                return false;
            }
        });
        assertThat(work).isEmpty();
        return model;
    }

    private ReadyModel load() {
        return ModelCache.toAlign(project, Optional.empty(), WORKERS, Progress.NONE);
    }

    private static Variant read(Project project) {
        return Variant.read(project, WORKERS, Progress.NONE);
    }
}
