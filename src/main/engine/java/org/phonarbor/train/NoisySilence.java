package org.phonarbor.train;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.PauseStyle;

/**
 * Lets silence absorb clicks and breaths, which would otherwise be drawn into the nearest phone. Its middle state gets
 * several Gaussians, and its last state may lead back to its first. The outer states keep one Gaussian, so that they do
 * not learn the faint ends of words.
 */
public final class NoisySilence {
    private static final int GAUSSIANS = 4;

    /** The share of the way out of the last state that leads back to the first. */
    private static final float RETURN = 0.05f;

    private NoisySilence() {}

    /** Changes the silences of a flat start. */
    public static AcousticModel in(AcousticModel model) {
        List<State> states = new ArrayList<>(model.states());
        List<Transitions> matrices = new ArrayList<>(model.matrices());
        PauseStyle pauses = model.hmms().pauseStyle();
        for (String silence : new TreeSet<>(List.of(pauses.opening(), pauses.closing()))) {
            Hmm hmm = model.hmms().get(silence);
            int middle = hmm.state(hmm.length() / 2);
            states.set(middle, MixtureSplitting.split(states.get(middle), GAUSSIANS, Double.NEGATIVE_INFINITY));
            matrices.set(hmm.matrix(), withReturn(model.transitionsOf(hmm)));
        }
        return model.withParameters(states, matrices);
    }

    private static Transitions withReturn(Transitions plain) {
        int exit = plain.size() - 1;
        return plain.with((from, to) -> from == exit - 1 && (to == 1 || to == exit)
                ? plain.probability(from, exit) * (to == 1 ? RETURN : 1 - RETURN)
                : plain.probability(from, to));
    }
}
