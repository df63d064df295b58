package org.phonarbor.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.TrainingInputs;

/**
 * How thinly the training speech covers its triphones: figure 3.3 of the IPA toolkit's manual.
 *
 * @param possible the triphones that the phone set can form
 */
public record Coverage(List<Step> steps, long possible) {

    /**
     * The triphones that occur at least so often.
     *
     * @param share their share of all the phones that were spoken
     */
    public record Step(long occurrences, int triphones, double share) {}

    public static Coverage of(Variant variant) {
        TrainingInputs inputs = variant.inputs();
        Map<Triphone, Long> counts = new HashMap<>();
        variant.labels().forEach((id, labels) -> {
            if (!inputs.heldOut().contains(id)) {
                inputs.triphonesOf(labels).forEach(triphone -> counts.merge(triphone, 1L, Long::sum));
            }
        });
        counts.keySet().removeIf(triphone -> !triphone.hasContext());
        long phones = inputs.lexicon().phones().size();
        ContextRules rules = inputs.contexts();
        long possible = rules.statements().isEmpty()
                ? phones * (phones + 1) * (phones + 1)
                : rules.logical(inputs.lexicon().phones()).stream()
                        .map(rules::physical)
                        .distinct()
                        .count();
        return new Coverage(stepsOf(counts.values()), possible);
    }

    static List<Step> stepsOf(Collection<Long> counts) {
        long[] rising = counts.stream().mapToLong(Long::longValue).sorted().toArray();
        double total = Arrays.stream(rising).sum();
        double remaining = total;
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < rising.length; i++) {
            if (i == 0 || rising[i] != rising[i - 1]) {
                steps.add(new Step(rising[i], rising.length - i, remaining / total));
            }
            remaining -= rising[i];
        }
        return List.copyOf(steps);
    }
}
