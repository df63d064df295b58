package org.phonarbor.format.htk;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.io.Decimals;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;

/** Writes a dictionary that HVite can decode with. */
public final class HtkDictionary {
    private HtkDictionary() {}

    /** Each pronunciation ends once in the short pause and once in silence, and the sentence marks are silence. */
    public static String toText(Lexicon lexicon) {
        // HTK's tools expect the order of the bytes.
        SortedMap<String, List<String>> entries = new TreeMap<>(
                Comparator.comparing(word -> word.getBytes(StandardCharsets.UTF_8), Arrays::compareUnsigned));
        entries.put("<s>", List.of("[] " + Phones.SILENCE));
        entries.put("</s>", List.of("[] " + Phones.SILENCE));
        for (Word word : lexicon.words()) {
            entries.put(
                    word.spelling(),
                    word.pronunciations().stream()
                            .flatMap(HtkDictionary::endings)
                            .toList());
        }
        StringBuilder text = new StringBuilder();
        entries.forEach((word, lines) -> lines.forEach(line ->
                text.append(HtkNames.written(word)).append(' ').append(line).append('\n')));
        return text.toString();
    }

    /** The same for a model that has no short pause yet. */
    public static String withoutShortPause(String dictionary) {
        return dictionary.replace(" " + Phones.SHORT_PAUSE + "\n", "\n");
    }

    private static Stream<String> endings(Pronunciation pronunciation) {
        String phones = pronunciation.phones().stream().map(HtkNames::written).collect(Collectors.joining(" "));
        // A number before the phones is a probability, so a phone that looks like one needs a real one before it.
        String line = Decimals.parse(pronunciation.phones().get(0)).isPresent() ? "1.0 " + phones : phones;
        return phones.equals(Phones.SILENCE)
                ? Stream.of(line)
                : Stream.of(line + " " + Phones.SHORT_PAUSE, line + " " + Phones.SILENCE);
    }
}
