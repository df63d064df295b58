package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/**
 * Letter-to-sound rules. A context lists letters of which one must stand there, and {@code #} is the edge of the word.
 */
public final class SpellingRules {
    public static final SpellingRules NONE = new SpellingRules(List.of());

    /** The longest letters first, and then those with a context. */
    private final List<Rule> rules;

    /** Each context is a list of alternatives; empty if anything may stand there. */
    record Rule(String letters, List<String> phones, List<String> before, List<String> after, RuleFile.Row row) {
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
    public static SpellingRules of(RuleFile file) {
        List<Rule> rules = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (RuleFile.Row row : file.rows()) {
            if (row.isReadable() && TextFile.fields(row.from()).size() == 1) {
                List<String> phones = row.phones().stream().map(Phones::named).toList();
                rules.add(new Rule(row.from(), phones, file.membersOf(row.before()), file.membersOf(row.after()), row));
            } else {
                problems.add(file.placed(Problem.of("finding.badRule", row.toString()), row));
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
                rule.letters.toLowerCase(Locale.ROOT),
                rule.phones,
                lower.apply(rule.before),
                lower.apply(rule.after),
                rule.row));
        return new SpellingRules(changed);
    }
}
