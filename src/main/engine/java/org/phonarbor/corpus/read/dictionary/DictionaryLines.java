package org.phonarbor.corpus.read.dictionary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.io.Cells;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.TextFile;

/**
 * Splits a dictionary's lines into their words and their phones. What a line means can depend on how the others are
 * written.
 */
final class DictionaryLines {
    private static final Pattern COMMENT = Pattern.compile("\\s*(;;|##|#\\s|//|```).*");
    private static final Pattern PROBABILITY = Pattern.compile("\\d*+[.,]\\d++([eE]-?\\d++)?|\\d++[eE]-\\d++|[01]\\.");
    private static final Pattern PHONES_HEADER =
            Pattern.compile("(?i)phones|phonemes|pronunciations?|transcription|ipa");
    private static final Pattern FIRST_CELL = Pattern.compile("[^\\s,;]++([,;]).*+");
    private static final Pattern QUOTED_HEAD = Pattern.compile("(\"(?:[^\"\\\\]|\\\\.)++\")\\s(.*)");
    private static final List<String> DIGITS = List.of("2", "3", "4", "5", "6", "7", "8", "9");
    private static final int MAX_NUMBERS = 8;

    /** The probability of the pronunciation, that of a silence after it, and two corrections for what comes before. */
    private static final int MFA_NUMBERS = 4;

    private final List<List<String>> rows = new ArrayList<>();
    private final boolean tabbed;
    private final boolean inColumns;
    private final boolean withProbabilities;

    /** Whether a line with spaces between its phones has a further column. If none has, tabs part phones too. */
    private final boolean withExtras;

    /** The phones of the lines that leave no doubt. */
    private final Set<String> known = new HashSet<>();

    /** @param extra what stood in a further column or after a sign, and is no phone */
    record Line(int number, String word, List<String> phones, String extra, double probability) {}

    DictionaryLines(List<String> lines) {
        char separator = separatorOf(lines);
        for (String line : lines) {
            List<String> cells = new ArrayList<>(isComment(line) ? List.of() : Cells.of(line, separator));
            cells.removeIf(String::isEmpty);
            rows.add(cells);
        }
        reorderByHeader();
        List<List<String>> filled =
                rows.stream().filter(cells -> !cells.isEmpty()).toList();
        long wordsAlone = filled.stream()
                .filter(cells ->
                        cells.size() > 1 && TextFile.fields(cells.get(0)).size() == 1)
                .count();
        tabbed = 2 * wordsAlone >= filled.size();
        // Otherwise each phone has a cell of its own.
        inColumns = filled.stream()
                .flatMap(cells -> cells.subList(1, cells.size()).stream())
                .anyMatch(cell ->
                        cell.contains(" ") || UnspacedPhones.isEnclosed(cell) || UnspacedPhones.isSeveral(cell));
        withExtras = inColumns && filled.stream().anyMatch(DictionaryLines::hasExtra);
        boolean numbers = false;
        for (List<String> cells : filled) {
            List<String> fields = fieldsOf(cells);
            numbers |= fields.size() > 2 && isDecimal(fields.get(1));
            if (cells.size() == 1) {
                learnPhones(fields);
            } else if (cells.size() == 2) {
                learnPhones(fieldsOf(tabbed ? List.of("word", cells.get(1)) : cells.subList(0, 1)));
            }
        }
        withProbabilities = numbers;
    }

    private void learnPhones(List<String> fields) {
        int first = fields.size() > 1 && List.of("0", "1").contains(fields.get(1)) ? 2 : 1;
        for (int i = first; i < fields.size() && !fields.get(i).equals("#"); i++) {
            known.add(fields.get(i));
        }
    }

    private static boolean hasExtra(List<String> cells) {
        return cells.size() > 2
                && cells.subList(1, cells.size() - 1).stream()
                        .anyMatch(cell -> cell.contains(" ")
                                || UnspacedPhones.isEnclosed(cell)
                                || UnspacedPhones.isSeveral(cell));
    }

    /** A look at the first character spares most lines of a large dictionary the pattern. */
    private static boolean isComment(String line) {
        return !line.isEmpty()
                && !Character.isLetter(line.charAt(0))
                && COMMENT.matcher(line).matches();
    }

    private static boolean isDecimal(String field) {
        return !Character.isLetter(field.charAt(0))
                && PROBABILITY.matcher(field).matches();
    }

    List<Line> all() {
        return IntStream.range(0, rows.size())
                .filter(index -> !rows.get(index).isEmpty())
                .mapToObj(index -> lineOf(index + 1, rows.get(index)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Line lineOf(int number, List<String> cells) {
        List<String> head = headOf(cells.get(0));
        if (cells.size() == 1
                && head.size() > 1
                && Character.isLetter(head.get(1).charAt(0))) {
            // The usual line has nothing between its word and its phones.
            return withoutComment(number, head.get(0), head.subList(1, head.size()), "", 1);
        }
        Predicate<String> followsAWord = field -> field.startsWith("[") || isDecimal(field);
        boolean spaced = tabbed && cells.size() > 1 && head.stream().skip(1).noneMatch(followsAWord);
        String word = spaced ? String.join(" ", head) : head.get(0);
        List<String> rest = new ArrayList<>(cells.subList(1, cells.size()));
        if (!spaced && head.size() > 1) {
            rest.add(0, String.join(" ", head.subList(1, head.size())));
        }
        double probability = probabilityIn(withoutOutput(fieldsOf(rest)));
        boolean afterNumbers = false;
        for (int dropped = 0; rest.size() > 1 && dropped < MAX_NUMBERS && isNoPhones(rest.get(0)); dropped++) {
            afterNumbers |= !rest.remove(0).startsWith("[");
        }
        int second = Math.min(1, rest.size());
        boolean joined = !inColumns || arePhones(rest);
        int end = joined ? rest.size() : second;
        List<String> fields = withoutOutput(fieldsOf(rest.subList(0, end)));

        List<String> phones = withoutProbabilities(fields, afterNumbers);
        String extra = String.join(" ", rest.subList(end, rest.size()));
        return withoutComment(number, word, phones, extra, probability);
    }

    /** Whether all the cells after a word hold its phones, and none is a further column. */
    private boolean arePhones(List<String> cells) {
        boolean oneToACell = cells.stream().noneMatch(cell -> cell.contains(" ") || cell.startsWith("#"));
        return cells.size() > 1
                && ((tabbed && oneToACell && !withExtras)
                        || ((!tabbed || oneToACell) && known.containsAll(fieldsOf(cells.subList(1, cells.size())))));
    }

    /** The first number before the phones is the probability of the pronunciation, unless it is a count. */
    private double probabilityIn(List<String> fields) {
        double first = fields.size() > 1 && isNumberBeforePhones(fields, 0)
                ? Decimals.parse(fields.get(0).replace(',', '.')).orElse(1)
                : 1;
        return Math.min(1, first);
    }

    private static List<String> headOf(String cell) {
        Matcher quoted = cell.startsWith("\"") ? QUOTED_HEAD.matcher(cell) : null;
        return quoted != null && quoted.matches()
                ? Stream.concat(Stream.of(quoted.group(1)), TextFile.fields(quoted.group(2)).stream())
                        .toList()
                : TextFile.fields(cell);
    }

    private Line withoutComment(int number, String word, List<String> phones, String extra, double probability) {
        int sign = phones.indexOf("#");
        if (sign >= 0) {
            // A comment starts here, unless only phones follow: the sign then marks a boundary.
            List<String> others =
                    phones.stream().filter(phone -> !phone.equals("#")).toList();
            boolean boundary = sign < others.size() && known.containsAll(others.subList(sign, others.size()));
            return new Line(
                    number, word, boundary ? others : phones.subList(0, sign), boundary ? "#" : extra, probability);
        }
        return new Line(number, word, phones, extra.startsWith("#") ? "" : extra, probability);
    }

    /** Whether a cell holds a probability, a count or HTK's output symbol. */
    private boolean isNoPhones(String cell) {
        if (cell.startsWith("[")) {
            return cell.endsWith("]") && !UnspacedPhones.isEnclosed(cell);
        }
        Predicate<String> isCount = field -> field.matches("\\d+") && (inColumns || isProbability(field));
        return TextFile.fields(cell).stream().allMatch(isCount.or(DictionaryLines::isDecimal));
    }

    private static List<String> withoutOutput(List<String> fields) {
        if (fields.isEmpty() || !fields.get(0).startsWith("[")) {
            return fields;
        }
        int last = IntStream.range(0, fields.size())
                .filter(i -> fields.get(i).endsWith("]"))
                .findFirst()
                .orElse(-1);
        return last == fields.size() - 1 && UnspacedPhones.isEnclosed(String.join(" ", fields))
                ? fields
                : fields.subList(last + 1, fields.size());
    }

    /** Where the numbers have columns of their own, a 1 in the last column is a phone. */
    private List<String> withoutProbabilities(List<String> fields, boolean afterNumbers) {
        if (afterNumbers && fields.stream().noneMatch(DictionaryLines::isDecimal)) {
            return fields;
        }
        int first = 0;
        while (first < fields.size() && isNumberBeforePhones(fields, first)) {
            first++;
        }
        return fields.subList(first, fields.size());
    }

    /**
     * A decimal is never a phone, but a bare 0 or 1 may be. That is a number only where one is expected: in the first
     * column, before a decimal, or in the last of the Montreal Forced Aligner's columns.
     */
    private boolean isNumberBeforePhones(List<String> fields, int index) {
        if (isDecimal(fields.get(index))) {
            return true;
        }
        boolean phonesFollow = index + 1 < fields.size();
        return phonesFollow
                && isProbability(fields.get(index))
                && (index == 0 || index == MFA_NUMBERS - 1 || isDecimal(fields.get(index + 1)));
    }

    /**
     * A bare 1 is a vowel in X-SAMPA. It is a probability unless the dictionary has digits as phones and no
     * probabilities.
     */
    private boolean isProbability(String field) {
        return Set.of("0", "1").contains(field)
                && !known.contains(field)
                && (withProbabilities || Collections.disjoint(known, DIGITS));
    }

    /** A header is dropped, and the column that it calls the phones moves next to the word. */
    private void reorderByHeader() {
        for (int index = 0; index < Math.min(rows.size(), 20); index++) {
            List<String> header = rows.get(index).size() == 1 ? fieldsOf(rows.get(index)) : rows.get(index);
            int column = IntStream.range(1, header.size())
                    .filter(i -> PHONES_HEADER.matcher(header.get(i)).matches())
                    .findFirst()
                    .orElse(0);
            if (column > 0 && header.get(0).matches("(?i)words?|headword|orthography|spelling")) {
                Collections.fill(rows.subList(0, index + 1), List.of());
                rows.replaceAll(
                        cells -> column == 1 || cells.size() < header.size() ? cells : reordered(cells, column));
                return;
            }
        }
    }

    private static List<String> reordered(List<String> cells, int phones) {
        List<String> others = new ArrayList<>(cells.subList(1, cells.size()));
        others.remove(phones - 1);
        others.removeIf(DictionaryLines::isDecimal);
        others.addAll(0, List.of(cells.get(0), cells.get(phones)));
        return others;
    }

    /** A spreadsheet puts a comma or a semicolon after each word. */
    private static char separatorOf(List<String> lines) {
        List<String> found = lines.stream()
                .filter(line -> line.indexOf(',') >= 0 || line.indexOf(';') >= 0)
                .map(FIRST_CELL::matcher)
                .filter(Matcher::matches)
                .map(cell -> cell.group(1))
                .toList();
        char commoner = 2 * Collections.frequency(found, ";") > found.size() ? ';' : ',';
        long filled = lines.stream().filter(line -> !line.isBlank()).count();
        return 2L * found.size() > filled ? commoner : '\t';
    }

    private static List<String> fieldsOf(List<String> cells) {
        return TextFile.fields(cells.size() == 1 ? cells.get(0) : String.join(" ", cells));
    }
}
