package org.phonarbor.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.ProjectLock;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedSexes;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.DraftQuestions;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.project.corrections.StoredPlaces;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;

class EditHistoryTest {
    private static final int KINDS = 14;

    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void randomEditsAreUndoneAndRedoneToTheByteAcrossReopenings(long seed) throws IOException {
        Random random = new Random(seed);
        Project project = Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 1, 3).settings());
        TrainingInputs inputs = ProjectInputs.read(project, new Workers(1), Progress.NONE);
        EditHistory history = new EditHistory(project);
        List<Map<Path, String>> states = new ArrayList<>(List.of(filesOf(project)));
        int at = 0;
        for (int turn = 0; turn < 120; turn++) {
            int action = random.nextInt(6);
            if (action == 0) {
                assertThat(history.undo().isPresent()).isEqualTo(at > 0);
                at = Math.max(0, at - 1);
            } else if (action == 1) {
                assertThat(history.redo().isPresent()).isEqualTo(at + 1 < states.size());
                at = Math.min(states.size() - 1, at + 1);
            } else if (action == 2) {
                history = new EditHistory(Project.open(project.folder()));
            } else {
                history.record(labelOf(turn), () -> edit(project, inputs, random));
                if (!filesOf(project).equals(states.get(at))) {
                    states.subList(++at, states.size()).clear();
                    states.add(filesOf(project));
                }
            }
            assertThat(filesOf(project)).isEqualTo(states.get(at));
        }
        assertThat(undoAll(new EditHistory(project))).isEqualTo(at).isGreaterThan(20);
        assertThat(filesOf(project)).isEqualTo(states.get(0));
    }

    /**
     * Edits, undoes and redoes without end. Each round ends with a mark that is never undone, and is then announced.
     */
    public static void main(String[] arguments) {
        Project project = Project.open(Path.of(arguments[0]));
        TrainingInputs inputs = ProjectInputs.read(project, new Workers(1), Progress.NONE);
        Random random = new Random(Long.parseLong(arguments[1]));
        EditHistory history = new EditHistory(project);
        for (int round = 0; ; round++) {
            String mark = "mark" + arguments[1] + "-" + round;
            history.record(labelOf(round), () -> edit(project, inputs, random));
            history.record(
                    labelOf(round),
                    () -> new AddedPronunciations(project.folder()).add("again-" + mark, "a", Set.of()));
            history.undo();
            if (random.nextBoolean()) {
                history.redo();
            }
            history.record(labelOf(round), () -> new AddedPronunciations(project.folder()).add(mark, "a", Set.of()));
            System.out.println(mark);
        }
    }

    @Test
    void aKillAtAnyMomentLosesNoEditAndNoWayBack() throws IOException, InterruptedException {
        Random random = new Random(4);
        Project project = Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 1, 3).settings());
        Map<Path, String> original = filesOf(project);
        List<String> announced = new ArrayList<>();
        for (int run = 0; run < 4; run++) {
            Process editor = new ProcessBuilder(Programs.java("128m", EditHistoryTest.class, project.folder(), run))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            editor.inputReader().lines().limit(6).forEach(announced::add);
            Thread.sleep(random.nextInt(40));
            editor.destroyForcibly().waitFor();
            assertThat(new AddedPronunciations(project.folder()).read())
                    .map(Word::spelling)
                    .containsAll(announced);
        }
        assertThat(announced).hasSize(24);
        Map<Path, String> edited = filesOf(project);
        EditHistory history = new EditHistory(project);
        int steps = undoAll(history);
        assertThat(filesOf(project)).isEqualTo(original);
        IntStream.range(0, steps).forEach(step -> history.redo());
        assertThat(filesOf(project).keySet()).containsAll(edited.keySet());
        assertThat(new AddedPronunciations(project.folder()).read())
                .map(Word::spelling)
                .containsAll(announced);
    }

    @Test
    void anUndoThatWasKilledBeforeItWasNotedLeavesLaterEditsRedoable() {
        Project project = Project.create(root.resolve("p"), Preset.STANDARD.settings());
        EditHistory history = new EditHistory(project);
        history.record(labelOf(0), () -> project.save(project.settings().with(Keys.ITERATIONS, 3)));
        project.save(project.settings());
        history.record(labelOf(1), () -> project.save(project.settings().with(Keys.ITERATIONS, 4)));

        IntStream.range(0, undoAll(history)).forEach(step -> history.redo());

        assertThat(Project.open(project.folder()).settings().get(Keys.ITERATIONS))
                .isEqualTo(4);
    }

    @Test
    void aChangeFromOutsideIsNeverUndoneAway() {
        Project project = Project.create(root.resolve("p"), Preset.STANDARD.settings());
        EditHistory history = new EditHistory(project);
        Project edited =
                history.record(labelOf(0), () -> project.save(project.settings().with(Keys.ITERATIONS, 3)));
        edited.save(edited.settings().with(Keys.ITERATIONS, 4));

        assertThatThrownBy(history::undo).hasMessageContaining("changed in another way");
        assertThat(Project.open(project.folder()).settings().get(Keys.ITERATIONS))
                .isEqualTo(4);
        assertThat(history.nextToUndo()).isEmpty();
    }

    @Test
    void aSettingIsSavedAndUndoneWhileThisProcessTrains() {
        Project project = Project.create(root.resolve("p"), Preset.STANDARD.settings());
        EditHistory history = new EditHistory(project);
        ProjectLock.holding(project, () -> {
            history.record(labelOf(0), () -> project.save(project.settings().with(Keys.ITERATIONS, 3)));
            assertThat(Project.open(project.folder()).settings().get(Keys.ITERATIONS))
                    .isEqualTo(3);
            return history.undo();
        });
        assertThat(Project.open(project.folder()).settings()).isEqualTo(project.settings());
    }

    private static int undoAll(EditHistory history) {
        int steps = 0;
        while (history.undo().isPresent()) {
            steps++;
        }
        return steps;
    }

    private static EditHistory.Label labelOf(int turn) {
        return new EditHistory.Label("turn " + turn, "", true);
    }

    private static int edit(Project project, TrainingInputs inputs, Random random) {
        Path folder = project.folder();
        int value = 1 + random.nextInt(9);
        CorrectedTexts texts = new CorrectedTexts(folder);
        Utterance utterance = texts.applyTo(inputs.corpus()).utterances().get(random.nextInt(3));
        CorrectedBoundaries boundaries = new CorrectedBoundaries(folder);
        Annotation start = new Annotation(
                new Segmentation(
                        List.of(),
                        List.of(
                                new Segment(0, 0.2, "a"),
                                new Segment(0.2, 0.4, "m"),
                                new Segment(0.4, utterance.seconds(), "i")),
                        List.of()),
                Authorship.NONE);
        switch (random.nextInt(KINDS)) {
            case 0 -> Project.open(folder).save(Project.open(folder).settings().with(Keys.ITERATIONS, value));
            case 1 -> texts.set(utterance, "ami " + value);
            case 2 -> boundaries.save(utterance, start.moved(0.2, value / 30.0));
            case 3 -> boundaries.save(utterance, start.split(value / 100.0));
            case 4 -> boundaries.save(utterance, start.joined(value / 20.0));
            case 5 -> boundaries.save(utterance, start.relabelled(0.3, "x" + value));
            case 6 -> boundaries.undo(utterance);
            case 7 -> new AddedPronunciations(folder).add("w" + value, "a", Set.of());
            case 8 -> new AddedPronunciations(folder).replace("ami", "a m" + " i".repeat(value), Set.of());
            case 9 ->
                Fixes.make(
                        Project.open(folder),
                        List.of(Fix.leavingOut("other" + value), Fix.of(Keys.CHANNEL, value % 2)));
            case 10 -> new CorrectedSexes(folder).set(List.of("s0"), Sex.values()[value % 3]);
            case 11 ->
                texts.replaceWord(
                        List.of(utterance),
                        inputs.lexicon(),
                        TextFile.fields(utterance.transcript().text()).get(0),
                        "new" + random.nextInt(1_000_000));
            case 12 ->
                Project.open(folder)
                        .saveAs(
                                "v" + value,
                                Project.open(folder).settings().with(Keys.THRESHOLD, OptionalDouble.of(1.0 + value)));
            default -> new DraftQuestions(folder).save(List.of(new Question("q" + value, List.of())));
        }
        return value;
    }

    /** A kill may leave a hidden file that was being written. What is known of places stays, for Redo. */
    private static Map<Path, String> filesOf(Project project) throws IOException {
        try (Stream<Path> files = Files.walk(project.folder())) {
            return files.filter(file -> Files.isRegularFile(file)
                            && !Folders.nameOf(file).startsWith(".")
                            && !file.startsWith(project.cache().folder())
                            && new StoredPlaces(project.folder())
                                    .paths().stream().noneMatch(file::startsWith))
                    .collect(Collectors.toMap(
                            file -> file, file -> HexFormat.of().formatHex(BinaryFile.read(file))));
        }
    }
}
