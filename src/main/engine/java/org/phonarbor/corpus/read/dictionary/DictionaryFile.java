package org.phonarbor.corpus.read.dictionary;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.EncodingNotes;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.read.dictionary.DictionaryLines.Line;
import org.phonarbor.format.htk.HtkNames;
import org.phonarbor.io.Limits;
import org.phonarbor.io.TextEncoding;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Problem;

/**
 * A pronunciation dictionary in the form of HTK, Julius, CMUdict or the Montreal Forced Aligner.
 *
 * @param findings the lines that could not be used, and notes on those that were in doubt
 */
public record DictionaryFile(Lexicon lexicon, List<Finding> findings) {
    private static final Pattern VARIANT = Pattern.compile("(.+)\\((\\d{1,4})\\)");
    private static final Set<String> SENTENCE_MARKS = Set.of("<s>", "</s>");

    private static final Comparator<Entry> LIKELIEST_FIRST =
            Comparator.comparingDouble((Entry entry) -> -entry.probability()).thenComparingInt(Entry::rank);

    /** A pronunciation that is listed can be said, even if its probability was rounded to 0. */
    private static final double LEAST_SHARE = 0.001;

    private record Entry(int rank, double probability, List<String> phones) {}

    public static DictionaryFile read(Path file) {
        return read(file, null);
    }

    /** Reads a file, taking {@code encoding} for one that is not Unicode; null to guess it. */
    public static DictionaryFile read(Path file, @Nullable Charset encoding) {
        Map<String, List<Entry>> entries = new LinkedHashMap<>();
        List<Finding> findings = new ArrayList<>();
        List<Line> lines = new DictionaryLines(Limits.asEntries(TextFile.lines(file, encoding), file)).all();
        lines.removeIf(line -> SENTENCE_MARKS.contains(line.word()));
        UnspacedPhones unspaced =
                new UnspacedPhones(lines.stream().map(Line::phones).toList());
        List<Line> split = new ArrayList<>();
        for (Line line : lines) {
            String spelling = HtkNames.leniently(line.word(), encoding);
            Matcher variant = VARIANT.matcher(spelling);
            boolean numbered = spelling.endsWith(")") && variant.matches();
            String word = numbered ? variant.group(1) : spelling;
            int rank = numbered ? Integer.parseInt(variant.group(2)) : 0;
            for (List<String> written : unspaced.variantsOf(line.phones())) {
                List<String> phones = phonesOf(written, encoding);
                Optional<Problem> fault = faultOf(word, phones);
                if (fault.isPresent()) {
                    Problem problem = fault.get().at(file, line.number());
                    findings.add(new Finding(Finding.Kind.BAD_PRONUNCIATION, word, problem));
                    continue;
                }
                entries.computeIfAbsent(word, key -> new ArrayList<>(1))
                        .add(new Entry(rank, line.probability(), phones));
                if (!written.equals(line.phones())) {
                    split.add(new Line(line.number(), word, written, String.join(" ", line.phones()), 1));
                }
            }
        }
        note("finding.unspacedPhones", split, file, findings);
        List<Line> extras =
                lines.stream().filter(line -> !line.extra().isEmpty()).toList();
        Groups.inOrder(extras, line -> line.extra().equals("#") ? "finding.boundarySign" : "finding.extraColumn")
                .forEach((key, same) -> note(key, same, file, findings));
        if (entries.isEmpty()) {
            throw Problem.of("finding.emptyDictionary").in(file).toException();
        }
        findings.addAll(encoding == null ? EncodingNotes.of(Set.of(file), TextEncoding::guessFor) : List.of());
        return new DictionaryFile(lexiconOf(entries), List.copyOf(findings));
    }

    /** One note stands for all the lines of a kind, since a whole dictionary may be written that way. */
    private static void note(String key, List<Line> lines, Path file, List<Finding> findings) {
        if (!lines.isEmpty()) {
            Line first = lines.get(0);
            Problem problem =
                    Problem.of(key, first.word(), String.join(" ", first.phones()), first.extra(), lines.size());
            findings.add(new Finding(Finding.Kind.DICTIONARY_LINE, first.word(), problem.at(file, first.number())));
        }
    }

    /** The phones without the pause that HTK users append. */
    private static List<String> phonesOf(List<String> fields, @Nullable Charset encoding) {
        List<String> phones = new ArrayList<>(fields.size());
        boolean silent = !fields.isEmpty();
        for (String field : fields) {
            String phone = HtkNames.leniently(field, encoding);
            phones.add(phone.equals("SIL") ? Phones.SILENCE : phone);
            silent &= Phones.isPause(phones.get(phones.size() - 1));
        }
        if (silent) {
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
        for (String phone : phones) {
            if (Phones.isTriphone(phone)) {
                return Optional.of(Problem.of("finding.badPhone", word, phone));
            }
        }
        return Optional.empty();
    }

    private static Lexicon lexiconOf(Map<String, List<Entry>> entries) {
        Map<String, String> names = new HashMap<>();
        List<Word> words = new ArrayList<>();
        entries.forEach((spelling, variants) -> {
            variants.sort(LIKELIEST_FIRST);
            double most = variants.get(0).probability();
            Map<List<String>, Pronunciation> distinct = new LinkedHashMap<>();
            for (Entry entry : variants) {
                String[] named = entry.phones().toArray(String[]::new);
                Arrays.setAll(named, i -> names.computeIfAbsent(named[i], Phones::named));
                double share = most > 0 ? Math.max(LEAST_SHARE, entry.probability() / most) : 1;
                distinct.computeIfAbsent(List.of(named), phones -> new Pronunciation(phones, share));
            }
            words.add(new Word(spelling, List.copyOf(distinct.values())));
        });
        return new Lexicon(words);
    }
}
