package org.phonarbor.use;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.phonarbor.align.Decisions;
import org.phonarbor.corpus.Dialogue;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;

/** What the sound decides in a project's texts that can be read in several ways. A sample stands for a large corpus. */
public final class HeardReadings {
    private static final int OF_A_PATTERN = 40;

    private HeardReadings() {}

    /** A few lines; none if no text has a choice. */
    public static List<String> of(Variant variant, Workers workers, Progress progress) {
        List<String> lines = new ArrayList<>();
        variant.inputs().findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.MOVED_CUES)
                .forEach(finding -> lines.add(finding.problem().cause()));
        List<Utterance> all = variant.inputs().corpus().utterances();
        List<Utterance> sample = new ArrayList<>();
        Map<String, Integer> counts = new TreeMap<>();
        int open = 0;
        for (Utterance each : all) {
            progress.checkCancelled();
            List<String> patterns = new Dialogue(
                            each.transcript(), variant.inputs().lexicon())
                    .script()
                    .patterns();
            if (patterns.stream().anyMatch(pattern -> counts.getOrDefault(pattern, 0) < OF_A_PATTERN)) {
                sample.add(each);
            }
            patterns.forEach(pattern -> counts.merge(pattern, 1, Integer::sum));
            open += patterns.isEmpty() ? 0 : 1;
        }
        if (sample.isEmpty()) {
            return lines;
        }
        try {
            ReadyModel model = OneUtterance.readyFor(ReadyModel.of(variant, Use.ALIGNING), all, progress);
            lines.addAll(Decisions.of(
                    AlignmentRun.align(model, sample, all, new ProjectKnowledge(model), workers, progress)));
            if (sample.size() < open) {
                lines.add(Messages.get("corpus.reading.sampled", sample.size(), open));
            }
        } catch (InputException noModelYet) {
            lines.add(Messages.get("corpus.reading.undecided", Messages.some(List.copyOf(counts.keySet()))));
        }
        return lines;
    }
}
