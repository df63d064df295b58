package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Triphone;

/** Lets a phone pass over its middle state, since fast talk has phones that are shorter than three frames. */
public final class ShortPhones {
    /** So rare a path is taken only where the sound demands it. Training would make it common, and so never sees it. */
    private static final double SKIP = 0.01;

    private static final int THREE_STATES = 5;

    private ShortPhones() {}

    public static AcousticModel allowedIn(AcousticModel model) {
        List<Transitions> matrices = new ArrayList<>(model.matrices());
        for (String phone : model.hmms().spokenPhones()) {
            int index = model.hmms().get(Triphone.monophone(phone)).matrix();
            Transitions plain = matrices.get(index);
            if (plain.size() == THREE_STATES && plain.probability(1, 3) == 0) {
                matrices.set(
                        index,
                        plain.with((from, to) ->
                                from == 1 && to == 3 ? SKIP * plain.probability(1, 2) : plain.probability(from, to)));
            }
        }
        return model.withParameters(model.states(), matrices);
    }
}
