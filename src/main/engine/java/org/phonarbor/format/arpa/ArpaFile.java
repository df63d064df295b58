package org.phonarbor.format.arpa;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.format.htk.HtkNames;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Bigram;
import org.phonarbor.lexicon.Trigrams;
import org.phonarbor.message.Problem;

/**
 * A language model in the ARPA format, whose numbers are logarithms to base 10.
 *
 * @param order the longest n-grams in the file; those beyond trigrams are not read
 */
public record ArpaFile(Bigram model, Trigrams trigrams, int order) {
    private static final double LN_10 = Math.log(10);
    private static final double IMPOSSIBLE = -99;
    private static final Pattern SECTION = Pattern.compile("(?i)\\\\(\\d)-grams:");
    private static final Pattern COUNT = Pattern.compile("(?i)ngram\\s+(\\d)\\s*=\\s*(\\d{1,9})");

    /** @param encoding that of a file, or of HTK's octal escapes in it, that are not Unicode; null to guess it */
    public static ArpaFile read(Path file, @Nullable Charset encoding) {
        List<String> lines =
                TextFile.lines(file, encoding).stream().map(TextFile::spaced).toList();
        // Some tools explain the format, markers and all, above the real start.
        int start = IntStream.range(0, lines.size())
                .filter(index -> lines.get(index).equalsIgnoreCase("\\data\\"))
                .max()
                .orElseThrow(() -> Problem.of("arpa.noData").in(file).toException());
        Bigram model = new Bigram(new LinkedHashMap<>(), new HashMap<>(), new LinkedHashMap<>());
        Trigrams trigrams = new Trigrams(new LinkedHashMap<>(), new LinkedHashMap<>());
        SortedMap<Integer, Integer> announced = new TreeMap<>();
        Map<Integer, Integer> found = new HashMap<>();
        int section = 0;
        for (int index = start + 1; index < lines.size(); index++) {
            String line = lines.get(index);
            Matcher heading = SECTION.matcher(line);
            Matcher count = COUNT.matcher(line);
            if (line.equalsIgnoreCase("\\end\\")) {
                requireComplete(announced, found, file, index + 1);
                return new ArpaFile(model, announced.lastKey() > 2 ? trigrams : Trigrams.NONE, announced.lastKey());
            } else if (heading.matches()) {
                section = Integer.parseInt(heading.group(1));
            } else if (section == 0 && count.matches()) {
                announced.put(Integer.valueOf(count.group(1)), Integer.valueOf(count.group(2)));
            } else if (!line.isEmpty()) {
                found.merge(section, 1, Integer::sum);
                List<String> fields = TextFile.fields(line);
                fields.replaceAll(field -> field.contains("\\") ? HtkNames.leniently(field, encoding) : field);
                if (section <= 3 && !add(fields, section, model, trigrams)) {
                    throw Problem.of("arpa.badLine", Math.max(1, section))
                            .at(file, index + 1)
                            .toException();
                }
            }
        }
        throw Problem.of("arpa.cutShort").at(file, lines.size()).toException();
    }

    private static boolean add(List<String> fields, int order, Bigram model, Trigrams trigrams) {
        if (order == 0 || fields.size() < order + 1 || fields.size() > order + 2) {
            return false;
        }
        OptionalDouble probability = logarithm(fields.get(0));
        OptionalDouble backOff = fields.size() > order + 1 ? logarithm(fields.get(order + 1)) : OptionalDouble.of(0);
        if (probability.isEmpty() || probability.getAsDouble() > 1e-3 || backOff.isEmpty()) {
            return false;
        }
        String first = wordOf(fields.get(1));
        if (order == 1) {
            model.unigrams().put(first, probability.getAsDouble());
            model.backOffs().put(first, backOff.getAsDouble());
        } else if (order == 2) {
            model.bigrams()
                    .computeIfAbsent(first, history -> new LinkedHashMap<>())
                    .put(wordOf(fields.get(2)), probability.getAsDouble());
            backOff.stream()
                    .filter(weight -> weight != 0)
                    .forEach(weight -> trigrams.backOffs().put(List.of(first, wordOf(fields.get(2))), weight));
        } else {
            trigrams.successors()
                    .computeIfAbsent(List.of(first, wordOf(fields.get(2))), history -> new LinkedHashMap<>())
                    .put(wordOf(fields.get(3)), probability.getAsDouble());
        }
        return true;
    }

    private static String wordOf(String field) {
        return switch (field) {
            case "<S>", "!ENTER" -> Bigram.SENTENCE_START;
            case "</S>", "!EXIT" -> Bigram.SENTENCE_END;
            default -> field;
        };
    }

    private static OptionalDouble logarithm(String field) {
        return field.matches("(?i)-inf(inity)?")
                ? OptionalDouble.of(IMPOSSIBLE * LN_10)
                : Decimals.parse(field).stream().map(value -> value * LN_10).findFirst();
    }

    private static void requireComplete(
            SortedMap<Integer, Integer> announced, Map<Integer, Integer> found, Path file, int line) {
        if (announced.getOrDefault(1, 0) == 0) {
            throw Problem.of("arpa.noData").in(file).toException();
        }
        announced.forEach((order, count) -> {
            if (!count.equals(found.getOrDefault(order, 0))) {
                throw Problem.of("arpa.wrongCount", order, count, found.getOrDefault(order, 0))
                        .at(file, line)
                        .toException();
            }
        });
    }

    public static String toText(Bigram model) {
        SortedMap<String, Double> unigrams = new TreeMap<>(model.unigrams());
        unigrams.putIfAbsent(Bigram.SENTENCE_START, IMPOSSIBLE * LN_10);
        StringBuilder text = new StringBuilder("\\data\\\nngram 1=" + unigrams.size() + "\nngram 2="
                + model.bigrams().values().stream().mapToInt(Map::size).sum() + "\n\n\\1-grams:\n");
        unigrams.forEach((word, value) ->
                text.append(written(value) + "\t" + word + "\t" + written(model.logBackOff(word)) + "\n"));
        text.append("\n\\2-grams:\n");
        unigrams.keySet()
                .forEach(history -> new TreeMap<>(model.successorsOf(history))
                        .forEach((word, value) -> text.append(written(value) + "\t" + history + " " + word + "\n")));
        return text.append("\n\\end\\\n").toString();
    }

    private static String written(double logarithm) {
        return Decimals.fixed(logarithm / LN_10, 6);
    }
}
