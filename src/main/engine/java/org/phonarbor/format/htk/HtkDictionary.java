package org.phonarbor.format.htk;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.io.Decimals;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;

/** Writes a dictionary that HVite can decode with. */
public final class HtkDictionary {
    private HtkDictionary() {}

    /**
     * The dictionary with the pauses of a model. In HTK's style, each pronunciation is listed once with a short pause
     * after it, and once with silence. In the IPA toolkit's, it ends in no pause or in the short pause.
     */
    public static String toText(Lexicon lexicon, Set<String> modelPhones) {
        PauseStyle style = PauseStyle.of(modelPhones);
        List<String> pauses = (style == PauseStyle.IPA
                        ? Stream.of("", Phones.SHORT_PAUSE)
                        : Stream.of(Phones.SHORT_PAUSE, Phones.SILENCE))
                .map(pause -> modelPhones.contains(pause) ? " " + pause : "")
                .distinct()
                .toList();
        // HTK's tools expect the words in byte order.
        SortedMap<String, List<String>> entries = new TreeMap<>(
                Comparator.comparing(word -> word.getBytes(StandardCharsets.UTF_8), Arrays::compareUnsigned));
        entries.put("<s>", List.of("[] " + style.opening()));
        entries.put("</s>", List.of("[] " + style.closing()));
        for (Word word : lexicon.words()) {
            Stream<String> lines = word.pronunciations().stream().flatMap(variant -> endings(variant, pauses, style));
            entries.put(word.spelling(), lines.toList());
        }
        StringBuilder text = new StringBuilder();
        entries.forEach((word, lines) -> lines.forEach(line ->
                text.append(HtkNames.written(word)).append(' ').append(line).append('\n')));
        return text.toString();
    }

    /** The dictionary with its labels and probabilities; empty if those say nothing more than its phones. */
    public static Optional<String> labelledText(Lexicon lexicon) {
        StringBuilder text = new StringBuilder();
        boolean saysMore = false;
        for (Word word : lexicon.words()) {
            for (Pronunciation variant : word.pronunciations()) {
                saysMore |= variant.probability() < 1 || !variant.labels().equals(variant.phones());
                String labels = variant.labels().stream().map(HtkNames::written).collect(Collectors.joining(" "));
                text.append(HtkNames.written(word.spelling()) + " " + variant.probability() + " " + labels + "\n");
            }
        }
        return saysMore ? Optional.of(text.toString()) : Optional.empty();
    }

    private static Stream<String> endings(Pronunciation pronunciation, List<String> pauses, PauseStyle style) {
        String phones = pronunciation.phones().stream().map(HtkNames::written).collect(Collectors.joining(" "));
        // A number before the phones is a probability, so a phone that looks like one needs a real one before it.
        String line = Decimals.parse(pronunciation.phones().get(0)).isPresent() ? "1.0 " + phones : phones;
        return phones.equals(Phones.SILENCE)
                ? Stream.of(style.closing())
                : pauses.stream().map(pause -> line + pause);
    }
}
