package org.phonarbor.format.corpus;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.format.htk.HtkNames;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneAlphabet;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Problem;

/**
 * A pronunciation dictionary in the form of HTK, Julius, CMUdict or the Montreal Forced Aligner.
 *
 * @param findings the lines that could not be used
 */
public record DictionaryFile(Lexicon lexicon, List<Finding> findings) {
    private static final Pattern VARIANT = Pattern.compile("(.+)\\((\\d{1,4})\\)");
    private static final Pattern COMMENT = Pattern.compile("^\\s*(;;|##|#\\s|//).*|\\s#\\s.*");
    private static final Pattern PROBABILITY = Pattern.compile("\\d*+[.,]\\d++([eE]-?\\d++)?|\\d++[eE]-\\d++");
    private static final Pattern NUMBER_COLUMNS = Pattern.compile("^([^\\t]+)(\\t[\\d.]++){1,8}\\t(?=\\S+ )");
    private static final Pattern HEADER =
            Pattern.compile("(?i)words?\\s++(phones|phonemes|pronunciations?|transcription)\\s*+");
    private static final Pattern FIRST_CELL = Pattern.compile("[^\\s,;]++[,;].*+");
    private static final Set<String> SENTENCE_MARKS = Set.of("<s>", "</s>");

    private record Entry(int rank, List<String> phones) {}

    /** Reads a file. With {@code keepStress}, the ARPAbet phones AH0 and AH1 stay apart. */
    public static DictionaryFile read(Path file, boolean keepStress) {
        return read(file, keepStress, null);
    }

    /** Reads a file, taking {@code encoding} for one that is not Unicode; null to guess it. */
    public static DictionaryFile read(Path file, boolean keepStress, @Nullable Charset encoding) {
        Map<String, List<Entry>> entries = new LinkedHashMap<>();
        List<Finding> findings = new ArrayList<>();
        List<String> lines = withoutCells(TextFile.lines(file, encoding));
        for (int index = 0; index < lines.size(); index++) {
            String line = COMMENT.matcher(lines.get(index)).replaceFirst("");
            List<String> fields = TextFile.fields(NUMBER_COLUMNS.matcher(line).replaceFirst("$1 "));
            if (fields.isEmpty()
                    || (entries.isEmpty() && HEADER.matcher(line).matches())
                    || SENTENCE_MARKS.contains(fields.get(0))) {
                continue;
            }
            String spelling = HtkNames.leniently(fields.get(0));
            Matcher variant = VARIANT.matcher(spelling);
            String word = variant.matches() ? variant.group(1) : spelling;
            List<String> phones = phonesOf(fields);
            Optional<Problem> fault = faultOf(word, phones);
            if (fault.isPresent()) {
                findings.add(new Finding(
                        Finding.Kind.BAD_PRONUNCIATION, word, fault.get().at(file, index + 1)));
            } else {
                entries.computeIfAbsent(word, key -> new ArrayList<>())
                        .add(new Entry(variant.matches() ? Integer.parseInt(variant.group(2)) : 0, phones));
            }
        }
        if (entries.isEmpty()) {
            throw Problem.of("finding.emptyDictionary").in(file).toException();
        }
        return new DictionaryFile(lexiconOf(entries, keepStress), List.copyOf(findings));
    }

    /** A spreadsheet puts a comma or a semicolon after each word, and quotes around some cells. */
    private static List<String> withoutCells(List<String> lines) {
        long ofCells = lines.stream()
                .filter(line -> FIRST_CELL.matcher(line).matches())
                .count();
        if (2 * ofCells <= lines.stream().filter(line -> !line.isBlank()).count()) {
            return lines;
        }
        return lines.stream()
                .map(line -> line.replaceAll("(?<![^,;])\"|\"(?![^,;])", "").replaceAll("[,;]", " "))
                .toList();
    }

    /** What follows the word, its output symbol and its probabilities, without the pause that HTK users append. */
    private static List<String> phonesOf(List<String> fields) {
        int first = 1;
        if (first < fields.size() && fields.get(first).startsWith("[")) {
            first = IntStream.range(first, fields.size())
                            .filter(i -> fields.get(i).endsWith("]"))
                            .findFirst()
                            .orElse(0)
                    + 1;
        }
        List<String> phones = fields.stream()
                .skip(first)
                .dropWhile(field -> PROBABILITY.matcher(field).matches())
                .map(HtkNames::leniently)
                .map(phone -> phone.equals("SIL") ? Phones.SILENCE : phone)
                .collect(Collectors.toCollection(ArrayList::new));
        if (!phones.isEmpty() && phones.stream().allMatch(Phones::isPause)) {
            return List.of(Phones.SILENCE);
        }
        phones.removeIf(Phones.SHORT_PAUSE::equals);
        return !phones.isEmpty() && Phones.isPause(phones.get(phones.size() - 1))
                ? phones.subList(0, phones.size() - 1)
                : phones;
    }

    private static Optional<Problem> faultOf(String word, List<String> phones) {
        if (phones.isEmpty()) {
            return Optional.of(Problem.of("finding.noPhones", word));
        }
        return phones.stream()
                .filter(phone -> phone.contains("-") || phone.contains("+") || phone.contains("*"))
                .findFirst()
                .map(phone -> Problem.of("finding.badPhone", word, phone));
    }

    private static Lexicon lexiconOf(Map<String, List<Entry>> entries, boolean keepStress) {
        Set<String> phones = new HashSet<>();
        entries.values().forEach(variants -> variants.forEach(entry -> phones.addAll(entry.phones())));
        boolean dropStress = !keepStress && PhoneAlphabet.of(phones).equals(Optional.of(PhoneAlphabet.ARPABET));
        Map<String, String> spellings = phones.stream()
                .collect(Collectors.toMap(
                        phone -> phone, phone -> dropStress ? PhoneAlphabet.withoutStress(phone) : phone));
        List<Word> words = new ArrayList<>();
        entries.forEach((spelling, variants) -> words.add(new Word(
                spelling,
                variants.stream()
                        .sorted(Comparator.comparingInt(Entry::rank))
                        .map(entry -> new Pronunciation(entry.phones().stream()
                                .map(phone -> spellings.getOrDefault(phone, phone))
                                .toList()))
                        .distinct()
                        .toList())));
        return new Lexicon(words);
    }
}
