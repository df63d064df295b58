package org.phonarbor.lexicon.guess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

class GuesserTest {
    @Test
    void aTenthOfCmudictIsGuessedWithUnderEightPercentPhoneErrors() {
        List<Word> words = new ArrayList<>(DictionaryFile.read(Path.of("resources/models/english/dictionary.gz"))
                .lexicon()
                .words());
        Collections.shuffle(words, new Random(1));
        Guesser guesser = Guesser.learn(words.subList(words.size() / 10, words.size()), Progress.NONE);
        double errors = 0;
        double phones = 0;
        for (Word word : words.subList(0, 1500)) {
            List<String> guessed =
                    guesser.guess(word.spelling()).get(0).pronunciation().phones();
            assertThat(guessed).as(word.spelling()).noneMatch(phone -> phone.matches("[AEIOU][A-Z]"));
            errors += word.pronunciations().stream()
                    .mapToInt(right -> distance(withoutStress(right.phones()), withoutStress(guessed)))
                    .min()
                    .orElseThrow();
            phones += word.pronunciations().get(0).phones().size();
        }
        assertThat(errors / phones).isLessThan(0.08);
    }

    private static List<String> withoutStress(List<String> phones) {
        return phones.stream().map(phone -> phone.replaceAll("\\d", "")).toList();
    }

    @Test
    void aRegularSpellingInAnyScriptIsLearntFromFewWords() {
        Lexicon lexicon = guessed(regular(80), "Щакцэ ацэка-кэ ЖУК");

        assertThat(lexicon.wordsOf("Щакцэ ацэка-кэ"))
                .map(word -> word.pronunciations().get(0).toString())
                .containsExactly("ʃ tʃ a k t s e", "a t s e k a k e");
        assertThat(lexicon.doubtOf(lexicon.find("щакцэ").orElseThrow()).orElseThrow())
                .isBetween(0.0, 0.5);
        assertThat(lexicon.read("ЖУК").unknown())
                .as("a letter that no entry has")
                .containsExactly("ЖУК");
        assertThat(lexicon.with(List.of(new Word("Щакцэ", List.of(Pronunciation.of("k")))))
                        .find("щакцэ")
                        .orElseThrow()
                        .pronunciations())
                .as("the user's own takes the place of the guesses")
                .containsExactly(Pronunciation.of("k"));
    }

    @Test
    void aDictionaryThatIsTooSmallOrPredictsNothingGuessesNothing() {
        List<Word> words = regular(80);
        List<Word> arbitrary = IntStream.range(0, words.size())
                .mapToObj(n -> new Word(
                        words.get(n).spelling(),
                        words.get((n + 7) % words.size()).pronunciations()))
                .toList();

        assertThat(guessed(words.subList(0, 10), "кацэщакацэ")
                        .read("кацэщакацэ")
                        .unknown())
                .hasSize(1);
        assertThat(guessed(arbitrary, "кацэщакацэ").read("кацэщакацэ").unknown())
                .hasSize(1);
    }

    @Test
    void aStoredGuesserGuessesTheSameAndADamagedOneIsRefused() throws IOException {
        Guesser guesser = Guesser.learn(regular(80), Progress.NONE);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        guesser.write(out);
        byte[] bytes = out.toByteArray();

        assertThat(Guesser.read(bytes).guess("щакцэ"))
                .isEqualTo(guesser.guess("щакцэ"))
                .isNotEmpty();
        bytes[bytes.length / 2] ^= 1;
        assertThatThrownBy(() -> Guesser.read(bytes)).isInstanceOf(IOException.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "14|fourteen",
                "1984|nineteen eighty four",
                "1905|nineteen oh five",
                "2000|two thousand",
                "1,200,003|one million two hundred thousand three",
                "21st|twenty first",
                "30th|thirtieth",
                "1980s|nineteen eighties",
                "3.05|three point zero five",
                "50%|fifty percent",
                "$1|one dollar",
                "£2.50|two pounds fifty",
                "10:05|ten oh five",
                "007|zero zero seven"
            })
    void aNumeralIsReadOut(String written, String spoken) {
        assertThat(EnglishNumerals.readingsOf(written)).first().isEqualTo(spoken);
    }

    @Test
    void aNumeralHasEachReadingThatTheDictionaryCanSay() {
        List<Word> english = TextFile.fields("one two three hundred and a oh").stream()
                .map(word -> new Word(word, List.of(Pronunciation.of(word.toUpperCase(Locale.ROOT)))))
                .toList();

        assertThat(guessed(english, "102,").wordsOf("102,").get(0).pronunciations())
                .map(Pronunciation::toString)
                .containsExactly("ONE HUNDRED TWO", "ONE HUNDRED AND TWO", "A HUNDRED AND TWO", "ONE OH TWO");
        assertThat(guessed(regular(80), "2").read("2").unknown()).containsExactly("2");
    }

    private static Lexicon guessed(List<Word> words, String text) {
        return UnknownWords.guessedIn(
                new Lexicon(words), List.of(text), examples -> Guesser.learn(examples, Progress.NONE), Progress.NONE);
    }

    /** Made-up words in Cyrillic, in which a letter has one phone or two. */
    private static List<Word> regular(int count) {
        List<String> letters = List.of("а a", "э e", "к k", "ц t s", "щ ʃ tʃ", "м m");
        Random random = new Random(2);
        return Stream.generate(() -> random.ints(3 + random.nextInt(2), 0, letters.size())
                        .mapToObj(letters::get)
                        .toList())
                .distinct()
                .limit(count)
                .map(word -> new Word(
                        word.stream().map(each -> each.substring(0, 1)).collect(Collectors.joining()),
                        List.of(new Pronunciation(word.stream()
                                .flatMap(each -> TextFile.fields(each.substring(2)).stream())
                                .toList()))))
                .toList();
    }

    private static int distance(List<String> one, List<String> other) {
        Function<List<String>, String> signs = phones -> phones.stream()
                .map(phone -> Character.toString(phone.hashCode()))
                .collect(Collectors.joining());
        return LevenshteinDistance.getDefaultInstance().apply(signs.apply(one), signs.apply(other));
    }
}
