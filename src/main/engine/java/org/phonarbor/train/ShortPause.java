package org.phonarbor.train;

import java.util.Map;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.ModelBuilder;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;

/** Adds the short pause, sp, that may stand between words. */
public final class ShortPause {
    private static final String MATRIX = Transitions.nameFor(Phones.SHORT_PAUSE);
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
        ModelBuilder builder = ModelBuilder.withAllOf(model);
        int matrix = builder.add(Transitions.leftToRight(MATRIX, closing.length(), ORDINARY_SELF_LOOP, 0));
        builder.addCopy(
                Phones.SHORT_PAUSE, matrix, at -> model.stateOf(at + 1 < closing.length() ? closing : opening, at));
        return builder.build(Map.of());
    }

    private static AcousticModel addSkippable(AcousticModel model, float skip) {
        Hmm silence = model.hmms().get(Phones.SILENCE);
        ModelBuilder builder = ModelBuilder.withAllOf(model);
        int matrix = builder.add(Transitions.leftToRight(MATRIX, 1, TEE_SELF_LOOP, skip));
        builder.name(Phones.SHORT_PAUSE, new Hmm(matrix, silence.state(silence.length() / 2)));
        return builder.build(Map.of());
    }
}
