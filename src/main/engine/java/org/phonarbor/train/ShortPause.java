package org.phonarbor.train;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;

/** Adds the short pause, sp, that may stand between words. */
public final class ShortPause {
    private static final float TEE_SELF_LOOP = 0.9f;
    private static final float TEE_SKIP = 0.3f;
    private static final float RARE_SKIP = 0.9f;
    private static final float ORDINARY_SELF_LOOP = 0.8f;

    private ShortPause() {}

    /**
     * The model with a short pause. In HTK's style that is a tee model of one state, tied to the middle state of
     * silence. In the IPA toolkit's it is an ordinary HMM, which starts as the first two states of silE and the last of
     * silB.
     */
    public static AcousticModel addTo(AcousticModel model) {
        return model.hmms().pauseStyle() == PauseStyle.IPA ? addOrdinary(model) : addSkippable(model, TEE_SKIP);
    }

    /** An untrained model with a skippable pause that is seldom taken, so that it does not learn the speech. */
    public static AcousticModel addRareTo(AcousticModel model) {
        return addSkippable(model, RARE_SKIP);
    }

    private static AcousticModel addOrdinary(AcousticModel model) {
        Hmm opening = model.hmms().get(Phones.OPENING_SILENCE);
        Hmm closing = model.hmms().get(Phones.CLOSING_SILENCE);
        List<State> states = new ArrayList<>(model.states());
        List<Transitions> matrices = new ArrayList<>(model.matrices());
        Map<String, Hmm> hmms = new LinkedHashMap<>(model.hmms().named());
        hmms.put(
                Phones.SHORT_PAUSE,
                new Hmm(
                        matrices.size(),
                        IntStream.range(states.size(), states.size() + closing.length())
                                .toArray()));
        for (int position = 0; position < closing.length(); position++) {
            states.add(model.stateOf(position + 1 < closing.length() ? closing : opening, position)
                    .renamed(State.nameFor(Phones.SHORT_PAUSE, position)));
        }
        matrices.add(Transitions.leftToRight(
                Transitions.nameFor(Phones.SHORT_PAUSE), closing.length(), ORDINARY_SELF_LOOP, 0));
        return model.withParameters(states, matrices).withHmms(model.hmms().with(hmms, Map.of()));
    }

    private static AcousticModel addSkippable(AcousticModel model, float skip) {
        Hmm silence = model.hmms().get(Phones.SILENCE);
        Map<String, Hmm> hmms = new LinkedHashMap<>(model.hmms().named());
        List<Transitions> matrices = new ArrayList<>(model.matrices());
        hmms.put(Phones.SHORT_PAUSE, new Hmm(matrices.size(), silence.state(silence.length() / 2)));
        matrices.add(Transitions.leftToRight(Transitions.nameFor(Phones.SHORT_PAUSE), 1, TEE_SELF_LOOP, skip));
        return model.withParameters(model.states(), matrices)
                .withHmms(model.hmms().with(hmms, Map.of()));
    }
}
