package org.phonarbor.project.corrections;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneFit;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Spelling;
import org.phonarbor.lexicon.Word;
import org.phonarbor.lexicon.WordReader;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** Pronunciations that the project has besides those of its dictionary. */
public final class AddedPronunciations {
    public static final String REPLACED = "replaced.tsv";

    private final CorrectionTable table;
    /** The words whose added pronunciations stand in place of the dictionary's. */
    private final CorrectionTable replaced;

    public AddedPronunciations(Path project) {
        table = CorrectionTable.in(project, "pronunciations.tsv", "word", "phones");
        replaced = new CorrectionTable(table.file().resolveSibling(REPLACED), List.of("word", "source"));
    }

    public Path file() {
        return table.file();
    }

    /** One entry for each pronunciation. */
    public List<Word> read() {
        List<Word> words = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            try {
                words.add(entryOf(row.get("word"), row.get("phones"), Set.of()));
            } catch (InputException wrong) {
                throw wrong.first().at(table.file(), row.line()).toException();
            }
        }
        return words;
    }

    /** Adds one, unless it has a phone outside {@code phoneSet}, which is a slip far more often than a new sound. */
    public Word add(String word, String phones, Set<String> phoneSet) {
        Word entry = entryOf(word, phones, phoneSet);
        addAll(List.of(entry));
        return entry;
    }

    /** Makes this the word's only pronunciation, whatever the dictionary has. */
    public void replace(String word, String phones, Set<String> phoneSet) {
        Word entry = entryOf(word, phones, phoneSet);
        table.replace(isOf(word), List.of(List.of(entry.spelling(), phonesOf(entry))));
        replaced.replace(isOf(word), List.of(List.of(entry.spelling(), "dictionary")));
    }

    /**
     * A dictionary with these pronunciations. A word that it lacks keeps the one that is spelled or read for it, unless
     * that is replaced.
     */
    public Lexicon applyTo(Lexicon dictionary, Optional<Spelling> spelling, Optional<WordReader> reader) {
        List<Word> added = read();
        Set<String> keys = replaced.rows().stream()
                .map(row -> dictionary.keyOf(row.get("word")))
                .collect(Collectors.toSet());
        List<String> unlisted = added.stream()
                .map(Word::spelling)
                .filter(word -> dictionary.find(word).isEmpty() && !keys.contains(dictionary.keyOf(word)))
                .toList();
        List<Word> all = new ArrayList<>();
        if (!unlisted.isEmpty()) {
            Lexicon reading =
                    reader.map(own -> dictionary.readingWith(own, List.of())).orElse(dictionary);
            Lexicon byRule = spelling.filter(own -> own != Spelling.WHOLE_WORDS)
                    .map(own -> own.complete(reading, unlisted))
                    .orElse(reading);
            for (String word : unlisted) {
                List<Word> read = byRule.wordsOf(word);
                if (read.size() == 1
                        && read.get(0).isKnown()
                        && !read.get(0).isEvent()
                        && dictionary.find(read.get(0).spelling()).isEmpty()) {
                    all.add(new Word(word, read.get(0).pronunciations()));
                }
            }
        }
        all.addAll(added);
        return dictionary.with(all, keys);
    }

    private static Predicate<Table.Row> isOf(String word) {
        return row -> Lexicon.fold(row.get("word")).equals(Lexicon.fold(word));
    }

    /** Adds every pronunciation of some words at once. */
    public void addAll(List<Word> words) {
        List<List<String>> added = words.stream()
                .flatMap(word -> word.pronunciations().stream().map(each -> List.of(word.spelling(), each.toString())))
                .toList();
        Set<List<String>> repeated = new HashSet<>(added);
        table.replace(row -> repeated.contains(List.of(row.get("word"), row.get("phones"))), added);
    }

    /** Removes those of a word, and says whether it had any. */
    public boolean remove(String word) {
        Predicate<Table.Row> own = isOf(word);
        if (replaced.rows().stream().anyMatch(own)) {
            replaced.replace(own, List.of());
        }
        boolean any = table.rows().stream().anyMatch(own);
        if (any) {
            table.replace(own, List.of());
        }
        return any;
    }

    /** Removes one of a word's. */
    public void remove(String word, String phones) {
        Predicate<String> same =
                written -> phonesOf(entryOf(word, written, Set.of())).equals(phones);
        table.replace(row -> row.get("word").equals(word) && same.test(row.get("phones")), List.of());
    }

    private static String phonesOf(Word entry) {
        return entry.pronunciations().get(0).toString();
    }

    /** Checks an entry. An empty phone set allows any phone, and a Japanese one also a reading in kana. */
    public static Word entryOf(String word, String phones, Set<String> phoneSet) {
        List<String> spelling = TextFile.fields(TextFile.composed(word));
        List<String> written =
                TextFile.fields(TextFile.composed(Japanese.isWrittenIn(phoneSet) ? Japanese.phonesOf(phones) : phones));
        if (spelling.size() != 1) {
            throw Problem.of("correct.oneWord").toException();
        }
        if (written.stream().allMatch(Phones.SHORT_PAUSE::equals)) {
            throw Problem.of("finding.noPhones", spelling.get(0)).toException();
        }
        PhoneFit fit = new PhoneFit(phoneSet, phoneSet, false);
        List<String> checked = new ArrayList<>();
        for (String typed : written) {
            if (Phones.isTriphone(typed)) {
                throw Problem.of("finding.badPhone", spelling.get(0), typed).toException();
            }
            String phone = Phones.named(typed);
            Optional<String> known =
                    phoneSet.isEmpty() || Phones.isPause(phone) ? Optional.of(phone) : fit.labelOf(phone);
            if (known.isEmpty()) {
                throw Problem.of("correct.unknownPhone", typed, Phones.written(String.join(" ", phoneSet)))
                        .toException();
            }
            known.filter(each -> !each.equals(Phones.SHORT_PAUSE)).ifPresent(checked::add);
        }
        return new Word(spelling.get(0), List.of(new Pronunciation(checked)));
    }
}
