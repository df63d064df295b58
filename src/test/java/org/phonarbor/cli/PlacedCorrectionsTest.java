package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.edit.EditHistory;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.Reattachment;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Talk;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

/** A correction belongs to a place in a recording, and only what the user did is theirs. */
class PlacedCorrectionsTest extends CorrectedProjectTestBase {
    private static final Offset<Double> EXACTLY = within(1e-6);

    @Test
    void oneMovedBoundaryLeavesTheOthersAsTheyWereUntilAnotherModelMovesThem() {
        List<Table.Row> before = phonesOf("s0/u0");
        double moved = moveOne("s0/u0");
        List<Table.Row> after = phonesOf("s0/u0");
        for (int k = 1; k < before.size(); k++) {
            assertThat(startOf(after.get(k))).isCloseTo(k == 3 ? moved : startOf(before.get(k)), EXACTLY);
            assertThat(after.get(k).get("uncertainty"))
                    .isEqualTo(k == 3 ? "0" : before.get(k).get("uncertainty"));
            assertThat(after.get(k).get("confidence")).isEqualTo(before.get(k).get("confidence"));
        }
        assertThat(root.resolve("latest/confidence.tsv")).content().contains("partly-corrected");

        succeed("settings", project, "--set", "align.boundaries=posterior");
        List<Table.Row> later = phonesOf("s0/u0");
        assertThat(startOf(later.get(3))).isCloseTo(moved, EXACTLY);
        succeed("correct", project, "--utterance", "s0/u0", "--undo");
        List<Table.Row> own = phonesOf("s0/u0");
        assertThat(later.get(6).get("start"))
                .isEqualTo(own.get(6).get("start"))
                .isNotEqualTo(before.get(6).get("start"));
    }

    @Test
    void acceptingMovesNothingUnderAdaptationAndHoldsForLaterModels() {
        succeed("settings", project, "--set", "align.boundaries=posterior", "--set", "align.adapt=mllr");
        List<String> shown =
                phonesOf("s0/u0").stream().map(row -> row.get("start")).toList();
        Path other =
                TestFiles.bytes(root.resolve("other.TextGrid"), BinaryFile.read(root.resolve("latest/s0/u1.TextGrid")));

        succeed("correct", project, "--utterance", "s0/u0", "--accept");

        assertThat(phonesOf("s0/u0")).map(row -> row.get("start")).isEqualTo(shown);
        assertThat(root.resolve("latest/s0/u1.TextGrid")).hasSameBinaryContentAs(other);
        succeed("settings", project, "--set", "align.adapt=none");
        assertThat(phonesOf("s0/u0"))
                .allMatch(row -> row.get("uncertainty").equals("0"))
                .map(row -> row.get("start"))
                .isEqualTo(shown);
    }

    @Test
    void acceptedBoundariesNeitherMeasureTheModelNorMakeItSurer() {
        succeed(
                "settings",
                project,
                "--set",
                "align.boundaries=posterior",
                "--set",
                "training.keepStart=true",
                "--set",
                "training.corrections=true",
                "--set",
                "align.stage=auto");
        succeed("train", project, "--until", "mono-1");
        ToDoubleFunction<String> spread = id -> phonesOf(id).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.get("uncertainty")))
                .average()
                .orElseThrow();
        double before = spread.applyAsDouble("s9/u7");
        Map<Utterance, Annotation> accepted = new HashMap<>();
        for (AlignedUtterance each : AlignmentRun.of(
                        ReadyModel.of(variant(), Use.ALIGNING), new Workers(1), Progress.NONE)
                .alignment()
                .utterances()
                .subList(0, 60)) {
            accepted.put(each.utterance(), each.annotation().orElseThrow().accepted());
        }
        new CorrectedBoundaries(project).saveAll(accepted);

        succeed("train", project, "--until", "mono-1");

        assertThat(variant().inputs().references().heldOutCount()).isPositive();
        assertThat(variant().require("mono-1").boundaries().boundaries()).isZero();
        assertThat(spread.applyAsDouble("s9/u7")).isGreaterThan(0.97 * before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tag", "gain", "rate", "channels", "rename", "edge", "earlier deleted"})
    void aTextAndABoundaryOutlive(String change) {
        Talk talk = talk();
        double moved = moveOne("talk_1_0002");
        String text = talk.turns.get(2).text() + "?";
        succeed("correct", project, "--utterance", "talk_1_0002", "--text", text);
        TimedTexts.Turn turn = talk.turns.get(2);
        switch (change) {
            case "tag" -> talk.tag();
            case "gain" -> talk.amplify(0.5);
            case "rate" -> talk.resample(44_100);
            case "channels" -> talk.useChannels(2);
            case "rename" -> talk.rename("other");
            case "edge" ->
                talk.turns.set(2, new TimedTexts.Turn(turn.speaker(), turn.start() + 60, turn.end(), turn.text()));
            default -> talk.turns.remove(0);
        }
        talk.writeTurns();

        String id = talk.name() + (change.equals("earlier deleted") ? "_3_0001" : "_1_0002");
        assertThat(usersIn(id)).containsExactly(new double[] {moved}, EXACTLY);
        assertThat(variant().inputs().corpus().require(id).transcript().text()).isEqualTo(text);
        assertThat(subjectsOf(Finding.Kind.LOST_CORRECTION)).isEmpty();
        succeed("correct", project);
        assertThat(out.toString()).contains("text\t" + id, "boundaries\t" + id);
    }

    @Test
    void theyOutliveAChoiceOfChannel() {
        talk().useChannels(2);
        double moved = moveOne("talk_1_0001");
        succeed("fix", project, "--channel", 2);
        assertThat(usersIn("talk_1_0001")).containsExactly(new double[] {moved}, EXACTLY);
    }

    @Test
    void theyMoveWithASoundThatWasShiftedBehindItsTimeStamp() throws IOException {
        double moved = moveOne("s0/u0");
        TestFiles.changeUnnoticed(root.resolve("corpus/s0/u0.wav"), bytes -> {
            System.arraycopy(bytes, 44, bytes, 44 + 1600, bytes.length - 44 - 1600);
            return bytes;
        });
        assertThat(usersIn("s0/u0")).containsExactly(new double[] {moved + 0.05}, EXACTLY);
    }

    @Test
    void anotherTakeGetsNoneUntilTheUserAttachesIt() {
        Talk talk = talk();
        double moved = moveOne("talk_1_0001");
        talk.replace(talk.turns.get(0));

        assertThat(usersIn("talk_1_0001")).isEmpty();
        assertThat(err.toString()).contains("boundaries of talk_1_0001 are not in force");
        succeed("fix", project);
        assertThat(out.toString()).contains("Attach to talk_1_0001", "Discard the correction");

        succeed("correct", project, "--attach", "talk_1_0001=talk_1_0001");
        assertThat(usersIn("talk_1_0001")).containsExactly(new double[] {moved}, EXACTLY);
        assertThat(subjectsOf(Finding.Kind.LOST_CORRECTION)).isEmpty();
    }

    @Test
    void aTextGivesWayToTheUsersFileAndSaysSo() {
        succeed("correct", project, "--utterance", "s0/u0", "--text", "ami ami");
        TestFiles.text(root.resolve("corpus/s0/u0.lab"), "usa usa");

        assertThat(subjectsOf(Finding.Kind.LOST_CORRECTION)).containsExactly("s0/u0");
        succeed("correct", project, "--discard", "s0/u0");
        assertThat(subjectsOf(Finding.Kind.LOST_CORRECTION)).isEmpty();
        assertThat(variant()
                        .inputs()
                        .corpus()
                        .require("s0/u0")
                        .transcript()
                        .text()
                        .strip())
                .isEqualTo("usa usa");
    }

    @Test
    void aSplitAnnotationSharesThemAndAnEditOfOneHalfLeavesTheOther() {
        Talk talk = talk();
        succeed("correct", project, "--utterance", "talk_1_0001", "--accept");
        TimedTexts.Turn turn = talk.turns.remove(0);
        List<Segment> words = new CorrectedBoundaries(project)
                .of(variant().inputs().corpus().require("talk_1_0001"))
                .orElseThrow()
                .segments()
                .words();
        int middle = (int) Math.round(1000 * words.get(1).start());
        talk.turns.add(
                new TimedTexts.Turn("Anna", turn.start(), middle, words.get(0).text()));
        talk.turns.add(new TimedTexts.Turn(
                "Anna",
                middle,
                turn.end(),
                words.get(1).text() + " " + words.get(2).text()));
        talk.writeTurns();
        double[] second = usersIn("talk_1_0002");
        assertThat(second).contains(new double[] {words.get(2).start()}, EXACTLY);

        succeed("correct", project, "--utterance", "talk_1_0001", "--undo");

        assertThat(usersIn("talk_1_0001")).isEmpty();
        assertThat(usersIn("talk_1_0002")).containsExactly(second, EXACTLY);
        assertThat(subjectsOf(Finding.Kind.LOST_CORRECTION)).isEmpty();
    }

    @Test
    void aLeftOutUtteranceKeepsItsCorrectionWithoutAFinding() {
        moveOne("s0/u0");
        succeed("fix", project, "--leave-out", "s0/u0");
        assertThat(subjectsOf(Finding.Kind.LOST_CORRECTION)).isEmpty();
    }

    @Test
    void anEditOnTheCommandLineIsAStepForAWindowThatIsOpenAlready() {
        EditHistory window = new EditHistory(Project.open(project));
        assertThat(window.nextToUndo()).isEmpty();
        moveOne("s0/u0");
        succeed("settings", project, "--set", "align.beam=123");

        assertThat(window.catchUp()).isTrue();
        window.undo();
        assertThat(Project.open(project).settings().get(Keys.ALIGN_BEAM)).isNotEqualTo(123);
        assertThat(usersIn("s0/u0")).hasSize(1);
        window.undo();
        assertThat(usersIn("s0/u0")).isEmpty();
    }

    @Test
    void anAddedPronunciationJoinsTheSpelledOne() {
        succeed("settings", project, "--set", "dictionary.file=", "--set", Keys.SPELLING.key() + "=true");
        succeed("correct", project, "--word", "usa", "--phones", "u s");
        assertThat(variant().inputs().lexicon().find("usa").orElseThrow().pronunciations())
                .containsExactly(Pronunciation.of("u", "s", "a"), Pronunciation.of("u", "s"));

        succeed("correct", project, "--word", "usa", "--phones", "u s", "--instead");
        assertThat(variant().inputs().lexicon().find("usa").orElseThrow().pronunciations())
                .containsExactly(Pronunciation.of("u", "s"));
    }

    @Test
    void aBoundaryStillTeachesWhenAnotherWordGetsANewPronunciation() {
        succeed("settings", project, "--set", "training.corrections=true");
        TestFiles.text(
                root.resolve("corpus/s0/u0.lab"),
                TextFile.read(root.resolve("corpus/s0/u0.lab")).replaceFirst("\\w+\\s*$", "sam"));
        succeed("correct", project, "--word", "sam", "--phones", "s a m");
        double moved = moveOne("s0/u0");
        succeed("correct", project, "--word", "sam", "--phones", "s u m i", "--instead");

        assertThat(subjectsOf(Finding.Kind.BAD_REFERENCE)).isEmpty();
        assertThat(variant().inputs().references().of("s0/u0").orElseThrow().measuringCount())
                .isEqualTo(1);
        assertThat(usersIn("s0/u0")).containsExactly(new double[] {moved}, EXACTLY);
        assertThat(phonesOf("s0/u0").stream().map(row -> row.get("label")).collect(Collectors.joining(" ")))
                .contains("s u m i");
    }

    @Test
    void discardingSeveralLostTextsFromOneListLeavesTheOthers() {
        for (String id : List.of("s0/u0", "s0/u1", "s0/u2")) {
            succeed("correct", project, "--utterance", id, "--text", "ami ami");
        }
        TestFiles.text(root.resolve("corpus/s0/u0.lab"), "usa usa");
        TestFiles.text(root.resolve("corpus/s0/u1.lab"), "usa usa");
        Reattachment listed = new Reattachment(project, variant().inputs().corpus());

        listed.discard("s0/u0");
        listed.discard("s0/u1");

        assertThat(new CorrectedTexts(project).read())
                .map(CorrectedTexts.Change::utterance)
                .containsExactly("s0/u2");
    }
}
