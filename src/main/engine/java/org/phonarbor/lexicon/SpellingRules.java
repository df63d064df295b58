package org.phonarbor.lexicon;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.io.Cells;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/**
 * A table of letter-to-sound rules. A rule is {@code c → tʃ / _ i e}, or a row of letters, phones, and what must stand
 * before and after. {@code V = a e i} names a class of letters, and {@code #} is the edge of the word.
 */
public final class SpellingRules {
    public static final SpellingRules NONE = new SpellingRules(List.of());

    private static final Pattern CLASS = Pattern.compile("(\\p{Lu}\\w*)\\s*=(?!>)(.+)");
    private static final Pattern ARROW = Pattern.compile("(\\S+?)\\s*(?:→|[-=]?>)(.*?)(?:/([^/_]*)_+([^/_]*))?");
    private static final Pattern HEADER = Pattern.compile("(?i)letters?|graphemes?|spelling|orthography|orth");
    private static final Set<String> SILENT = Set.of("∅", "0", "-");

    /** The longest letters first, and then those with a context. */
    private final List<Rule> rules;

    /** Each context is a list of alternatives; empty if anything may stand there. */
    record Rule(String letters, List<String> phones, List<String> before, List<String> after) {
        boolean appliesAt(String word, int at) {
            return word.startsWith(letters, at)
                    && (before.isEmpty() || before.stream().anyMatch(("#" + word.substring(0, at))::endsWith))
                    && (after.isEmpty()
                            || after.stream().anyMatch((word.substring(at + letters.length()) + "#")::startsWith));
        }
    }

    private SpellingRules(List<Rule> rules) {
        this.rules = rules;
    }

    /** Throws with every line that cannot be read. */
    public static SpellingRules parse(List<String> lines, Path file) {
        Map<String, List<String>> classes = new HashMap<>();
        List<Rule> rules = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).replace('’', '\'');
            Matcher named = CLASS.matcher(line.strip());
            List<String> cells = line.matches("[\\s,;]*+|\\s*+#.*") ? List.of() : cellsOf(line);
            if (named.matches()) {
                classes.put(named.group(1), alternatives(named.group(2), classes));
            } else if (!cells.isEmpty() && HEADER.matcher(cells.get(0)).matches()) {
                // What stands above a header is a title.
                rules.clear();
                problems.clear();
            } else if (!cells.isEmpty()) {
                Problem wrong = Problem.of("finding.badRule", line.strip()).at(file, index + 1);
                ruleOf(cells, classes).ifPresentOrElse(rules::add, () -> problems.add(wrong));
            }
        }
        InputException.throwIfAny(problems);
        rules.sort(Comparator.comparingInt((Rule rule) -> -rule.letters.length())
                .thenComparing(rule -> rule.before.isEmpty() && rule.after.isEmpty()));
        return new SpellingRules(List.copyOf(rules));
    }

    /** The rule for the letters at a place in a word, if there is one. */
    Optional<Rule> at(String word, int at) {
        return rules.stream()
                .filter(rule -> rule.appliesAt(word, at)
                        && !word.substring(at + rule.letters.length()).matches("\\p{M}.*"))
                .findFirst();
    }

    /** The rules for words that are in lower case. */
    SpellingRules inLowerCase() {
        UnaryOperator<List<String>> lower =
                all -> all.stream().map(text -> text.toLowerCase(Locale.ROOT)).toList();
        List<Rule> changed = new ArrayList<>(rules);
        changed.replaceAll(rule -> new Rule(
                rule.letters.toLowerCase(Locale.ROOT), rule.phones, lower.apply(rule.before), lower.apply(rule.after)));
        return new SpellingRules(changed);
    }

    private static List<String> cellsOf(String line) {
        Matcher arrow = ARROW.matcher(line.strip());
        if (arrow.matches()) {
            return IntStream.rangeClosed(1, 4)
                    .mapToObj(group -> requireNonNullElse(arrow.group(group), ""))
                    .toList();
        }
        return Stream.of('\t', ';', ',')
                .filter(separator -> line.indexOf(separator) > 0)
                .findFirst()
                .map(separator -> Cells.of(line, separator))
                .orElseGet(() -> List.of(line.strip().split("\\s+", 2)));
    }

    private static Optional<Rule> ruleOf(List<String> cells, Map<String, List<String>> classes) {
        IntFunction<String> cell = i -> i < cells.size() ? cells.get(i).strip() : "";
        List<String> phones = TextFile.fields(cell.apply(1).replaceAll("^[/\\[](.+)[/\\]]$", "$1")).stream()
                .filter(phone -> !SILENT.contains(phone))
                .toList();
        boolean unreadable = cells.size() < 2
                || TextFile.fields(cell.apply(0)).size() != 1
                || phones.stream().anyMatch(phone -> phone.matches("[/_|]|.*,.*") || Phones.isTriphone(phone));
        List<String> named = phones.stream().map(Phones::named).toList();
        Rule rule = new Rule(
                cell.apply(0), named, alternatives(cell.apply(2), classes), alternatives(cell.apply(3), classes));
        return unreadable ? Optional.empty() : Optional.of(rule);
    }

    private static List<String> alternatives(String text, Map<String, List<String>> classes) {
        return TextFile.fields(text.replaceAll("[,|{}]", " ")).stream()
                .flatMap(each -> classes.getOrDefault(each, List.of(each)).stream())
                .toList();
    }
}
