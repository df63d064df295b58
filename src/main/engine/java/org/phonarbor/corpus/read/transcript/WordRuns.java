package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.lexicon.Phones;

/**
 * Joins the timed words of an earlier alignment into utterances, since a word cut from its neighbours is poor to train
 * on.
 */
final class WordRuns {
    /** A longer stretch without words may hold other speech, so it belongs to no utterance. */
    private static final double MAX_PAUSE_SECONDS = 1.5;

    private static final double LONG_RUN_SECONDS = 60;
    private static final double MIN_BREAK_SECONDS = 0.25;
    private static final double MARGIN_SECONDS = 0.1;
    private static final Set<String> PAUSES =
            Set.of("<s>", "</s>", "<eps>", "!ENTER", "!EXIT", "SENT-START", "SENT-END", "h#", "<p:>");

    private WordRuns() {}

    static boolean isPause(String label) {
        return Phones.isPause(label.strip()) || PAUSES.contains(label.strip());
    }

    /** With {@code alone}, no other tier has speech, and a run that nearly fills the recording becomes all of it. */
    static List<TextGrid.Interval> of(List<TextGrid.Interval> labels, double seconds, boolean alone) {
        List<TextGrid.Interval> words = labels.stream()
                .filter(label -> !label.text().isBlank() && !isPause(label.text()))
                .toList();
        List<TextGrid.Interval> runs = new ArrayList<>();
        for (int first = 0, next = 1; first < words.size(); next++) {
            TextGrid.Interval last = words.get(next - 1);
            double start = words.get(first).start();
            double longestPause = last.end() - start > LONG_RUN_SECONDS ? MIN_BREAK_SECONDS : MAX_PAUSE_SECONDS;
            if (next < words.size() && words.get(next).start() - last.end() <= longestPause) {
                continue;
            }
            String text = words.subList(first, next).stream()
                    .map(word -> word.text().strip())
                    .collect(Collectors.joining(" "));
            boolean fills = start < MAX_PAUSE_SECONDS && Math.abs(seconds - last.end()) < MAX_PAUSE_SECONDS;
            if (alone && fills && next - first == words.size()) {
                return List.of(new TextGrid.Interval(0, Double.POSITIVE_INFINITY, text));
            }
            double end = Math.max(last.end(), Math.min(seconds, last.end() + MARGIN_SECONDS));
            runs.add(new TextGrid.Interval(
                    start - MARGIN_SECONDS, end, text, words.get(first).line()));
            first = next;
        }
        return runs;
    }
}
