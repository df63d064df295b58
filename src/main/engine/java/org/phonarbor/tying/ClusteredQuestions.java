package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.QuestionList;

/**
 * Makes questions for a phone set whose phonetics are unknown, by bottom-up clustering. The two groups of monophones
 * whose merger loses least likelihood are joined, again and again, and every group on the way becomes a class.
 */
public final class ClusteredQuestions {
    private ClusteredQuestions() {}

    private record Group(SortedSet<String> phones, GaussianStatistics pool) {}

    /**
     * The questions for a model's phones. A phone borders on the last state of its left neighbour and the first state
     * of its right one, so left classes are clustered on last states, and right classes on first states.
     */
    public static List<Question> from(AcousticModel untied, float[] occupancy) {
        SortedMap<String, GaussianStatistics> first = new TreeMap<>();
        SortedMap<String, GaussianStatistics> last = new TreeMap<>();
        TreeSite.statesOf(untied, occupancy).forEach((site, states) -> {
            GaussianStatistics monophone = GaussianStatistics.sum(states, ContextState::pool);
            first.putIfAbsent(site.phone(), monophone);
            last.put(site.phone(), monophone);
        });
        QuestionList questions = new QuestionList();
        addClasses(Question.Side.LEFT, last, questions);
        addClasses(Question.Side.RIGHT, first, questions);
        questions.addSingles(first.keySet());
        return questions.toList();
    }

    private static void addClasses(
            Question.Side side, SortedMap<String, GaussianStatistics> monophones, QuestionList questions) {
        List<Group> groups = new ArrayList<>();
        monophones.forEach((phone, pool) -> {
            if (pool.occupancy() > 0) {
                // Equal weights: otherwise rare phones would join each other merely because that costs little.
                groups.add(new Group(new TreeSet<>(Set.of(phone)), pool.perFrame()));
            }
        });
        List<Group> made = new ArrayList<>();
        while (groups.size() > 2) {
            made.add(joinClosest(groups));
        }
        // Broad classes go first, because they win ties and say more about unseen contexts.
        Collections.reverse(made);
        made.forEach(group -> questions.add(side, nameOf(group.phones()), group.phones()));
    }

    private static Group joinClosest(List<Group> groups) {
        int bestOne = 0;
        int bestOther = 1;
        double minLoss = Double.POSITIVE_INFINITY;
        for (int one = 0; one < groups.size(); one++) {
            for (int other = one + 1; other < groups.size(); other++) {
                double loss = Criterion.GAIN.separation(
                        groups.get(one).pool(), groups.get(other).pool());
                if (loss < minLoss) {
                    minLoss = loss;
                    bestOne = one;
                    bestOther = other;
                }
            }
        }
        Group absorbed = groups.remove(bestOther);
        SortedSet<String> phones = new TreeSet<>(groups.get(bestOne).phones());
        phones.addAll(absorbed.phones());
        groups.set(
                bestOne,
                new Group(phones, GaussianStatistics.sum(List.of(groups.get(bestOne), absorbed), Group::pool)));
        return groups.get(bestOne);
    }

    private static String nameOf(SortedSet<String> phones) {
        String shown = phones.stream().limit(4).collect(Collectors.joining("_"));
        return phones.size() > 4 ? shown + "_and" + (phones.size() - 4) : shown;
    }
}
