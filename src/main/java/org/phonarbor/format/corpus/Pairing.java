package org.phonarbor.format.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Problem;

/** Pairs each recording with the text file of the same name. */
final class Pairing {
    private static final Pattern ABOUT_THE_CORPUS =
            Pattern.compile("(?i)(.*/)?(readme|licen[cs]e|copying|credits|notes?|dict|lexicon).*");

    private Pairing() {}

    /** The text file of each recording, by its id. What is left over on either side becomes a finding. */
    static Map<String, Path> of(CorpusFiles files, List<Finding> findings) {
        Map<String, Path> pairs = new LinkedHashMap<>();
        List<String> loneSounds = new ArrayList<>();
        NavigableMap<String, Path> loneTexts = new TreeMap<>(files.texts());
        files.sounds().forEach((id, sound) -> {
            String other = files.options().pairs().getOrDefault(id, id);
            Path text =
                    loneTexts.remove(loneTexts.containsKey(id) || files.sounds().containsKey(other) ? id : other);
            if (text == null) {
                loneSounds.add(id);
            } else {
                pairs.put(id, text);
            }
        });
        loneTexts
                .entrySet()
                .removeIf(text -> Folders.nameOf(text.getValue()).endsWith(".txt")
                        && ABOUT_THE_CORPUS.matcher(text.getKey()).matches());
        for (String id : loneSounds) {
            findings.add(new Finding(
                    Kind.AUDIO_WITHOUT_TEXT,
                    id,
                    Problem.of("finding.noText", Listing.hint(id, loneTexts.keySet()))
                            .in(files.sounds().get(id))));
        }
        loneTexts.forEach((id, text) -> findings.add(new Finding(
                Kind.TEXT_WITHOUT_AUDIO,
                id,
                Problem.of("finding.noAudio", id, Listing.hint(id, loneSounds)).in(text))));
        return pairs;
    }
}
