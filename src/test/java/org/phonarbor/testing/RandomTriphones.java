package org.phonarbor.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.QuestionList;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.tying.Criterion;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.TreeRules;

/** A synthetic untied triphone model: context classes shift the means, and a few triphones have most of the frames. */
public record RandomTriphones(AcousticModel model, float[] occupancy, List<Question> questions) {

    public static RandomTriphones make(Random random, int phoneCount, int triphoneCount, int dimension, double frames) {
        List<String> phones =
                IntStream.range(0, phoneCount).mapToObj(p -> "p" + p).toList();
        QuestionList made = new QuestionList();
        for (int c = 0; c < phoneCount * 3 / 4; c++) {
            List<String> members =
                    phones.stream().filter(phone -> random.nextInt(4) == 0).toList();
            made.add(Question.Side.LEFT, "c" + c, members);
            made.add(Question.Side.RIGHT, "c" + c, members);
        }
        made.addSingles(phones);
        List<Question> questions = made.toList();
        Set<Triphone> triphones = new LinkedHashSet<>();
        while (triphones.size() < triphoneCount) {
            // As in real speech, a few centre phones have most of the contexts.
            String centre = phones.get((int) (phoneCount * Math.pow(random.nextDouble(), 1.6)));
            triphones.add(new Triphone(
                    phones.get(random.nextInt(phoneCount)), centre, phones.get(random.nextInt(phoneCount))));
        }
        List<double[]> effects = questions.stream()
                .map(question ->
                        random.doubles(3L * dimension).map(value -> value - 0.5).toArray())
                .toList();
        List<State> states = new ArrayList<>();
        Map<String, Hmm> hmms = new LinkedHashMap<>();
        float[] occupancy = new float[3 * triphoneCount];
        for (Triphone triphone : triphones) {
            hmms.put(
                    triphone.name(),
                    new Hmm(phones.indexOf(triphone.centre()), states.size(), states.size() + 1, states.size() + 2));
            double own = frames / occupancy.length * Math.exp(1.5 * random.nextGaussian() - 1.125);
            for (int position = 0; position < 3; position++) {
                Gaussian base = RandomModels.gaussian(random, dimension);
                float[] mean = new float[dimension];
                for (int d = 0; d < dimension; d++) {
                    int at = position * dimension + d;
                    mean[d] = (float) (0.05 * base.mean(d)
                            + 0.25
                                    * IntStream.range(0, questions.size())
                                            .filter(q -> questions.get(q).matches(triphone))
                                            .mapToDouble(q -> effects.get(q)[at])
                                            .sum());
                }
                float[] variance = new float[dimension];
                IntStream.range(0, dimension).forEach(d -> variance[d] = (float) Math.pow(base.variance(d), 0.15));
                occupancy[states.size()] = (float) (own * (0.5 + random.nextDouble()));
                states.add(new State(State.nameFor(triphone.name(), position), new Gaussian(mean, variance)));
            }
        }
        List<Transitions> matrices = phones.stream()
                .map(phone -> Transitions.leftToRight(Transitions.nameFor(phone), 3, 0.6f, 0))
                .toList();
        return new RandomTriphones(
                new AcousticModel("USER", states, matrices, new HmmSet(hmms, Map.of()), List.of()),
                occupancy,
                questions);
    }

    public Forest grow(Criterion criterion, double minOccupancy, boolean merge, Workers workers) {
        return Forest.grow(
                model, occupancy, new TreeRules(questions, criterion, minOccupancy, merge), workers, Progress.NONE);
    }
}
