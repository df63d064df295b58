package org.phonarbor.train;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.phonarbor.hmm.AcousticModel;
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
        Stream.of(pauses.opening(), pauses.closing())
                .distinct()
                .map(model.hmms()::get)
                .forEach(hmm -> {
                    int middle = hmm.state(hmm.length() / 2);
                    states.set(middle, MixtureSplitting.split(states.get(middle), GAUSSIANS, Double.NEGATIVE_INFINITY));
                    matrices.set(hmm.matrix(), withReturn(model.transitionsOf(hmm)));
                });
        return model.withParameters(states, matrices);
    }

    private static Transitions withReturn(Transitions plain) {
        int size = plain.size();
        float[] cells = new float[size * size];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = plain.probability(cell / size, cell % size);
        }
        int lastRow = (size - 2) * size;
        cells[lastRow + 1] = RETURN * cells[lastRow + size - 1];
        cells[lastRow + size - 1] *= 1 - RETURN;
        return new Transitions(plain.name(), size, cells);
    }
}
