package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import picocli.CommandLine;

/** The manual names only pages, headings, options and settings that exist. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern COMMAND = Pattern.compile("(?m)(?:^|`)phonarbor ([a-z-]+) ([^`#|\\n]*)");
    private static final Pattern OPTION = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");
    private static final Pattern SETTING = Pattern.compile("(?:`|--set '?)(([a-zA-Z]+)\\.[a-zA-Z]+)[`=]");
    private static final Pattern NO_SETTING =
            Pattern.compile(".*\\.(tsv|csv|toml|txt|mlf|dict|hed|html|arpa)|corpus\\.read");

    static Stream<Path> pages() {
        return Stream.concat(
                Stream.of(Path.of("./README.md")),
                Folders.list(Path.of("docs")).stream()
                        .filter(file -> file.toString().endsWith(".md")));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAPageAndItsHeading(Path page) {
        assertThat(LINK.matcher(TextFile.read(page)).results().toList()).allSatisfy(link -> {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(TextFile.lines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\p{L}\\d -]", "")
                                        .strip()
                                        .replace(' ', '-')))
                        .as("%s in %s", link.group(), page)
                        .contains(link.group(2));
            }
        });
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyOptionBelongsToItsCommandAndEverySettingExists(Path page) {
        String text = TextFile.read(page);
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Map<String, CommandLine> commands =
                Commands.forArguments(new Terminal(nowhere, nowhere, false)).getSubcommands();
        assertThat(COMMAND.matcher(text)
                        .results()
                        .filter(line -> commands.containsKey(line.group(1)))
                        .flatMap(line -> OPTION.matcher(line.group(2))
                                .results()
                                .map(MatchResult::group)
                                .filter(option -> !has(commands.get(line.group(1)), option))
                                .map(option -> line.group(1) + " " + option)))
                .as("%s", page)
                .isEmpty();

        Set<String> sections = Keys.all().stream().map(Setting::section).collect(Collectors.toSet());
        assertThat(SETTING.matcher(text)
                        .results()
                        .filter(key -> sections.contains(key.group(2)))
                        .map(key -> key.group(1))
                        .filter(key -> !NO_SETTING.matcher(key).matches()
                                && Keys.all().stream()
                                        .noneMatch(setting -> setting.key().equals(key))))
                .as("%s", page)
                .isEmpty();
    }

    private static boolean has(CommandLine command, String option) {
        return command.getCommandSpec().findOption(option) != null
                || command.getSubcommands().values().stream().anyMatch(part -> has(part, option));
    }
}
