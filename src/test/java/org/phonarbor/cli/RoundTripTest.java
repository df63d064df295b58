package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.corpus.Groups;
import org.phonarbor.format.elan.ElanFile;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TextGridWriter;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Use;
import org.phonarbor.study.Signal;
import org.phonarbor.study.UserTier;
import org.phonarbor.testing.SavedEdits;
import org.phonarbor.testing.Talk;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

/** Saved files go to Praat or ELAN and come back. Only what was changed in them is the user's. */
class RoundTripTest extends CorrectedProjectTestBase {
    private static final Offset<Double> EXACTLY = within(1e-6);

    @Test
    void neitherASecondCorpusNorALeftOutUtteranceMakesAFileLookEdited() throws IOException {
        Path grids = root.resolve("grids");
        succeed("align", project, "--out", grids);
        Path text = Files.move(root.resolve("corpus/s0/u0.lab"), root.resolve("aside.lab"));
        succeed("align", project, "--out", grids);
        Files.move(text, root.resolve("corpus/s0/u0.lab"));
        TestFiles.copyTree(root.resolve("corpus/s1"), root.resolve("other/t1"));
        succeed("align", project, "--corpus", root.resolve("other"), "--out", grids);
        // An editor has saved one again, in a form of its own.
        TestFiles.text(
                grids.resolve("s2/u2.TextGrid"),
                TextFile.read(grids.resolve("s2/u2.TextGrid")).replace("\n", "\r\n"));

        succeed("correct", project, "--take-in", grids);
        assertThat(err.toString()).contains("no utterance").doesNotContain("arning");
        succeed("settings", project, "--set", "training.reference=" + grids);
        succeed("align", project, "--out", root.resolve("again"));
        assertThat(root.resolve("again/confidence.tsv")).content().doesNotContain("corrected");
    }

    @Test
    void aSaveThatIsStoppedLeavesNothingThatLooksEdited() {
        Path grids = root.resolve("grids");
        AlignmentRun run = AlignmentRun.of(ReadyModel.of(variant(), Use.ALIGNING), new Workers(1), Progress.NONE);
        // A file where a folder should go stops the moves half way, as a kill would.
        Path obstacle = TestFiles.text(grids.resolve("s5"), "in the way");
        assertThatThrownBy(() -> run.filesIn(grids).save(AlignmentFiles.Format.TEXTGRID, Progress.NONE))
                .isInstanceOf(InputException.class);
        assertThat(grids.resolve("s4/u0.TextGrid")).exists();
        assertThat(grids.resolve("segments.csv")).doesNotExist();
        Folders.discard(obstacle);

        succeed("correct", project, "--take-in", grids);
        assertThat(err.toString()).contains("no utterance");
        succeed("align", project, "--stage", "mono-1", "--out", grids);
        assertThat(err.toString()).doesNotContain(".bak");
    }

    @ParameterizedTest
    @ValueSource(strings = {"eaf", "TextGrid"})
    void anEditOfEachSpeakerComesBackAndLaterCorrectionsStay(String format) {
        talk();
        List<String> ids = List.of("talk_1_0001", "talk_3_0002");
        List<Double> before =
                ids.stream().map(id -> startOf(phonesOf(id).get(5))).toList();
        succeed("align", project, "--format", format, "--out", root.resolve("saved"));
        double since = moveOne(ids.get(0));
        before.forEach(
                time -> SavedEdits.move(root.resolve("saved/talk." + format), time, Math.rint(1000 * time - 9) / 1000));

        succeed("correct", project, "--take-in", root.resolve("saved"));

        assertThat(err.toString()).contains("2 utterances");
        assertThat(usersIn(ids.get(0)))
                .containsExactly(new double[] {since, Math.rint(1000 * before.get(0) - 9) / 1000}, EXACTLY);
        assertThat(usersIn(ids.get(1)))
                .containsExactly(new double[] {Math.rint(1000 * before.get(1) - 9) / 1000}, EXACTLY);
        succeed("correct", project, "--take-in", root.resolve("saved"));
        assertThat(err.toString()).contains("no utterance");
    }

    @Test
    void aTextWithSeveralSpeakersKeepsThemAndItsPunctuation() {
        List<String> words = TextFile.fields(TextFile.read(root.resolve("corpus/s0/u0.lab")));
        Folders.discard(root.resolve("corpus/s0/u0.lab"));
        TestFiles.text(
                root.resolve("corpus/s0/u0.txt"),
                "Anna: " + words.get(0) + ",\nBen: mis.\nAnna: " + words.get(2) + "!\n");
        succeed("align", project, "--out", root.resolve("saved"));
        SavedEdits.change(
                root.resolve("saved/s0/u0.TextGrid"),
                "Ben - words"::equals,
                each -> each.text().isEmpty() ? each : each.withText(words.get(1)));

        succeed("correct", project, "--take-in", root.resolve("saved"));

        assertThat(variant().inputs().corpus().require("s0/u0").transcript().turns())
                .map(turn -> turn.speaker() + " " + turn.text())
                .containsExactly(
                        "Anna " + words.get(0) + ",", "Ben " + words.get(1) + ".", "Anna " + words.get(2) + "!");
        assertThat(phonesOf("s0/u0")).noneMatch(row -> row.get("label").equals("spn"));
    }

    @Test
    void aBoundaryThatWasMovedOnTheWordsAloneTakesItsPhonesAlong() {
        double start = startOf(phonesOf("s0/u0").get(1));
        SavedEdits.change(
                root.resolve("latest/s0/u0.TextGrid"),
                "words"::equals,
                each -> each.retimed(time -> time == start ? 0.08 : time));
        succeed("correct", project, "--take-in", root.resolve("latest"));
        assertThat(usersIn("s0/u0")).containsExactly(new double[] {0.08}, EXACTLY);
    }

    @Test
    void editsComeBackAfterAConversionButNotToOtherSound() {
        Talk talk = talk();
        double from = startOf(phonesOf("talk_1_0001").get(3));
        succeed("align", project, "--format", "eaf", "--out", root.resolve("saved"));
        SavedEdits.move(root.resolve("saved/talk.eaf"), from, Math.rint(1000 * from + 9) / 1000);
        talk.replace(talk.turns.get(0));
        succeed("correct", project, "--take-in", root.resolve("saved"));
        assertThat(err.toString()).contains("no longer the sound", "no utterance");

        talk.replace(talk.turns.get(0));
        talk.resample(22_050);
        succeed("correct", project, "--take-in", root.resolve("saved"));
        assertThat(usersIn("talk_1_0001")).containsExactly(new double[] {Math.rint(1000 * from + 9) / 1000}, EXACTLY);
    }

    @Test
    void aFolderOfAnEarlierReleaseIsReadByItsTable() {
        double from = startOf(phonesOf("s0/u0").get(3));
        Folders.discard(root.resolve("latest/.phonarbor-alignments"));
        SavedEdits.move(root.resolve("latest/s0/u0.TextGrid"), from, from + 0.01);
        succeed("correct", project, "--take-in", root.resolve("latest"));
        assertThat(usersIn("s0/u0")).containsExactly(new double[] {from + 0.01}, EXACTLY);
    }

    @Test
    void trigraphsAreLettersInEditsAndInReferences() {
        double time = startOf(phonesOf("s0/u0").get(2));
        Path grid = root.resolve("latest/s0/u0.TextGrid");
        SavedEdits.change(grid, "phones"::equals, each -> each.start() == time ? each.withText("\\sw") : each);
        assertThat(AlignmentGrid.segmentsOf(TextGridReader.read(grid).tiers().get(1), 0, 9)
                        .get(2)
                        .text())
                .isEqualTo("ə");

        succeed("correct", project, "--take-in", root.resolve("latest"));
        assertThat(phonesOf("s0/u0").get(2).get("label")).isEqualTo("ə");
    }

    @Test
    void aTierThatWasAddedInPraatStaysThroughEverySave() {
        Path grids = root.resolve("grids");
        succeed("align", project, "--out", grids);
        TextGrid grid = TextGridReader.read(grids.resolve("s0/u0.TextGrid"));
        List<TextGrid.Tier> tiers = new ArrayList<>(grid.tiers());
        tiers.add(new TextGrid.Tier("tones", true, 0, grid.end(), List.of(new TextGrid.Interval(0.3, 0.3, "H*"))));
        TestFiles.text(grids.resolve("s0/u0.TextGrid"), TextGridWriter.toText(new TextGrid(0, grid.end(), tiers)));

        succeed("align", project, "--out", grids, "--states");
        succeed("align", project, "--out", grids);

        List<TextGrid.Tier> kept =
                TextGridReader.read(grids.resolve("s0/u0.TextGrid")).tiers();
        assertThat(kept).map(TextGrid.Tier::name).containsExactly("words", "phones", "tones");
        assertThat(kept.get(2).intervals())
                .singleElement()
                .returns(0.3, TextGrid.Interval::start)
                .returns("H*", TextGrid.Interval::text);
        assertThat(grids.resolve("s0/u0.TextGrid.2.bak")).doesNotExist();
    }

    @Test
    void aGlossThatWasAddedInElanFollowsItsWord() {
        talk();
        Path file = root.resolve("saved/talk.eaf");
        succeed("align", project, "--format", "eaf", "--out", root.resolve("saved"));
        Matcher word = Pattern.compile("(?s)TIER_ID=\"Benjamin - words\".*?ANNOTATION_ID=\"(\\w+)\"")
                .matcher(TextFile.read(file));
        assertThat(word.find()).isTrue();
        String gloss = """
                <TIER LINGUISTIC_TYPE_REF="gloss" PARENT_REF="Benjamin - words" TIER_ID="gloss">
                <ANNOTATION><REF_ANNOTATION ANNOTATION_ID="a9999" ANNOTATION_REF="%s">
                <ANNOTATION_VALUE>fish</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION></TIER>
                <LINGUISTIC_TYPE CONSTRAINTS="Symbolic_Association" LINGUISTIC_TYPE_ID="gloss" TIME_ALIGNABLE="false"/>
                """.formatted(word.group(1));
        TestFiles.text(file, TextFile.read(file).replaceFirst("(?=<LINGUISTIC_TYPE )", gloss));
        succeed("correct", project, "--utterance", "talk_1_0001", "--text", "ami");

        succeed("align", project, "--format", "eaf", "--stage", "mono-1", "--out", root.resolve("saved"));
        succeed("align", project, "--format", "eaf", "--out", root.resolve("saved"));

        Map<String, List<ElanFile.Tier>> tiers =
                Groups.inOrder(ElanFile.read(file, null).tiers(), ElanFile.Tier::name);
        TextGrid.Interval first = tiers.get("Benjamin - words").get(0).labels().get(0);
        assertThat(tiers.get("gloss").get(0).labels())
                .singleElement()
                .returns("fish", TextGrid.Interval::text)
                .returns(first.start(), TextGrid.Interval::start);
        assertThat(file).content().containsOnlyOnce("LINGUISTIC_TYPE_ID=\"gloss\"");
    }

    @Test
    void mediaLinksAreWrittenAsElanReadsThem() {
        talk().rename("take #1 [anna]");
        Path source = root.resolve("talks/take #1 [anna].eaf");
        String video =
                "<MEDIA_DESCRIPTOR MEDIA_URL=\"file:///D:/cam.mp4\" RELATIVE_MEDIA_URL=\"./film/cam.mp4\" MIME_TYPE=\"video/mp4\"/>";
        TestFiles.text(
                source,
                TextFile.read(source).replace("[anna].wav", "[anna].aiff").replace("</HEADER>", video + "</HEADER>"));

        succeed("align", project, "--format", "eaf", "--out", root.resolve("saved"));

        assertThat(root.resolve("saved/take #1 [anna].eaf"))
                .content()
                .contains(
                        "RELATIVE_MEDIA_URL=\"../talks/take #1 [anna].wav\"",
                        "RELATIVE_MEDIA_URL=\"../talks/film/cam.mp4\"")
                .doesNotContain("%", ".aiff");
    }

    @Test
    void theSignalHasTheRecordingsTimesAndTheOtherTiers() {
        Talk talk = talk();
        Signal signal = Signal.of(variant().inputs().corpus().require("talk_3_0001"), 16_000, null);
        assertThat(signal.start()).isCloseTo(talk.turns.get(1).start() / 1000.0, EXACTLY);
        assertThat(signal.tiers())
                .singleElement()
                .returns("ft@Benjamin", UserTier::name)
                .returns("fish & chips", tier -> tier.marks().get(0).text());

        succeed("figure", project, "signal", root.resolve("signal.svg"), "--utterance", "talk_3_0001", "--annotate");
        assertThat(root.resolve("signal.svg"))
                .content()
                .contains("ft@Benjamin")
                .containsPattern(">1\\.60?<")
                .doesNotContainPattern(">0\\.60?<");
    }
}
