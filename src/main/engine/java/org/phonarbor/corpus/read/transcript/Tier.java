package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.phonarbor.format.praat.TextGrid;

/**
 * Timed labels from any format, on the time line of the recording.
 *
 * @param name empty in a format that has neither tiers nor speakers
 * @param participant whose it is, if the file says so
 * @param root the name of the tier that it depends on, if the file says so; else its own
 * @param depth how many tiers it hangs below that one
 * @param labels their places in the list number the utterances, so empty ones may stay
 */
record Tier(String name, String participant, String root, int depth, boolean points, List<TextGrid.Interval> labels) {
    static Tier of(String name, String participant, List<TextGrid.Interval> labels) {
        return new Tier(name, participant, name, 0, false, labels);
    }

    static Tier unnamed(List<TextGrid.Interval> labels) {
        return of("", "", labels);
    }

    /** A tier for each speaker, in the order in which they first speak. */
    static List<Tier> bySpeaker(List<Map.Entry<String, TextGrid.Interval>> turns) {
        Map<String, Tier> tiers = new LinkedHashMap<>();
        turns.forEach(turn -> tiers.computeIfAbsent(
                        turn.getKey().toLowerCase(Locale.ROOT),
                        first -> of(turn.getKey(), turn.getKey(), new ArrayList<>()))
                .labels()
                .add(turn.getValue()));
        return List.copyOf(tiers.values());
    }

    List<TextGrid.Interval> labelled() {
        return labels.stream().filter(label -> !label.text().isBlank()).toList();
    }

    Tier withLabels(List<TextGrid.Interval> others) {
        return new Tier(name, participant, root, depth, points, others);
    }
}
