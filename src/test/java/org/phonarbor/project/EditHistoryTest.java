package org.phonarbor.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.DraftQuestions;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Settings;
import org.phonarbor.testing.SyntheticCorpus;

class EditHistoryTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void randomEditsAreUndoneAndRedoneToTheByte(long seed) throws IOException {
        Random random = new Random(seed);
        Project project = Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 1, 3).settings());
        List<Utterance> speech = Variant.read(project, new Workers(1), Progress.NONE)
                .inputs()
                .corpus()
                .utterances();
        EditHistory<Integer> history = new EditHistory<>(project);
        List<Map<Path, String>> states = new ArrayList<>(List.of(filesOf(project)));
        int at = 0;
        for (int turn = 0; turn < 60; turn++) {
            int action = random.nextInt(4);
            if (action == 0) {
                assertThat(history.undo().isPresent()).isEqualTo(at > 0);
                at = Math.max(0, at - 1);
            } else if (action == 1) {
                at += history.redo().isPresent() ? 1 : 0;
            } else {
                history.record(turn, () -> edit(project, speech.get(random.nextInt(3)), random));
                if (!filesOf(project).equals(states.get(at))) {
                    states.subList(++at, states.size()).clear();
                    states.add(filesOf(project));
                }
            }
            assertThat(filesOf(project)).isEqualTo(states.get(at));
        }
        assertThat(at).isGreaterThan(10);
        IntStream.range(0, at).forEach(step -> history.undo());

        assertThat(filesOf(project)).isEqualTo(states.get(0));
    }

    @Test
    void aChangeFromOutsideIsNeverUndoneAway() {
        Project project = Project.create(root.resolve("p"), Settings.DEFAULTS);
        EditHistory<String> history = new EditHistory<>(project);
        Project edited =
                history.record("ours", () -> project.save(project.settings().with(Keys.ITERATIONS, 3)));
        edited.save(edited.settings().with(Keys.ITERATIONS, 4));

        assertThatThrownBy(history::undo).hasMessageContaining("changed in another way");
        assertThat(Project.open(project.folder()).settings().get(Keys.ITERATIONS))
                .isEqualTo(4);
        assertThat(history.nextToUndo()).isEmpty();
    }

    private static int edit(Project project, Utterance utterance, Random random) {
        int value = 1 + random.nextInt(9);
        List<Segment> phones =
                List.of(new Segment(0, value / 100.0, "a"), new Segment(value / 100.0, utterance.seconds(), "m"));
        switch (random.nextInt(6)) {
            case 0 -> Project.open(project.folder()).save(project.settings().with(Keys.ITERATIONS, value));
            case 1 -> new CorrectedTexts(project.folder()).set(utterance, "ami " + value);
            case 2 ->
                new CorrectedBoundaries(project.folder())
                        .save(utterance, new Segmentation(List.of(), phones, List.of()));
            case 3 -> new CorrectedBoundaries(project.folder()).undo(utterance);
            case 4 ->
                new AddedPronunciations(project.folder())
                        .addAll(List.of(new Word("w" + value, List.of(Pronunciation.of("a")))));
            default -> new DraftQuestions(project.folder()).save(List.of(new Question("q" + value, List.of())));
        }
        return value;
    }

    private static Map<Path, String> filesOf(Project project) throws IOException {
        try (Stream<Path> files = Files.walk(project.folder())) {
            return files.filter(file ->
                            Files.isRegularFile(file) && !Folders.nameOf(file).equals(".lock"))
                    .collect(Collectors.toMap(
                            file -> file, file -> HexFormat.of().formatHex(BinaryFile.read(file))));
        }
    }
}
