package org.phonarbor.train;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Phones;

/** Adds the skippable pause between words: one state, which it shares with the middle of silence. */
public final class ShortPause {
    private static final float STAY = 0.9f;
    private static final float SKIP = 0.3f;

    private ShortPause() {}

    public static AcousticModel addTo(AcousticModel model) {
        Hmm silence = model.hmms().get(Phones.SILENCE);
        Map<String, Hmm> hmms = new LinkedHashMap<>(model.hmms().named());
        List<Transitions> matrices = new ArrayList<>(model.matrices());
        hmms.put(Phones.SHORT_PAUSE, new Hmm(matrices.size(), silence.state(silence.length() / 2)));
        matrices.add(Transitions.leftToRight(Transitions.nameFor(Phones.SHORT_PAUSE), 1, STAY, SKIP));
        return model.withParameters(model.states(), matrices).withHmms(new HmmSet(hmms, Map.of()));
    }
}
