package org.phonarbor.lexicon;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Cells;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Problem;

/**
 * Rules as they are typed, for spelling and for pronunciations alike. A rule is {@code c → tʃ / _ i}, or a row of what
 * changes, what it becomes, and what must stand before and after. {@code V = a e i} names a class.
 *
 * @param classes the members of each, as typed
 * @param others the comments, which an editor must not lose
 */
public record RuleFile(Path file, List<Row> rows, Map<String, String> classes, List<String> others) {
    private static final Pattern CLASS = Pattern.compile("(\\p{Lu}\\w*)\\s*=(?!>)(.+)");
    private static final Pattern ARROW =
            Pattern.compile("([^\\t]+?)(?<!\\s)\\s*+(?:→|[-=]?>)(.*?)(?:/([^/_]*)_+([^/_]*))?");
    private static final Pattern HEADER =
            Pattern.compile("(?i)letters?|graphemes?|spelling|orthography|orth|from|phones?");
    private static final Set<String> NOTHING = Set.of("∅", "Ø", "0", "-");

    /** @param to null if the line has nothing but {@code from} */
    public record Row(String from, @Nullable String to, String before, String after, int line) {
        /** One with no context, that no file has. */
        public Row(String from, String to) {
            this(from, to, "", "", 0);
        }

        /** Whether both say what happens to the same letters in the same place. */
        public boolean competesWith(Row other) {
            return from.equals(other.from) && before.equals(other.before) && after.equals(other.after);
        }

        /** The phones that it gives; none for a sign such as 0. */
        public List<String> phones() {
            return fieldsOf(requireNonNullElse(to, "").replaceAll("^[/\\[](.+)[/\\]]$", "$1"));
        }

        boolean isReadable() {
            return to != null
                    && !from.isEmpty()
                    && phones().stream().noneMatch(phone -> phone.matches("[/_|]|.*,.*") || Phones.isTriphone(phone));
        }

        @Override
        public String toString() {
            String context = before.isEmpty() && after.isEmpty() ? "" : " / " + before + " _ " + after;
            return to == null ? from : TextFile.spaced(from + " -> " + (to.isEmpty() ? "0" : to) + context);
        }
    }

    public static RuleFile parse(List<String> lines, Path file) {
        Map<String, String> classes = new LinkedHashMap<>();
        List<Row> rows = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).replace('’', '\'');
            Matcher named = CLASS.matcher(line.strip());
            if (named.matches()) {
                classes.put(named.group(1), named.group(2).strip());
            } else if (line.strip().startsWith("#")) {
                others.add(line.strip());
            } else if (!line.matches("[\\s,;]*+")) {
                List<String> cells = cellsOf(line);
                IntFunction<String> cell = i -> i < cells.size() ? cells.get(i).strip() : "";
                rows.add(new Row(
                        cell.apply(0),
                        cells.size() < 2 ? null : cell.apply(1),
                        cell.apply(2),
                        cell.apply(3),
                        index + 1));
                if (HEADER.matcher(cell.apply(0)).matches()) {
                    // What stands above a header is a title.
                    rows.clear();
                }
            }
        }
        return new RuleFile(file, List.copyOf(rows), classes, List.copyOf(others));
    }

    /** Throws unless a line is one rule. */
    public static Row rowOf(String line) {
        List<Row> rows = parse(List.of(TextFile.composed(line)), Path.of("")).rows;
        if (rows.size() != 1 || !rows.get(0).isReadable() || line.lines().count() > 1) {
            throw Problem.of("finding.notARule", line).toException();
        }
        return rows.get(0);
    }

    public static RuleFile empty() {
        return parse(List.of(), Path.of(""));
    }

    /** With a rule in the place of another, or after the others if it has no such rule. */
    public RuleFile replacing(Predicate<Row> old, Row rule) {
        List<Row> changed = new ArrayList<>();
        rows.forEach(row -> changed.add(old.test(row) ? rule : row));
        changed.add(rule);
        return with(changed.stream().distinct().toList());
    }

    /** With those of some rules that compete with none of its own. */
    public RuleFile completedBy(List<Row> more) {
        return with(Stream.concat(
                        rows.stream(),
                        more.stream().filter(rule -> rows.stream().noneMatch(rule::competesWith)))
                .toList());
    }

    public RuleFile without(Row rule) {
        return with(rows.stream()
                .filter(row -> !row.toString().equals(rule.toString()))
                .toList());
    }

    public RuleFile with(List<Row> changed) {
        return new RuleFile(file, changed, classes, others);
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(others);
        classes.forEach((name, members) -> lines.add(name + " = " + members));
        rows.forEach(row -> lines.add(row.toString()));
        return lines;
    }

    Problem placed(Problem problem, Row row) {
        return file.toString().isEmpty() ? problem : problem.at(file, row.line());
    }

    /** The members of a list, with those of the classes that it names. */
    List<String> membersOf(String list) {
        List<String> members = TextFile.fields(list.replaceAll("[,|{}]", " "));
        List<String> names = new ArrayList<>(classes.keySet());
        // A class may name those above it.
        Collections.reverse(names);
        for (String name : names) {
            List<String> own = TextFile.fields(requireNonNull(classes.get(name)).replaceAll("[,|{}]", " "));
            members = members.stream()
                    .flatMap(each -> each.equals(name) ? own.stream() : Stream.of(each))
                    .toList();
        }
        return members;
    }

    static List<String> fieldsOf(String text) {
        return TextFile.fields(text).stream()
                .filter(field -> !NOTHING.contains(field))
                .toList();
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
}
