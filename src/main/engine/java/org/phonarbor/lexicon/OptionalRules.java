package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phonarbor.message.InputException;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/**
 * Rules such as {@code T -> 0 / consonant _ #}, each of which may or may not apply wherever its context is met. They
 * give a word more pronunciations, among which the sound chooses. A context is a row of phones or classes, in which
 * {@code #} is the edge of the word; what stands beyond it is in the next word.
 */
public final class OptionalRules {
    public static final OptionalRules NONE = new OptionalRules(List.of(), label -> label);

    /** Each site doubles a word's pronunciations, so later ones are left out. */
    public static final int MOST_SITES = 5;

    private static final String EDGE = "#";
    private static final Pattern ITEM = Pattern.compile("\\{[^}]*+}|#|[^\\s#]++");
    private static final Map<String, String> SHORT_NAMES = Map.of("V", "vowel", "C", "consonant");

    private final List<Rule> rules;
    private final UnaryOperator<String> phoneOf;

    /** Each item is the set of labels that may stand there. */
    private record Rule(
            String name, List<Set<String>> before, List<Set<String>> focus, List<Set<String>> after, List<String> to) {}

    /** A rule's focus in a pronunciation, from {@code start} on. */
    private record Match(Rule rule, int number, int start) {
        int end() {
            return start + rule.focus.size();
        }
    }

    private OptionalRules(List<Rule> rules, UnaryOperator<String> phoneOf) {
        this.rules = rules;
        this.phoneOf = phoneOf;
    }

    /** The rules of a file, for the phones of a dictionary. Throws with every line that cannot be used. */
    public static OptionalRules of(RuleFile file, Lexicon lexicon) {
        Set<String> labels = lexicon.labels();
        PhoneFit fit = new PhoneFit(lexicon.phones(), labels, true);
        Map<String, Rule> rules = new LinkedHashMap<>();
        List<Problem> problems = new ArrayList<>();
        for (RuleFile.Row row : file.rows()) {
            try {
                Function<String, List<Set<String>>> items = text -> ITEM.matcher(text)
                        .results()
                        .map(item -> labelsOf(file.membersOf(item.group()), labels, fit))
                        .toList();
                String focus = String.join(" ", RuleFile.fieldsOf(row.from()));
                List<String> to = row.phones().stream().map(Phones::named).toList();
                if (!row.isReadable() || focus.contains(EDGE) || (focus.isEmpty() && to.isEmpty())) {
                    throw Problem.of("finding.badOptionalRule", row.toString()).toException();
                }
                to.stream().filter(label -> fit.phoneOf(label).isEmpty()).forEach(label -> {
                    throw unknown(label, labels);
                });
                rules.put(
                        row.toString(),
                        new Rule(
                                row.toString(),
                                items.apply(row.before()),
                                items.apply(focus),
                                items.apply(row.after()),
                                to));
            } catch (InputException unusable) {
                problems.add(file.placed(unusable.first(), row));
            }
        }
        InputException.throwIfAny(problems);
        return new OptionalRules(
                List.copyOf(rules.values()), label -> fit.phoneOf(label).orElseThrow());
    }

    /** A label with no stress, tone or length stands for all its variants. */
    private static Set<String> labelsOf(List<String> names, Set<String> labels, PhoneFit fit) {
        Set<String> found = new HashSet<>();
        for (String typed : names) {
            String name = Phones.named(typed);
            List<String> own = labels.stream()
                    .filter(label -> label.equals(name) || fit.baseOf(label).equals(name))
                    .toList();
            if (name.equals(EDGE) || !own.isEmpty()) {
                found.addAll(name.equals(EDGE) ? List.of(EDGE) : own);
            } else {
                Predicate<Articulation> isMember = Articulation.classNamed(
                                SHORT_NAMES.getOrDefault(name, name.replaceAll("^\\[\\+?|]$", "")))
                        .orElseThrow(() -> unknown(typed, labels));
                labels.stream()
                        .filter(label -> fit.soundOf(label).filter(isMember).isPresent())
                        .forEach(found::add);
            }
        }
        return found;
    }

    private static InputException unknown(String name, Set<String> labels) {
        return Problem.of("finding.unknownInRule", name, NearMatch.hint(name, labels))
                .toException();
    }

    public boolean isEmpty() {
        return rules.isEmpty();
    }

    /** Some words with their variants. Of the words before and after them, only the nearest count. */
    List<Token> applyTo(List<Token> tokens, List<Token> before, List<Token> after) {
        if (rules.isEmpty()) {
            return tokens;
        }
        List<Token> varied = new ArrayList<>();
        for (int t = 0; t < tokens.size(); t++) {
            List<Token> left =
                    t > 0 ? tokens.subList(t - 1, t) : before.subList(Math.max(0, before.size() - 1), before.size());
            List<Token> right =
                    t + 1 < tokens.size() ? tokens.subList(t + 1, t + 2) : after.subList(0, Math.min(1, after.size()));
            Token token = tokens.get(t);
            varied.add(
                    token.word().isEvent()
                            ? token
                            : new Token(token.typed(), vary(token.word(), labelsOf(left), labelsOf(right))));
        }
        return varied;
    }

    private static List<List<String>> labelsOf(List<Token> neighbour) {
        return neighbour.isEmpty() || !neighbour.get(0).word().isKnown()
                ? List.of(List.of())
                : neighbour.get(0).word().pronunciations().stream()
                        .map(Pronunciation::labels)
                        .toList();
    }

    private Word vary(Word word, List<List<String>> before, List<List<String>> after) {
        Map<List<String>, Pronunciation> variants = new LinkedHashMap<>();
        for (Pronunciation listed : word.pronunciations()) {
            List<Match> matches = matchesIn(listed.labels(), before, after);
            for (int applied = 0; applied < 1 << matches.size(); applied++) {
                // Where the dictionary lists what a rule makes, that is the rule's doing.
                changed(listed, matches, applied)
                        .ifPresent(variant -> variants.merge(
                                variant.phones(),
                                variant,
                                (first, other) -> first.sites().isEmpty() ? other : first));
            }
        }
        return new Word(word.spelling(), List.copyOf(variants.values()));
    }

    private List<Match> matchesIn(List<String> labels, List<List<String>> before, List<List<String>> after) {
        List<Match> matches = new ArrayList<>();
        for (Rule rule : rules) {
            int number = 0;
            for (int start = 0; start + rule.focus.size() <= labels.size() && matches.size() < MOST_SITES; start++) {
                List<String> left = labels.subList(0, start);
                List<String> right = labels.subList(start + rule.focus.size(), labels.size());
                if (standAt(rule.focus, labels, start)
                        && before.stream()
                                .map(other -> across(other, left))
                                .anyMatch(row -> standAt(rule.before, row, row.size() - rule.before.size()))
                        && after.stream().anyMatch(other -> standAt(rule.after, across(right, other), 0))) {
                    matches.add(new Match(rule, number++, start));
                }
            }
        }
        matches.sort(Comparator.comparingInt(Match::start).thenComparingInt(Match::end));
        return matches;
    }

    private static List<String> across(List<String> first, List<String> second) {
        return Stream.of(first, List.of(EDGE), second).flatMap(List::stream).toList();
    }

    private static boolean standAt(List<Set<String>> items, List<String> labels, int start) {
        boolean met = start >= 0 && start + items.size() <= labels.size();
        for (int i = 0; met && i < items.size(); i++) {
            met = items.get(i).contains(labels.get(start + i));
        }
        return met;
    }

    /** Empty if two of the matches whose bits are set overlap, or if no phone is left. */
    private Optional<Pronunciation> changed(Pronunciation listed, List<Match> matches, int applied) {
        List<String> phones = new ArrayList<>(listed.phones());
        List<String> labels = new ArrayList<>(listed.labels());
        List<Pronunciation.Site> sites = new ArrayList<>();
        int untouched = labels.size();
        for (int m = matches.size() - 1; m >= 0; m--) {
            Match match = matches.get(m);
            boolean applies = (applied >> m & 1) == 1;
            sites.add(0, new Pronunciation.Site(match.rule.name, match.number, applies));
            if (applies && match.end() > untouched) {
                return Optional.empty();
            } else if (applies) {
                phones.subList(match.start, match.end()).clear();
                phones.addAll(match.start, match.rule.to.stream().map(phoneOf).toList());
                labels.subList(match.start, match.end()).clear();
                labels.addAll(match.start, match.rule.to);
                untouched = match.start;
            }
        }
        return phones.isEmpty()
                ? Optional.empty()
                : Optional.of(new Pronunciation(phones, labels, listed.probability(), List.copyOf(sites)));
    }
}
