package org.phonarbor.train;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.ModelBuilder;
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
        centres.keySet().removeAll(monophones.hmms().named().keySet());
        ModelBuilder builder = ModelBuilder.withAllOf(monophones);
        centres.forEach((name, centre) -> {
            Hmm parent = monophones.hmms().get(centre);
            builder.addCopy(name, parent.matrix(), position -> monophones.stateOf(parent, position));
        });
        return builder.build(Map.of());
    }
}
