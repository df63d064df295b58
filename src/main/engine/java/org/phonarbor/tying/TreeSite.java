package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;

/**
 * The place of one tree: a centre phone and a state position.
 *
 * @param position counted from 0
 */
public record TreeSite(String phone, int position) implements Comparable<TreeSite> {
    private static final Comparator<TreeSite> ORDER =
            Comparator.comparing(TreeSite::phone).thenComparingInt(TreeSite::position);

    /**
     * The states at every site of a model with one Gaussian per state. A phone that has no triphones is represented by
     * its monophone, so that it gets a tree too.
     */
    static NavigableMap<TreeSite, List<ContextState>> statesOf(AcousticModel untied, float[] occupancy) {
        NavigableMap<TreeSite, List<ContextState>> sites = new TreeMap<>();
        NavigableMap<TreeSite, List<ContextState>> monophones = new TreeMap<>();
        untied.hmms().named().forEach((name, hmm) -> {
            Triphone triphone = Triphone.parse(name);
            for (int position = 0; position < hmm.length() && !Phones.isPause(triphone.centre()); position++) {
                Gaussian gaussian =
                        untied.stateOf(hmm, position).components().get(0).gaussian();
                GaussianStatistics pool = GaussianStatistics.of(occupancy[hmm.state(position)], gaussian);
                (triphone.hasContext() ? sites : monophones)
                        .computeIfAbsent(new TreeSite(triphone.centre(), position), site -> new ArrayList<>())
                        .add(new ContextState(triphone, hmm.state(position), pool));
            }
        });
        monophones.forEach(sites::putIfAbsent);
        return sites;
    }

    @Override
    public int compareTo(TreeSite other) {
        return ORDER.compare(this, other);
    }

    /** HTK's name for the site, in which emitting states are numbered from 2. */
    @Override
    public String toString() {
        return phone + "[" + (position + 2) + "]";
    }
}
