package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.Triphone;

/** Gives each triphone of the transcripts its own copy of its monophone's states. Transitions stay shared. */
public final class TriphoneCloning {
    private TriphoneCloning() {}

    /**
     * The model with the transcripts' triphones added. Its monophones stay, to serve the triphones that training never
     * saw, and so do any triphones that it already has.
     */
    public static AcousticModel expand(AcousticModel monophones, Collection<List<String>> transcripts) {
        SortedMap<String, String> centres = new TreeMap<>();
        for (List<String> phones : transcripts) {
            monophones.hmms().triphonesOf(phones).stream()
                    .filter(Triphone::hasContext)
                    .forEach(triphone -> centres.put(triphone.name(), triphone.centre()));
        }
        List<State> states = new ArrayList<>(monophones.states());
        Map<String, Hmm> hmms = new LinkedHashMap<>(monophones.hmms().named());
        centres.keySet().removeAll(hmms.keySet());
        centres.forEach((name, centre) -> {
            Hmm parent = monophones.hmms().get(centre);
            hmms.put(
                    name,
                    new Hmm(
                            parent.matrix(),
                            IntStream.range(states.size(), states.size() + parent.length())
                                    .toArray()));
            for (int position = 0; position < parent.length(); position++) {
                states.add(monophones.stateOf(parent, position).renamed(State.nameFor(name, position)));
            }
        });
        return monophones
                .withParameters(states, monophones.matrices())
                .withHmms(monophones.hmms().with(hmms, Map.of()));
    }
}
