package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

/** Words that the dictionary lacks. */
class UnknownWordsTest extends CommandTestBase {

    @TempDir
    Path root;

    @Test
    void noUtteranceIsLostAndGuessesAreListedAcceptedAndExported() throws IOException {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 4, 8);
        String entries = Stream.of("ma", "mi", "mu", "sa", "si", "su")
                .flatMap(one -> Stream.of("m", "s", "ma", "su", "sam").map(other -> one + other))
                .map(word -> word + " " + String.join(" ", word.split("")) + "\n")
                .collect(Collectors.joining());
        TestFiles.text(corpus.dictionary(), entries + "ami a m i\nmia m i a\nisa i s a\nusa u s a\n");
        TestFiles.text(
                corpus.folder().resolve("s0/u0.lab"),
                TextFile.read(corpus.folder().resolve("s0/u0.lab")).replaceFirst("\\w+", "жук"));
        Path project =
                Project.create(root.resolve("p"), corpus.alignmentSettings()).folder();

        assertThat(run("check", project)).isZero();
        assertThat(out.toString())
                .contains(
                        "32 usable utterances",
                        "“жук” is not in the dictionary and cannot be guessed",
                        "are guessed: ");
        assertThat(Folders.list(project.resolve("cache/guessers"))).hasSize(1);
        assertThat(run("train", project, "--until", "mono-1")).isZero();
        assertThat(run("words", project, "--guesses")).isZero();
        assertThat(out.toString()
                        .lines()
                        .skip(1)
                        .map(line -> line.replaceAll("\t.*\t", " ").split("  ")[0]))
                .containsExactlyInAnyOrder("sumi s u m i", "musi m u s i");

        assertThat(run("words", project, "--accept", "sumi", "--export", root.resolve("all.dict")))
                .isZero();
        assertThat(new AddedPronunciations(project).read())
                .containsExactly(new Word("sumi", List.of(Pronunciation.of("s", "u", "m", "i"))));
        assertThat(Files.readAllLines(root.resolve("all.dict")))
                .contains("ami\ta m i", "sumi\ts u m i", "musi\tm u s i");
        assertThat(run("words", project, "--export", corpus.dictionary())).isNotZero();
    }

    @Test
    void aTypingErrorIsOfferedItsNearMatchAndIsNotAcceptedUnasked() {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 1, 4);
        TestFiles.text(
                corpus.dictionary(),
                SyntheticCorpus.DICTIONARY
                        + Stream.of("ma", "mi", "mu", "sa", "si")
                                .flatMap(one ->
                                        Stream.of("m", "s", "ma", "su", "sam").map(other -> one + other))
                                .map(word -> word + " " + String.join(" ", word.split("")) + "\n")
                                .collect(Collectors.joining()));
        TestFiles.text(corpus.folder().resolve("s0/u0.lab"), "smui ami");
        Path project =
                Project.create(root.resolve("p"), corpus.alignmentSettings()).folder();

        assertThat(run("fix", project)).isZero();
        assertThat(out.toString().lines().skip(1).findFirst().orElseThrow()).contains("smui", "sumi");
        assertThat(run("words", project, "--accept-below", 1)).isZero();
        assertThat(new AddedPronunciations(project).read()).isEmpty();
    }
}
