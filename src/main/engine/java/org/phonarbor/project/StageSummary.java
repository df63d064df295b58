package org.phonarbor.project;

import java.nio.file.Path;
import java.util.List;
import org.phonarbor.score.BoundaryScore;

/**
 * What is known of a finished stage without reading its model.
 *
 * @param builtBy the variant that trained it, which others may share; empty for the main one
 * @param folder where it is stored
 * @param threshold the tying threshold that made its states; NaN before tying
 * @param boundaries its error on the user's boundaries that were held out
 */
public record StageSummary(
        String name,
        String builtBy,
        Path folder,
        int states,
        int gaussians,
        double threshold,
        double seconds,
        List<Iteration> iterations,
        BoundaryScore boundaries) {

    /** For an imported model, which has had none, an iteration with no likelihoods. */
    public Iteration last() {
        return iterations.isEmpty()
                ? new Iteration(0, Double.NaN, Double.NaN, 0, 0)
                : iterations.get(iterations.size() - 1);
    }
}
