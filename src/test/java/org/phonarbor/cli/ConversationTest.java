package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.format.elan.ElanFile;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.ReadyModel;

/** One synthetic conversation of two speakers, from its files to its alignment. */
class ConversationTest extends CommandTestBase {
    @TempDir
    static Path home;

    private static final List<TimedTexts.Turn> TURNS = new ArrayList<>();
    private static Path model;
    private static Path sound;
    private static double seconds;

    @TempDir
    Path root;

    @BeforeAll
    static void record() {
        model = TrainedProjects.in(home).folder();
        float[] samples = new float[20 * SyntheticCorpus.RATE];
        int at = 0;
        for (int n = 0; n < 14; n++) {
            Path turn = home.resolve("corpus/s" + n % 2 + "/u" + n / 2 + ".wav");
            Audio said = AudioFile.read(turn);
            int start = at / 16;
            for (int i = 0; i < said.length(); i++) {
                samples[at++] = said.sample(i);
            }
            TURNS.add(new TimedTexts.Turn(
                    n % 2 == 0 ? "Anna" : "Ben",
                    start,
                    at / 16,
                    TextFile.read(Path.of(turn.toString().replace(".wav", ".lab")))
                            .strip()));
        }
        sound = TestFiles.wav(home.resolve("talk.wav"), Arrays.copyOf(samples, at), SyntheticCorpus.RATE);
        seconds = (double) at / SyntheticCorpus.RATE;
    }

    @Test
    void everyFormatOfTextGivesTheSameWordsAndTimes() {
        List<List<String>> first = words(corpus("TextGrid", "wav"));

        assertThat(first)
                .map(word -> word.get(0) + " " + word.get(1))
                .containsExactlyElementsOf(TURNS.stream()
                        .flatMap(turn -> TextFile.fields(turn.text()).stream().map(word -> turn.speaker() + " " + word))
                        .toList());
        TimedTexts.FORMATS.stream()
                .skip(1)
                .forEach(format ->
                        assertThat(words(corpus(format, "wav"))).as(format).isEqualTo(first));
    }

    @Test
    void everyFormatOfSoundKeepsTheWordStarts() {
        List<List<String>> original = words(corpus("srt", "wav"));
        for (String format : List.of("m4a", "opus", "webm", "mp4")) {
            List<List<String>> again = words(corpus("srt", format));

            assertThat(again).hasSameSizeAs(original);
            assertThat(IntStream.range(0, again.size())
                            .mapToDouble(n ->
                                    Math.abs(Double.parseDouble(again.get(n).get(2))
                                                            - Double.parseDouble(original.get(n)
                                                                    .get(2)))
                                                    <= 0.03
                                            ? 1
                                            : 0)
                            .average()
                            .orElseThrow())
                    .as(format)
                    .isGreaterThanOrEqualTo(0.95);
        }
    }

    @Test
    void aConversationIsTrainedOnAndAdaptedToWithItsEvents() {
        Path corpus = corpus("eaf", "m4a");
        Path file = corpus.resolve("talk.eaf");
        TestFiles.text(file, TextFile.read(file).replace("usa", "[cough]"));

        assertThat(run("adapt", model, "--corpus", corpus, "--out", root.resolve("adapted"), "--tiers", "tx@Ben"))
                .as(err.toString())
                .isZero();
        Variant trained = TrainedProjects.trained(Project.create(
                root.resolve("p"),
                Project.open(model)
                        .settings()
                        .with(Keys.CORPUS, corpus.toString())
                        .with(Keys.HELD_OUT, 0.0)));
        assertThat(trained.inputs().training()).hasSameSizeAs(TURNS);
        assertThat(ReadyModel.of(trained, Use.ALIGNING).hmms().hmms().phones()).contains("spn");
    }

    @ParameterizedTest
    @ValueSource(strings = {"eaf", "TextGrid", "vtt"})
    void elanGetsTheUsersTiersWithWordsAndPhonesUnderEachUtterance(String format) {
        Path corpus = corpus(format, "wav");
        List<List<String>> words = words(corpus);
        assertThat(run("align", model, "--corpus", corpus, "--out", root.resolve("out"), "--format", "eaf"))
                .isZero();
        Map<String, ElanFile.Tier> tiers = ElanFile.read(root.resolve("out/talk.eaf"), null).tiers().stream()
                .collect(Collectors.toMap(ElanFile.Tier::name, tier -> tier));

        String own = format.equals("eaf") ? "tx@Ben" : "Ben";
        assertThat(tiers.get(own).labels())
                .map(TextGrid.Interval::text)
                .containsExactlyElementsOf(TURNS.stream()
                        .filter(turn -> turn.speaker().equals("Ben"))
                        .map(TimedTexts.Turn::text)
                        .toList());
        assertThat(tiers.containsKey("ft@Ben")).isEqualTo(format.equals("eaf"));
        assertThat(List.of(
                        tiers.get("Ben - words").root(),
                        tiers.get("Ben - phones").root()))
                .containsOnly(own);
        assertThat(tiers.get("Ben - words").labels().stream()
                        .mapToDouble(TextGrid.Interval::start)
                        .toArray())
                .containsExactly(
                        words.stream()
                                .filter(word -> word.get(0).equals("Ben"))
                                .mapToDouble(word -> Double.parseDouble(word.get(2)))
                                .toArray(),
                        within(0.001));

        Folders.discard(corpus.resolve("talk." + format));
        TestFiles.text(corpus.resolve("talk.eaf"), TextFile.read(root.resolve("out/talk.eaf")));
        assertThat(words(corpus)).as("aligned again").isEqualTo(words);
    }

    @Test
    void wordsAreWrittenAsTypedAndAnEventLeavesItsNeighboursAlone() {
        Path corpus = root.resolve("c");
        Path turn = home.resolve("corpus/s0/u0.wav");
        Programs.sox(turn, turn, TestFiles.text(corpus.resolve("u.wav"), ""));
        String said = TURNS.get(0).text();
        TestFiles.text(corpus.resolve("u.lab"), said + " " + said);
        List<List<String>> clean = words(corpus);
        String typed = said.toUpperCase(Locale.ROOT) + ", {laugh} " + said + "!";
        TestFiles.text(corpus.resolve("u.lab"), typed);

        List<List<String>> marked = new ArrayList<>(words(corpus, "--labels", "typed"));
        assertThat(marked.remove(3).get(1)).isEqualTo("{laugh}");
        assertThat(marked.get(0).get(1)).isEqualTo(clean.get(0).get(1).toUpperCase(Locale.ROOT));
        assertThat(marked.stream()
                        .mapToDouble(word -> Double.parseDouble(word.get(2)))
                        .toArray())
                .containsExactly(
                        clean.stream()
                                .mapToDouble(word -> Double.parseDouble(word.get(2)))
                                .toArray(),
                        within(0.011));
        assertThat(TextGridReader.read(root.resolve("out/u.TextGrid")).tiers())
                .anySatisfy(tier -> assertThat(tier.intervals())
                        .map(TextGrid.Interval::text)
                        .contains(typed));
    }

    @Test
    void aTableKeepsTheSchwaAndTellsExcelItsEncoding() throws IOException {
        Path dictionary = TestFiles.text(
                root.resolve("sampa.dict"),
                SyntheticCorpus.DICTIONARY
                        .replace(" a", " @")
                        .replace(" u", " @U")
                        .replace(" s", " ʃ")
                        .replace(" m", " m_-"));
        Path project = TrainedProjects.trained(Project.create(
                        root.resolve("p"), Project.open(model).settings().with(Keys.DICTIONARY, dictionary.toString())))
                .project()
                .folder();
        assertThat(run("export", project, root.resolve("export"))).isZero();

        assertThat(run(
                        "align",
                        root.resolve("export"),
                        "--corpus",
                        corpus("srt", "wav"),
                        "--out",
                        root.resolve("out"),
                        "--for-excel"))
                .isZero();
        assertThat(Files.readString(root.resolve("out/segments.csv")))
                .startsWith("\uFEFFrecording,")
                .contains(",phones,@,", ",phones,@U,", ",phones,ʃ,", ",phones,m_-,")
                .doesNotContain("'@");
    }

    @Test
    void aResultThatTheUserChangedIsCopiedBeforeItIsReplaced() {
        Path corpus = corpus("srt", "wav");
        words(corpus);
        words(corpus);
        assertThat(root.resolve("out/talk.TextGrid.1.bak")).doesNotExist();
        Path grid = root.resolve("out/talk.TextGrid");
        String edited = TextFile.read(grid).replace("\"ami\"", "\"mine\"");
        TestFiles.text(grid, edited);

        words(corpus);
        assertThat(root.resolve("out/talk.TextGrid.1.bak")).hasContent(edited);
        assertThat(out + "" + err).contains("talk.TextGrid.1.bak");
    }

    @Test
    void aProjectFromWindowsIsRelinkedWithItsDictionary() {
        Path project = Project.create(
                        root.resolve("p"),
                        Preset.STANDARD
                                .settings()
                                .with(Keys.CORPUS, "C:\\study\\corpus")
                                .with(Keys.DICTIONARY, "C:\\study\\words.dict"))
                .folder();

        assertThat(run("fix", project, "--relink", home.resolve("corpus"))).isZero();
        assertThat(run("check", project, "--reading")).isZero();
        assertThat(out.toString()).contains("80 usable utterances", "10 speakers", "u0.lab");
    }

    private Path corpus(String text, String format) {
        Path stem = root.resolve(text + "-" + format + "/talk");
        TimedTexts.write(stem, text, TURNS, seconds);
        Path saved = stem.resolveSibling("talk." + format);
        switch (format) {
            case "wav" -> TestFiles.bytes(saved, BinaryFile.read(sound));
            case "mp4" ->
                Programs.ffmpeg(
                        "-i",
                        sound,
                        "-f",
                        "lavfi",
                        "-i",
                        "color=s=16x16:r=5:d=" + seconds,
                        "-c:v",
                        "mpeg4",
                        "-ar",
                        44_100,
                        saved);
            default -> Programs.ffmpeg("-i", sound, "-c:a", format.equals("m4a") ? "aac" : "libopus", saved);
        }
        return stem.getParent();
    }

    /** Aligns, and gives the speaker, label, start and end of each word, in order of time. */
    private List<List<String>> words(Path corpus, String... options) {
        assertThat(run(Stream.concat(
                                Stream.of("align", model, "--corpus", corpus, "--out", root.resolve("out")),
                                Arrays.stream(options))
                        .toArray()))
                .as(err.toString())
                .isZero();
        return Table.read(root.resolve("out/segments.csv"), List.of("tier")).rows().stream()
                .filter(row -> row.get("tier").equals("words"))
                .sorted(Comparator.comparingDouble(row -> Double.parseDouble(row.get("start"))))
                .map(row -> Stream.of("speaker", "label", "start", "end")
                        .map(row::get)
                        .toList())
                .toList();
    }
}
