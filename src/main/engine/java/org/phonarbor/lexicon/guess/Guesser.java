package org.phonarbor.lexicon.guess;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/**
 * A grapheme-to-phoneme model: it guesses how a word sounds from how the words of a dictionary do. Any thread may use
 * it.
 */
public final class Guesser {
    private static final int BEAM = 40;
    private static final int MAX_LETTERS = 60;
    /** Some of them may differ only in stress. */
    private static final int MAX_OFFERED = 6;

    /** A guess is offered if it is at least this likely, as a share of the first. */
    private static final double OFFERED_SHARE = 0.1;

    private static final int FORM = 1;

    private final List<Graphone> graphones;
    private final List<int[]> words;
    private final Map<Integer, List<Integer>> tokensOfLetters = new HashMap<>();
    private final JointNgram model;

    /** @param probability among the ways to read the word */
    public record Guess(Pronunciation pronunciation, double probability) {}

    private record Reading(
            int history,
            double probability,
            int token,
            @Nullable Reading before) {}

    private Guesser(List<Graphone> graphones, List<int[]> words) {
        this.graphones = graphones;
        this.words = words;
        words.stream()
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .forEach(token -> tokensOfLetters
                        .computeIfAbsent(graphones.get(token).letter(), first -> new ArrayList<>())
                        .add(token));
        model = new JointNgram(words);
    }

    /**
     * Learns from the entries that are plain words. Each spelling must be in the letter case in which words will be
     * asked for.
     */
    public static Guesser learn(Collection<Word> dictionary, Progress progress) {
        List<Map.Entry<int[], List<String>>> entries = new ArrayList<>();
        for (Word word : dictionary) {
            boolean plain = !word.spelling().contains(" ")
                    && word.spelling().codePoints().anyMatch(Character::isLetter);
            for (Pronunciation each : word.pronunciations()) {
                if (plain
                        && !each.phones().contains(Phones.CATCH_ALL)
                        && each.phones().stream().noneMatch(Phones::isPause)) {
                    entries.add(Map.entry(lettersOf(word.spelling()), each.phones()));
                }
            }
        }
        Map<Graphone, Integer> tokens = new LinkedHashMap<>();
        List<int[]> words = LetterAlignment.of(entries, progress).stream()
                .map(word -> word.stream()
                        .mapToInt(each -> tokens.computeIfAbsent(each, first -> tokens.size()))
                        .toArray())
                .toList();
        return new Guesser(List.copyOf(tokens.keySet()), words);
    }

    /** A few pronunciations, the likeliest first; none if the word has a letter that the dictionary lacks. */
    public List<Guess> guess(String word) {
        int[] letters = lettersOf(word);
        List<Reading> readings = letters.length > MAX_LETTERS || words.isEmpty()
                ? List.of()
                : List.of(new Reading(model.start(), 1, JointNgram.END, null));
        for (int letter : letters) {
            List<Reading> longer = new ArrayList<>();
            for (Reading before : readings) {
                for (int token : tokensOfLetters.getOrDefault(letter, List.of())) {
                    double probability = before.probability() * model.probability(before.history(), token);
                    longer.add(new Reading(model.after(before.history(), token), probability, token, before));
                }
            }
            longer.sort(Comparator.comparingDouble(each -> -each.probability()));
            readings = longer.subList(0, Math.min(BEAM, longer.size()));
        }
        Map<List<String>, Double> sums = new LinkedHashMap<>();
        readings.forEach(whole -> sums.merge(
                phonesOf(whole),
                whole.probability() * model.probability(whole.history(), JointNgram.END),
                Double::sum));
        sums.remove(List.<String>of());
        DoubleSummaryStatistics all =
                sums.values().stream().mapToDouble(sum -> sum).summaryStatistics();
        return sums.entrySet().stream()
                .filter(sum -> sum.getValue() > OFFERED_SHARE * all.getMax())
                .map(sum -> new Guess(new Pronunciation(sum.getKey()), sum.getValue() / all.getSum()))
                .sorted(Comparator.comparingDouble(guess -> -guess.probability()))
                .limit(MAX_OFFERED)
                .toList();
    }

    /** Stores the aligned dictionary, which is what takes long to learn. It is far smaller than its n-grams. */
    public void write(OutputStream stream) throws IOException {
        GZIPOutputStream packed = new GZIPOutputStream(stream);
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(packed));
        out.writeInt(FORM);
        out.writeInt(graphones.size());
        for (Graphone each : graphones) {
            out.writeInt(each.letter());
            out.writeUTF(String.join(" ", each.phones()));
        }
        out.writeInt(words.size());
        for (int[] word : words) {
            out.writeByte(word.length);
            for (int token : word) {
                out.writeInt(token);
            }
        }
        out.flush();
        packed.finish();
    }

    /** Throws if the bytes are not as {@link #write} left them. */
    public static Guesser read(byte[] stored) throws IOException {
        // Unpacking everything first checks the checksum.
        DataInputStream in = new DataInputStream(
                new ByteArrayInputStream(new GZIPInputStream(new ByteArrayInputStream(stored)).readAllBytes()));
        if (in.readInt() != FORM) {
            throw new IOException("another form");
        }
        List<Graphone> graphones = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            graphones.add(new Graphone(in.readInt(), TextFile.fields(in.readUTF())));
        }
        List<int[]> words = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            int[] word = new int[in.readUnsignedByte()];
            for (int i = 0; i < word.length; i++) {
                word[i] = in.readInt();
            }
            words.add(word);
        }
        return new Guesser(graphones, words);
    }

    private List<String> phonesOf(Reading whole) {
        List<String> phones = new ArrayList<>();
        for (Reading at = whole; at.before() != null; at = at.before()) {
            phones.addAll(0, graphones.get(at.token()).phones());
        }
        return phones;
    }

    /** Accents and the parts of a Hangul syllable are letters, so that each is learnt once. */
    private static int[] lettersOf(String word) {
        return Normalizer.normalize(word.replace('’', '\''), Normalizer.Form.NFD)
                .codePoints()
                .toArray();
    }
}
