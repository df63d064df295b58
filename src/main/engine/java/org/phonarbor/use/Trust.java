package org.phonarbor.use;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.message.Messages;
import org.phonarbor.project.StageSummary;
import org.phonarbor.score.BoundaryScore;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.TrainingOptions;

/** How far an alignment's boundaries can be trusted, and where the user's time is best spent. */
public record Trust(ReadyModel model, CorpusAlignment alignment) {
    private static final int UNSURE_MS = 20;

    private static final int PROPOSED = 10;

    /** With less speech, boundaries are further off than their uncertainties say. */
    private static final double LITTLE_MINUTES = 3;

    /** The uncertainty of every boundary that the model placed, in rising order. */
    private double[] uncertainties() {
        return byModel()
                .flatMapToDouble(each -> each.require().uncertainties())
                .filter(ms -> ms > 0)
                .sorted()
                .toArray();
    }

    /** A few sentences; empty if the model placed no boundary. */
    public String describe() {
        double[] all = uncertainties();
        if (all.length == 0) {
            return "";
        }
        long unsure = Arrays.stream(all).filter(ms -> ms > UNSURE_MS).count();
        String spread = Messages.get("align.trust", all[all.length / 2], 100.0 * unsure / all.length, UNSURE_MS);
        return spread + " " + evidence();
    }

    private String evidence() {

        StageSummary stage = model.stage();
        BoundaryScore score = stage == null ? BoundaryScore.NONE : stage.boundaries();
        if (score.boundaries() > 0 && !model.settings().has(Keys.ALIGN_CORPUS)) {
            double near = score.percentNear();
            return Messages.get(
                    "align.trust.measured", score.boundaries(), score.meanMs(), near, BoundaryScore.NEAR_MS);
        }
        if (stage != null
                && !TrainingOptions.startsByEnergy(model.settings())
                && !model.settings().has(Keys.IMPORTED)) {
            return Messages.get("align.trust.flatStart");
        }
        double minutes = stage == null || stage.iterations().isEmpty()
                ? 0
                : stage.last().frames() * model.analysis().frames().shiftMs() / 60_000;
        return Messages.get(
                stage != null && !model.settings().has(Keys.IMPORTED) && minutes < LITTLE_MINUTES
                        ? "align.trust.little"
                        : "align.trust.unmeasured",
                minutes);
    }

    /**
     * The utterances whose correction should remove the largest errors: the least sure, spread over the speakers. One
     * whose text is in doubt is left out, as it needs another kind of correction first.
     */
    public List<AlignedUtterance> toCorrectNext() {
        Map<String, Integer> corrected = new HashMap<>();
        alignment.utterances().stream()
                .filter(each -> each.flags().contains(AlignedUtterance.Flag.CORRECTED))
                .forEach(each -> corrected.merge(each.utterance().speaker(), 1, Integer::sum));
        Map<String, List<AlignedUtterance>> open = byModel()
                .filter(each -> !each.flags().contains(AlignedUtterance.Flag.POOR_FIT)
                        && each.unknownWords().isEmpty())
                .collect(Collectors.groupingBy(each -> each.utterance().speaker(), TreeMap::new, Collectors.toList()));
        List<Map.Entry<Double, AlignedUtterance>> ranked = new ArrayList<>();
        open.forEach((speaker, own) -> {
            List<Map.Entry<Double, AlignedUtterance>> worst = own.stream()
                    .map(each -> Map.entry(each.require().uncertainty(), each))
                    .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
                    .limit(PROPOSED)
                    .toList();
            for (int i = 0; i < worst.size(); i++) {
                ranked.add(Map.entry(
                        worst.get(i).getKey() / Math.sqrt(1 + i + corrected.getOrDefault(speaker, 0)),
                        worst.get(i).getValue()));
            }
        });
        return ranked.stream()
                .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
                .limit(PROPOSED)
                .map(Map.Entry::getValue)
                .toList();
    }

    private Stream<AlignedUtterance> byModel() {
        return alignment.utterances().stream()
                .filter(each -> each.aligned().isPresent()
                        && !each.flags().contains(AlignedUtterance.Flag.CORRECTED)
                        && !each.flags().contains(AlignedUtterance.Flag.OTHER_LANGUAGE));
    }
}
