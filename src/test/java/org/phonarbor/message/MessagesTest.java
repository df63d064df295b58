package org.phonarbor.message;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.phonarbor.corpus.Finding;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.ui.state.Preferences;

class MessagesTest {
    private static final Pattern KEY_IN_SOURCE =
            Pattern.compile("(Messages\\.get|Problem\\.of)\\(\\s*\"([\\w.-]+\\w)\"\\s*[,)]");

    @Test
    void everyKeyInTheSourceHasItsTextAndEveryProblemItsRemedy() throws IOException {
        List<String> keys = new ArrayList<>();
        try (Stream<Path> tree = Files.walk(Path.of("src/main"))) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                KEY_IN_SOURCE.matcher(Files.readString(file)).results().forEach(use -> {
                    keys.add(use.group(2));
                    keys.add(use.group(1).startsWith("Problem") ? use.group(2) + ".remedy" : use.group(2));
                });
            }
        }
        assertThat(keys).hasSizeGreaterThan(100).allMatch(Messages::has);
    }

    @Test
    void everyTextIsAValidPatternThatLosesNoApostrophe() throws IOException {
        for (Path file : Folders.list(Path.of("resources/messages"))) {
            Properties texts = new Properties();
            texts.load(new StringReader(Files.readString(file)));
            for (String key : texts.stringPropertyNames()) {
                String pattern = texts.getProperty(key);
                assertThat(new MessageFormat(pattern).format(new Object[] {2, 2, 2, 2, 2, 2}))
                        .as(key)
                        .doesNotContainPattern("\\{\\d");
                assertThat(pattern).as(key).doesNotContainPattern("\\w'\\w");
            }
        }
    }

    @Test
    void everyNamedConstantHasItsLabel() {
        assertThat(Keys.all())
                .allSatisfy(setting -> assertThat(List.of(
                                setting.label(),
                                setting.help(),
                                setting.allowed(),
                                Messages.get("setting.section." + setting.section())))
                        .noneMatch(String::isBlank));
        assertThat(Finding.Kind.values())
                .allSatisfy(kind ->
                        assertThat(kind.label() + kind.severity().label()).isNotBlank());
        assertThat(Stage.recipe(Preset.STANDARD.settings()))
                .allSatisfy(stage -> assertThat(stage.explanation()).endsWith("."));
    }

    @Test
    void aProblemKeepsItsKeyInAnotherLanguageAndThroughJson() throws IOException {
        ObjectMapper json = new ObjectMapper();
        String stored = json.writeValueAsString(Problem.of("io.tooLarge", 5).at(Path.of("a"), 2));
        Messages.speak(Language.JA);
        try {
            Problem problem = json.readValue(stored, Problem.class);
            assertThat(problem.is("io.tooLarge")).isTrue();
            assertThat(problem.is("io.missing")).isFalse();
        } finally {
            Messages.speak(Language.EN);
        }
    }

    @Test
    void numbersLookAlikeInEveryLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Messages.duration(2.5)).isEqualTo("2.5 s");
            assertThat(Decimals.fixed(1234.5, 1)).isEqualTo("1234.5");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void theWindowsTextsAreAllInJapaneseWithTheSameArguments() throws IOException {
        for (Path file : Folders.list(Path.of("resources/messages"))) {
            if (!Folders.nameOf(file).matches(".*_ja.*|(cli|usage)\\..*")) {
                Properties english = new Properties();
                Properties japanese = new Properties();
                english.load(new StringReader(Files.readString(file)));
                japanese.load(new StringReader(
                        Files.readString(Path.of(file.toString().replace(".properties", "_ja.properties")))));
                assertThat(japanese.stringPropertyNames()).isEqualTo(english.stringPropertyNames());
                english.stringPropertyNames()
                        .forEach(key -> assertThat(argumentsOf(japanese.getProperty(key)))
                                .as(key)
                                .isEqualTo(argumentsOf(english.getProperty(key))));
            }
        }
    }

    @Test
    void theCommandsStayEnglishInAJapaneseLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.JAPAN);
        try {
            ResourceBundle.clearCache();
            assertThat(Messages.get("window.cancel")).isEqualTo("Cancel");
            assertThat(new Preferences(Path.of("target/no-preferences")).language())
                    .isEqualTo(Language.JA);
        } finally {
            Locale.setDefault(before);
        }
    }

    private static Set<String> argumentsOf(String pattern) {
        return Pattern.compile("\\{\\d")
                .matcher(pattern)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }
}
