package org.phonarbor.recipe;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.phonarbor.hmm.AcousticModel;

/**
 * A model, with what the next stage needs besides.
 *
 * @param labels the phones of each utterance, by id
 * @param occupancy the frames of each state in the last iteration, read only when asked for
 * @param threshold the tying threshold that made the states; NaN before tying
 */
public record StageModel(
        AcousticModel model, Map<String, List<String>> labels, Supplier<float[]> occupancy, double threshold) {

    public static StageModel untrained(AcousticModel model, Map<String, List<String>> labels, double threshold) {
        return new StageModel(model, labels, () -> new float[model.states().size()], threshold);
    }

    /** The start of the next stage, which has the same labels. */
    public StageModel changedTo(AcousticModel changed) {
        return untrained(changed, labels, threshold);
    }
}
