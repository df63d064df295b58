package org.phonarbor.project;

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
record StageModel(
        AcousticModel model, Map<String, List<String>> labels, Supplier<float[]> occupancy, double threshold) {

    static StageModel untrained(AcousticModel model, Map<String, List<String>> labels, double threshold) {
        return new StageModel(model, labels, () -> new float[model.states().size()], threshold);
    }

    /** The start of the next stage, which has the same labels. */
    StageModel changedTo(AcousticModel changed) {
        return untrained(changed, labels, threshold);
    }
}
