package org.phonarbor.corpus.read;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Finding;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Token;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.TestFiles;

/** Writes a corpus, and reads it as a project does. */
abstract class CorpusTestBase {
    static final int RATE = 16_000;

    @TempDir
    Path root;

    TrainingInputs inputs;
    private int projects;

    Path file(String name) {
        return root.resolve("corpus").resolve(name);
    }

    Path text(String name, String content) {
        return TestFiles.text(file(name), content);
    }

    /** Four seconds of a tone under each name. */
    void sounds(String... names) {
        Arrays.stream(names).forEach(name -> TestFiles.wav(file(name), TestFiles.sine(440, 5000, 4, RATE), RATE));
    }

    void dictionary(String lines) {
        TestFiles.text(root.resolve("words.dict"), lines);
    }

    /** Reads the corpus under some settings, and gives each utterance as its speaker, its span and its words. */
    List<String> read(String... assignments) {
        Settings settings = Preset.STANDARD.settings().with(Keys.CORPUS, file("").toString());
        settings = Files.exists(root.resolve("words.dict"))
                ? settings.with(Keys.DICTIONARY, root.resolve("words.dict").toString())
                : settings.with(Keys.SPELLING, true);
        Map<String, String> given = Arrays.stream(assignments)
                .map(each -> each.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        inputs = ProjectInputs.read(
                Project.create(root.resolve("p" + projects++), settings.withAssigned(given, Path::toString)),
                new Workers(1),
                Progress.NONE);
        return inputs.corpus().utterances().stream()
                .map(each -> String.format(
                        Locale.ROOT,
                        "%s %.2f-%.2f %s",
                        each.speaker(),
                        each.startSeconds(),
                        each.startSeconds() + each.seconds(),
                        inputs.lexicon().tokensOf(each.transcript().text()).stream()
                                .map(Token::typed)
                                .collect(Collectors.joining("|"))))
                .toList();
    }

    /** The phones of each word of one text; none for an unknown word. */
    String phonesOf(String text, String... assignments) {
        sounds("u.wav");
        text("u.lab", text);
        read(assignments);
        return inputs
                .lexicon()
                .wordsOf(inputs.corpus().utterances().get(0).transcript().text())
                .stream()
                .map(word -> word.pronunciations().stream()
                        .map(variant ->
                                variant.phones().stream().map(Phones::written).collect(Collectors.joining(" ")))
                        .collect(Collectors.joining(" / ")))
                .collect(Collectors.joining("|"));
    }

    /** The findings of the last reading, less those that any tiny corpus has. */
    String findings() {
        return inputs.findings().stream()
                .filter(finding -> !Set.of(Finding.Kind.RARE_PHONE, Finding.Kind.LITTLE_TEXT)
                        .contains(finding.kind()))
                .map(finding -> finding.problem().toString().replace(file("") + File.separator, ""))
                .collect(Collectors.joining("\n"));
    }
}
