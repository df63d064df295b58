package org.phonarbor.lexicon;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.io.TextFile;

/**
 * Reads Japanese with no dictionary: phones, romaji, kana, or ordinary text through Kuromoji's morphological analysis.
 */
public final class Japanese implements WordReader {
    /** The IPA toolkit's phones, without the three pauses. */
    public static final Set<String> PHONES = Collections.unmodifiableSet(Morae.phones());

    /** How many of the phones a set needs to count as Japanese. A model from a small dictionary lacks the rarest. */
    private static final int MIN_PHONES = 28;

    private static final Pattern PUNCTUATION = Pattern.compile("[[\\p{P}\\p{S}]&&[^'’%％&＆#＃@＠+＋=＝¥￥$゛゜]]+");
    private static final Pattern ONE_SCRIPT =
            Pattern.compile("[\\p{IsHiragana}ー]+|[\\p{IsKatakana}ーｰﾞﾟ]+|[\\p{IsLatin}\\p{M}'’]+");

    private final Set<String> phones;
    private final Map<String, List<Word>> analysed = new ConcurrentHashMap<>();

    /** Loaded when the first kanji is met, as it takes half a second. */
    private static final class Analyser {
        static final com.atilika.kuromoji.ipadic.Tokenizer TOKENIZER = new com.atilika.kuromoji.ipadic.Tokenizer();
    }

    /** Reads into the phones of a model; a word that needs another has no pronunciation. */
    public Japanese(Set<String> modelPhones) {
        phones = PHONES.stream().filter(modelPhones::contains).collect(Collectors.toUnmodifiableSet());
    }

    /** Whether a phone set is the toolkit's, or most of it. */
    public static boolean isWrittenIn(Collection<String> phones) {
        return phones.containsAll(List.of("N", "ts", "ky"))
                && PHONES.stream().filter(phones::contains).count() >= MIN_PHONES;
    }

    /** The toolkit's 29 questions. */
    public static List<Question> questions() {
        List<Question> questions = new ArrayList<>();
        PhoneTables.load("japanese-questions.txt").forEach((name, phones) -> {
            Question.Side side = name.startsWith("L") ? Question.Side.LEFT : Question.Side.RIGHT;
            questions.add(Question.about(side, name.substring(2), phones));
        });
        return questions;
    }

    /** The likeliest phones of a reading in kana; any other text as it is. */
    public static String phonesOf(String reading) {
        List<Pronunciation> all = Morae.read(String.join("", TextFile.fields(reading)), false);
        boolean kana = reading.matches("(?s).*[\\p{IsHiragana}\\p{IsKatakana}].*");
        return kana && !all.isEmpty() ? all.get(0).toString() : reading;
    }

    @Override
    public Set<String> phones() {
        return phones;
    }

    @Override
    public List<Word> read(String token, Function<String, Optional<Word>> listed) {
        if (Phones.isPause(token)) {
            return List.of();
        }
        if (PHONES.contains(token)) {
            return List.of(wordOf(token, List.of(Pronunciation.of(token))));
        }
        return Arrays.stream(PUNCTUATION.split(token.replaceAll("(?<=[aiueo]):", "\u0304"), -1))
                .filter(run -> !run.isEmpty())
                .flatMap(run -> listed.apply(run)
                        .map(Stream::of)
                        .orElseGet(() -> analysed.computeIfAbsent(run, this::wordsOf).stream()
                                .map(word -> listed.apply(word.spelling()).orElse(word))))
                .toList();
    }

    /**
     * Splits a text into words. One that is all kana or all romaji is read as one word, since the analyser splits bare
     * kana badly.
     */
    private List<Word> wordsOf(String run) {
        if (ONE_SCRIPT.matcher(run).matches()) {
            return List.of(wordOf(run, Morae.read(run, false)));
        }
        List<String> spellings = new ArrayList<>();
        List<String> readings = new ArrayList<>();
        for (com.atilika.kuromoji.ipadic.Token token :
                Analyser.TOKENIZER.tokenize(Normalizer.normalize(run, Normalizer.Form.NFKC))) {
            String reading = token.getPronunciation().equals("*") ? token.getSurface() : token.getPronunciation();
            boolean lengthens = token.getSurface().equals("う")
                    && token.getPartOfSpeechLevel1().equals("助動詞");
            int last = readings.size() - 1;
            // No pause can fall inside a double consonant or a long vowel.
            if (last >= 0 && (lengthens || readings.get(last).endsWith("ッ") || reading.matches("[ーッンっん].*"))) {
                spellings.set(last, spellings.get(last) + token.getSurface());
                readings.set(last, readings.get(last) + (lengthens ? "ー" : reading));
            } else {
                spellings.add(token.getSurface());
                readings.add(reading);
            }
        }
        return IntStream.range(0, spellings.size())
                .mapToObj(i -> wordOf(spellings.get(i), Morae.read(readings.get(i), true)))
                .toList();
    }

    private Word wordOf(String spelling, List<Pronunciation> all) {
        return new Word(
                spelling,
                all.stream().filter(each -> phones.containsAll(each.phones())).toList());
    }
}
