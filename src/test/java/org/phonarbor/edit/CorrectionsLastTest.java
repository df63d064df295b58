package org.phonarbor.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.score.ReferenceLabels;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SavedEdits;
import org.phonarbor.testing.Talk;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

/**
 * Whatever happens to the files, each correction is in force at its place or is named in a finding, and nothing else
 * counts as corrected. The test keeps its own account of what the user did.
 */
class CorrectionsLastTest {
    private static final Workers WORKERS = new Workers(1);
    private static final double NEAR = 0.0015;

    @TempDir
    Path root;

    private final List<Talk> talks = new ArrayList<>();
    private final List<Said> all = new ArrayList<>();
    private Project project;
    private Random random;
    private Variant variant;
    private AlignmentRun run;

    /** A turn, and what the user has made of it. Times are those of the original recording. */
    private static final class Said {
        private final Talk talk;
        private final Set<Double> moved = new HashSet<>();
        private final Set<Double> accepted = new HashSet<>();
        private TimedTexts.Turn turn;
        private int paddedBy;
        private String text;

        private boolean deleted;
        private boolean replaced;

        Said(Talk talk, TimedTexts.Turn turn) {
            this.talk = talk;
            this.turn = turn;
            text = turn.text();
        }

        TimedTexts.Turn now() {
            int shift = talk.padding - paddedBy;
            return new TimedTexts.Turn(turn.speaker(), turn.start() + shift, turn.end() + shift, turn.text());
        }

        double origin() {
            return talk.padding / 1000.0;
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 10, 38})
    void throughAnySequenceOfChanges(long seed) throws IOException {
        random = new Random(seed);
        project = TrainedProjects.in(root);
        for (int n = 0; n < 2; n++) {
            List<String> ids = IntStream.range(4 * n, 4 * n + 4)
                    .mapToObj(speaker -> "s" + speaker + "/u" + seed % 8)
                    .toList();
            talks.add(new Talk(root.resolve("corpus"), ids, root.resolve("talks/talk" + n)));
            for (TimedTexts.Turn turn : talks.get(n).turns) {
                all.add(new Said(talks.get(n), turn));
            }
        }
        project = project.save(project.settings()
                .with(Keys.CORPUS, root.resolve("talks").toString())
                .with(Keys.CORRECTIONS, true));
        align();
        for (int step = 0; step < 50; step++) {
            Said said = all.get(random.nextInt(all.size()));
            String done = random.nextInt(5) < 2 ? correct(said) : changeOutside(said, step);
            align();
            check("step " + step + ", " + done);
        }
        assertThat(all).anyMatch(said -> !said.moved.isEmpty());
    }

    private String correct(Said said) throws IOException {
        AlignedUtterance shown = alignedOf(said).orElse(null);
        if (shown == null || said.replaced) {
            return "nothing";
        }
        Utterance utterance = shown.utterance();
        Annotation annotation = shown.annotation().orElseThrow();
        double start = utterance.startSeconds() - said.origin();
        CorrectedBoundaries store = new CorrectedBoundaries(project.folder());
        Segment phone = annotation.segments().phones().get(2 + random.nextInt(6));
        double to = Math.rint(1000 * (start + phone.start()) + (random.nextBoolean() ? 6 : -6)) / 1000;
        int kind = random.nextInt(6);

        if (kind == 0) {
            store.save(utterance, annotation.accepted());
            said.accepted.clear();
            annotation.segments().boundaries().forEach(time -> said.accepted.add(start + time));
            return "accepted";
        }
        if (kind == 1) {
            said.text = said.text + "!";
            new CorrectedTexts(project.folder()).set(utterance, said.text);
            return "text";
        }
        if (kind < 4) {
            store.save(utterance, annotation.moved(phone.start(), to - start));
        } else {
            AlignmentFiles.Format format = kind == 4 ? AlignmentFiles.Format.TEXTGRID : AlignmentFiles.Format.EAF;
            save(format);
            Path file = root.resolve("saved/" + said.talk.name() + (kind == 4 ? ".TextGrid" : ".eaf"));
            SavedEdits.move(file, utterance.startSeconds() + phone.start(), to + said.origin());
            assertThat(takeIn().utterances()).map(Utterance::id).containsExactly(utterance.id());
            align();
            save(format);
        }
        for (Set<Double> times : List.of(said.moved, said.accepted)) {
            times.removeIf(time -> Math.abs(time - start - phone.start()) < NEAR);
        }
        said.moved.add(to);
        if (!said.accepted.isEmpty()) {
            said.accepted.add(to);
        }
        return "moved by way " + kind;
    }

    private String changeOutside(Said said, int step) throws IOException {
        Talk talk = said.talk;
        int kind = random.nextInt(13);
        switch (kind) {
            case 0 -> talk.tag();
            case 1 -> talk.amplify(random.nextBoolean() ? 0.7 : 1.2);
            case 2 -> talk.resample(random.nextBoolean() ? 22_050 : 16_000);
            case 3 -> talk.useChannels(1 + random.nextInt(2));
            case 4 -> talk.rename("renamed" + step);
            case 5 -> talk.pad(20 * (1 + random.nextInt(5)));
            case 6, 7 -> moveEdges(said);
            case 8 -> {
                boolean isLast = talk.turns.size() <= 2;
                talk.turns.remove(said.now());
                said.deleted = !said.deleted && !isLast;
                if (!said.deleted) {
                    talk.turns.add(said.now());
                }
                talk.writeTurns();
            }
            case 9 -> {
                if (!said.replaced && random.nextInt(3) == 0) {
                    talk.replace(said.now());
                    said.replaced = true;
                }
            }
            case 10 -> Folders.discard(project.cache().folder());
            case 11 -> saveAndBeKilled();
            default -> save(AlignmentFiles.Format.TEXTGRID);
        }
        if (kind >= 11) {
            assertThat(takeIn())
                    .returns(List.of(), TakeIn.Taken::utterances)
                    .returns(List.of(), TakeIn.Taken::problems);
        }
        return "change " + kind;
    }

    /** Within the silence around the words. */
    private void moveEdges(Said said) {
        TimedTexts.Turn turn = said.now();
        AlignedUtterance shown = alignedOf(said).orElse(null);
        if (shown != null && !said.replaced) {
            List<Segment> words = shown.require().words();
            int lead = (int) (1000 * words.get(0).start()) > 90 ? 20 : -20;
            int tail = (int) (1000
                                    * (shown.utterance().seconds()
                                            - words.get(words.size() - 1).end()))
                            > 90
                    ? 20
                    : 0;
            said.talk.turns.remove(turn);
            said.turn = new TimedTexts.Turn(
                    turn.speaker(), Math.max(0, turn.start() + lead), turn.end() - tail, turn.text());
            said.paddedBy = said.talk.padding;
            said.talk.turns.add(said.turn);
            said.talk.writeTurns();
        }
    }

    /** A kill among the moves leaves some files new, and the others and the tables as they were, or missing. */
    private void saveAndBeKilled() throws IOException {
        Path folder = root.resolve("saved");
        Map<Path, byte[]> before = new HashMap<>();
        Folders.list(folder).forEach(file -> before.put(file, BinaryFile.read(file)));
        save(AlignmentFiles.Format.TEXTGRID);
        for (Path file : Folders.list(folder)) {
            if (!Folders.nameOf(file).startsWith(".")
                    && (!file.toString().endsWith(".TextGrid") || random.nextBoolean())) {
                Files.delete(file);
                Optional.ofNullable(before.get(file)).ifPresent(bytes -> TestFiles.bytes(file, bytes));
            }
        }
    }

    private void check(String when) {
        List<String> lost = variant.inputs().findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.LOST_CORRECTION)
                .map(Finding::subject)
                .toList();
        int expected = 0;
        for (Said said : all) {
            boolean inForce = !said.deleted && !said.replaced;
            int corrections = (said.text.equals(said.turn.text()) ? 0 : 1)
                    + (said.moved.size() + said.accepted.size() == 0 ? 0 : 1);
            expected += inForce ? 0 : corrections;
            AlignedUtterance shown = alignedOf(said).orElse(null);
            assertThat(shown == null).as(when).isEqualTo(said.deleted);
            if (shown != null) {
                assertThat(shown.utterance().transcript().text())
                        .as(when)
                        .isEqualTo(inForce ? said.text : said.turn.text());
                assertThat(shown.flags().contains(AlignedUtterance.Flag.CORRECTED))
                        .as(when)
                        .isEqualTo(inForce && !said.accepted.isEmpty());
                double start = shown.utterance().startSeconds() - said.origin();
                double[] users = shown.aligned().stream()
                        .flatMap(segments -> segments.phones().stream().skip(1))
                        .filter(phone -> phone.uncertainty() == 0)
                        .mapToDouble(phone -> start + phone.start())
                        .toArray();
                double[] theirs = (said.accepted.isEmpty() ? said.moved : said.accepted)
                        .stream()
                                .filter(time -> inForce)
                                .mapToDouble(time -> time)
                                .sorted()
                                .toArray();
                assertThat(users).as(when).containsExactly(theirs, within(NEAR));
                long measuring = variant.inputs()
                        .references()
                        .of(shown.utterance().id())
                        .map(ReferenceLabels::measuringCount)
                        .orElse(0L);
                assertThat(measuring).as(when).isEqualTo(inForce ? said.moved.size() : 0);
            }
        }
        assertThat(lost).as(when).hasSize(expected);
    }

    private Optional<AlignedUtterance> alignedOf(Said said) {
        return run.alignment().utterances().stream()
                .filter(each -> each.utterance().recording().file().equals(said.talk.file()))
                .filter(each -> Math.abs(1000 * each.utterance().startSeconds()
                                - said.now().start())
                        < 1)
                .findFirst();
    }

    private void align() {
        variant = Variant.read(project, WORKERS, Progress.NONE);
        run = AlignmentRun.of(ReadyModel.of(variant, Use.ALIGNING), WORKERS, Progress.NONE);
    }

    private void save(AlignmentFiles.Format format) {
        run.filesIn(root.resolve("saved")).save(format, Progress.NONE);
    }

    private TakeIn.Taken takeIn() {
        return TakeIn.from(root.resolve("saved"), variant, variant.inputs().corpus());
    }
}
