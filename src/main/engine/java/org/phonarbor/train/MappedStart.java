package org.phonarbor.train;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.lexicon.Phones;

/**
 * Starts each phone as the English phones that are most like it. From a flat start, fast or noisy talk goes astray in
 * the first iterations, and the model then learns its own mistakes.
 */
public final class MappedStart {
    private static final double VARIANCE_FLOOR = 0.01;

    private MappedStart() {}

    /** A model for some phones, with pauses and noises, that has heard none of their speech. */
    public static AcousticModel untrained(Set<String> spoken, AcousticModel english, PhoneMap map) {
        Set<String> phones = new TreeSet<>(spoken);
        phones.addAll(List.of(Phones.SILENCE, Phones.CATCH_ALL));
        Gaussian global = english.stateOf(english.hmms().get(Phones.CATCH_ALL), 0)
                .streams()
                .get(0)
                .pooled();
        AcousticModel flat = FlatStart.model(phones, global, VARIANCE_FLOOR, "USER");
        return ShortPause.addRareTo(NoisySilence.in(of(flat, english, map)));
    }

    /** A flat start in which silence and every mapped phone have the Gaussians of {@code english}. */
    public static AcousticModel of(AcousticModel flat, AcousticModel english, PhoneMap map) {
        Map<String, List<String>> sources = new HashMap<>();
        map.entries().forEach(entry -> sources.put(entry.phone(), entry.english()));
        sources.put(Phones.CATCH_ALL, List.of(Phones.CATCH_ALL));

        List<State> states = new ArrayList<>(flat.states());
        flat.hmms().named().forEach((phone, hmm) -> {
            List<String> like =
                    Phones.isPause(phone) ? List.of(Phones.SILENCE) : sources.getOrDefault(phone, List.of());
            for (int position = 0; position < hmm.length() && !like.isEmpty(); position++) {
                // Of two parts, the second is as a rule the longer: the vowel after a glide, or the hiss after a stop.
                String part = like.get(position == 0 ? 0 : position == 1 ? like.size() / 2 : like.size() - 1);
                State source = english.stateOf(english.hmms().get(part), position);
                int state = hmm.state(position);
                states.set(state, source.renamed(states.get(state).name()));
            }
        });
        return flat.withParameters(states, flat.matrices());
    }
}
