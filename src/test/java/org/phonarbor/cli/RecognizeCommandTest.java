package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

class RecognizeCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    private Path project;
    private Path corpus;

    @BeforeEach
    void train() {
        project = TrainedProjects.in(root).folder();
        corpus = root.resolve("corpus");
    }

    @Test
    void writesWhatWasSaidAlsoWhereThereIsNoTranscript() throws IOException {
        String spoken = TextFile.read(corpus.resolve("s0/u1.lab")).strip();
        Files.delete(corpus.resolve("s0/u1.lab"));

        assertThat(run(
                        "recognize",
                        project,
                        "--corpus",
                        corpus,
                        "--out",
                        root.resolve("heard.trn"),
                        "--confusions",
                        root.resolve("matrix.csv")))
                .isZero();

        assertThat(TextFile.lines(root.resolve("heard.trn"))).hasSize(80).contains(spoken + " (s0/u1)");
        assertThat(out.toString()).contains("Word error rate 0.0 %", "of 237.", "Phone error rate");
        assertThat(TextFile.read(root.resolve("matrix.csv")))
                .startsWith("said,heard,count\n")
                .containsPattern("mia,mia,\\d+");
    }

    @Test
    void anUtteranceWithNoResultCountsAsErrors() throws IOException {
        TestFiles.wav(corpus.resolve("s0/u0.wav"), TestFiles.sine(300, 1000, 0.05, 16_000), 16_000);

        JsonNode result = recognise("--corpus", corpus.resolve("s0"));

        assertThat(result.at("/words/deletions").asInt()).isEqualTo(3);
        assertThat(result.at("/speakers/s0/errorRate").asDouble()).isEqualTo(100.0 * 3 / 24);
        assertThat(err.toString()).contains("u0.wav: u0 lasts 0.05 s");
    }

    @Test
    void eachGrammarGivesItsKindOfResult() throws IOException {
        assertThat(recognise("--grammar", "word").get("heard"))
                .hasSize(8)
                .allMatch(words -> words.asText().matches("[a-z]{3,4}"));
        JsonNode phones = recognise("--grammar", "phones", "--bigram");
        assertThat(phones.get("heard")).allMatch(heard -> heard.asText().matches("([aimsu] ?)+"));
        assertThat(phones.get("words").isNull()).isTrue();
        assertThat(phones.at("/phones/errorRate").asDouble()).isLessThan(15);
    }

    @Test
    void aWordThatTheLanguageModelLacksIsNeverHeard() throws IOException {
        assertThat(run("bigram", project, root.resolve("words.arpa"))).isZero();
        assertThat(recognise("--lm", root.resolve("words.arpa")).get("heard"))
                .isEqualTo(recognise("--bigram").get("heard"));

        TestFiles.text(
                root.resolve("words.arpa"),
                TextFile.read(root.resolve("words.arpa"))
                        .replace("usa", "other")
                        .replace("mia", "MIA"));

        assertThat(recognise("--lm", root.resolve("words.arpa")).get("heard").toString())
                .contains("mia")
                .doesNotContain("usa");
        assertThat(err.toString()).contains("1 of the 6 words are not in the language model");
    }

    @Test
    void thePenaltyIsTunedOnHeldOutSpeechUnlessItIsGiven() throws IOException {
        // A model that has hardly learnt anything hears too little at the default.
        run("train", project, "--until", "flat", "--set", "heldOut.fraction=0.5", "--set", "training.iterations=1");

        JsonNode tuned = recognise("--stage", "flat");
        JsonNode given = recognise("--stage", "flat", "--penalty", -40);

        assertThat(List.of(tuned.get("tuned").asBoolean(), given.get("tuned").asBoolean()))
                .containsExactly(true, false);
        assertThat(tuned.at("/words/errorRate").asDouble())
                .isLessThan(given.at("/words/errorRate").asDouble());
        assertThat(recognise("--stage", "flat")).isEqualTo(tuned);
    }

    @Test
    void errorRatesJoinTheVariantsAndASweepMeasuresEveryStage() throws IOException {
        run("variants", project, "--json");
        assertThat(out.toString()).doesNotContain("error_rate");
        assertThat(run("figure", project, "sweep", root.resolve("sweep.png"))).isOne();

        assertThat(run("sweep", project, "--thresholds", "100,5000")).isZero();
        assertThat(out.toString().lines().skip(1))
                .map(line -> line.replaceFirst("^(\\S+\t\\S+\t\\S*).*", "$1"))
                .containsExactly(
                        "main\tmono-1\t",
                        "main\tmono-2\t",
                        "main\ttied-1\t100",
                        "main\ttied-2\t100",
                        "t5000\ttied-1\t5000",
                        "t5000\ttied-2\t5000");

        double measured = recognise("--variant", "t5000").at("/words/errorRate").asDouble();
        run("variants", project, "--json");
        assertThat(new ObjectMapper()
                        .readTree(out.toString())
                        .at("/1/error_rate")
                        .asDouble(-1))
                .isEqualTo(measured);
        for (String figure : List.of("sweep", "confusions", "confidence")) {
            assertThat(run("figure", project, figure, root.resolve(figure + ".svg")))
                    .as(err.toString())
                    .isZero();
        }

        run("settings", project, "--set", "recognition.grammar=word");
        run("variants", project, "--json");
        assertThat(out.toString()).as("a rate of other settings").doesNotContain("error_rate");
        run("variants", project, "--json", "--score");
        assertThat(new ObjectMapper()
                        .readTree(out.toString())
                        .at("/0/error_rate")
                        .asDouble())
                .isGreaterThanOrEqualTo(200.0 / 3);
    }

    @Test
    void theResultNeverReplacesAnInput() {
        assertThat(run("recognize", project, "--corpus", corpus, "--out", corpus.resolve("s0/u0.lab")))
                .isOne();
        assertThat(TextFile.read(corpus.resolve("s0/u0.lab"))).doesNotContain("(");
    }

    private JsonNode recognise(Object... options) throws IOException {
        assertThat(run(Stream.concat(Stream.of("recognize", project, "--json"), Arrays.stream(options))
                        .toArray()))
                .as(err.toString())
                .isZero();
        return new ObjectMapper().readTree(out.toString());
    }
}
