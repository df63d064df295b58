package org.phonarbor.corpus;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The utterances under a folder, in the order of their ids.
 *
 * @param findings what was wrong with the files themselves
 */
public record Corpus(Path folder, List<Utterance> utterances, Map<String, Sex> sexes, List<Finding> findings) {
    public Corpus {
        utterances =
                utterances.stream().sorted(Comparator.comparing(Utterance::id)).toList();
        sexes = Map.copyOf(sexes);
        findings = List.copyOf(findings);
    }

    public Sex sexOf(String speaker) {
        return sexes.getOrDefault(speaker, Sex.UNKNOWN);
    }
}
