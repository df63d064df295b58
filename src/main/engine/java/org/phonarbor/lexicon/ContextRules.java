package org.phonarbor.lexicon;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/**
 * What a language allows of triphones, as text that a user can edit: which phones may follow which (the logical
 * triphones), which contexts count as one (the physical triphones), and which vowels may be dropped.
 */
public final class ContextRules {
    public static final ContextRules NONE = new ContextRules("");

    /** In a rule's list of neighbours, this stands for the edge of a word, or for no context. */
    private static final String NO_CONTEXT = "-";

    private static final Pattern RULE = Pattern.compile("(left|right) (.+) > (\\S+)(?: in (.+))?");
    private static final Pattern DROP = Pattern.compile("drop (.+) after (.+) before (.+)");
    private static final Pattern FOLLOW = Pattern.compile("after (.+) may come (.+)");
    private static final Pattern CLASS = Pattern.compile("class (\\S+) = (.+)");

    private final String text;
    private final Map<String, Set<String>> classes = new HashMap<>();
    private final Map<String, List<Mapping>> lefts = new HashMap<>();
    private final Map<String, List<Mapping>> rights = new HashMap<>();
    private final SortedMap<String, Set<String>> followers = new TreeMap<>();
    private final List<List<Set<String>>> drops = new ArrayList<>();
    private final List<String> statements = new ArrayList<>();

    /** Replaces a context by {@code to} beside the phones of {@code centres}, or beside any phone if that is empty. */
    private record Mapping(String to, Set<String> centres) {}

    private ContextRules(String text) {
        this.text = text;
    }

    /** The IPA toolkit's rules. */
    public static ContextRules japanese() {
        return parse(TextFile.ofResource("phones/japanese-contexts.txt"), null);
    }

    /** The toolkit's rules, with a vowel dropped before any phone, as in its manual's subete. */
    public static ContextRules japaneseDevoicing() {
        return parse(japanese().text + "drop i u after Voiceless before Consonant Vowel N\n", null);
    }

    /** Parses a text of rules. {@code file} serves only to locate problems. */
    public static ContextRules parse(String text, @Nullable Path file) {
        ContextRules rules = new ContextRules(text);
        List<String> lines = text.lines().toList();
        List<Problem> problems = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = TextFile.spaced(lines.get(index).replaceFirst("(^|\\s)#.*", ""));
            if (!line.isEmpty() && !rules.add(line)) {
                problems.add(Problem.of("model.badRule").at(file, index + 1));
            }
        }
        InputException.throwIfAny(problems);
        return rules;
    }

    public String text() {
        return text;
    }

    /** The rules without their comments and spacing. */
    public List<String> statements() {
        return Collections.unmodifiableList(statements);
    }

    /** The triphone that is trained in place of a logical one. On each side, the first rule that fits applies. */
    public Triphone physical(Triphone logical) {
        String centre = logical.centre();
        return Phones.isPause(centre)
                ? Triphone.monophone(centre)
                : new Triphone(mapped(lefts, logical.left(), centre), centre, mapped(rights, logical.right(), centre));
    }

    /** Whether a phone may be dropped between two others of its word; an empty neighbour is the word's edge. */
    public boolean mayDrop(String before, String phone, String after) {
        return drops.stream()
                .anyMatch(rule -> rule.get(0).contains(phone)
                        && rule.get(1).contains(before)
                        && rule.get(2).contains(after));
    }

    /**
     * Every monophone, biphone and triphone of some phones that the rules allow; all of them if no rule says what may
     * follow what. As in the IPA toolkit's list, a pause and the phone after it have no right context.
     */
    public List<Triphone> logical(Collection<String> phones) {
        BiPredicate<String, String> meet = (one, other) -> one.isEmpty()
                || other.isEmpty()
                || followers.isEmpty()
                || followers.getOrDefault(one, Set.of()).contains(other);
        List<String> contexts =
                Stream.concat(Stream.of(""), phones.stream().sorted()).toList();
        List<Triphone> all = new ArrayList<>();
        for (String centre : contexts.subList(1, contexts.size())) {
            for (String left : contexts) {
                boolean atPause = Phones.isPause(left) || Phones.isPause(centre);
                (atPause ? Stream.of("") : contexts.stream())
                        .filter(right -> meet.test(left, centre) && meet.test(centre, right))
                        .forEach(right -> all.add(new Triphone(left, centre, right)));
            }
        }
        return all;
    }

    private static String mapped(Map<String, List<Mapping>> side, String context, String centre) {
        for (Mapping mapping : side.getOrDefault(context, List.of())) {
            if (mapping.centres.isEmpty() || mapping.centres.contains(centre)) {
                return mapping.to;
            }
        }
        return context;
    }

    private boolean add(String line) {
        statements.add(line);
        Matcher rule = RULE.matcher(line);
        Matcher drop = DROP.matcher(line);
        Matcher follow = FOLLOW.matcher(line);
        Matcher named = CLASS.matcher(line);
        if (rule.matches() && phonesOf(rule.group(3)).size() == 1) {
            Mapping mapping = new Mapping(
                    phonesOf(rule.group(3)).iterator().next(), phonesOf(requireNonNullElse(rule.group(4), "")));
            Map<String, List<Mapping>> side = rule.group(1).equals("left") ? lefts : rights;
            for (String from : phonesOf(rule.group(2))) {
                side.computeIfAbsent(from, first -> new ArrayList<>()).add(mapping);
            }
        } else if (drop.matches()) {
            drops.add(List.of(phonesOf(drop.group(1)), phonesOf(drop.group(2)), phonesOf(drop.group(3))));
        } else if (follow.matches()) {
            for (String one : phonesOf(follow.group(1))) {
                followers.computeIfAbsent(one, first -> new HashSet<>()).addAll(phonesOf(follow.group(2)));
            }
        } else if (named.matches()) {
            classes.put(named.group(1), phonesOf(named.group(2)));
        } else {
            return false;
        }
        return true;
    }

    private Set<String> phonesOf(String list) {
        return TextFile.fields(list).stream()
                .flatMap(name -> classes.getOrDefault(name, Set.of(name.equals(NO_CONTEXT) ? "" : name)).stream())
                .collect(Collectors.toSet());
    }
}
