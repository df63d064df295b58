package org.phonarbor.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.train.ShortPause;

/** Seeded random models and frames, and their scores by the textbook's plain definitions. */
public final class RandomModels {
    public static final List<String> PHONES = List.of("a", "b", "c", Phones.SILENCE);

    private RandomModels() {}

    public static Gaussian gaussian(Random random, int dimension) {
        float[] mean = new float[dimension];
        float[] variance = new float[dimension];
        for (int d = 0; d < dimension; d++) {
            mean[d] = (float) (2 * random.nextGaussian());
            variance[d] = (float) Math.exp(random.nextDouble() * 2 - 0.5);
        }
        return new Gaussian(mean, variance);
    }

    public static State state(Random random, String name, int dimension, int gaussians) {
        double[] weights = random.doubles(gaussians, 0.2, 1).toArray();
        double total = Arrays.stream(weights).sum();
        return new State(
                name,
                Arrays.stream(weights)
                        .mapToObj(weight -> new State.Component((float) (weight / total), gaussian(random, dimension)))
                        .toList());
    }

    /** Monophones of one to three states, with skips and backward arcs, and the skippable pause. */
    public static AcousticModel model(Random random, int dimension) {
        List<State> states = new ArrayList<>();
        List<Transitions> matrices = new ArrayList<>();
        Map<String, Hmm> hmms = new LinkedHashMap<>();
        for (String phone : PHONES) {
            int length = 1 + random.nextInt(3);
            hmms.put(
                    phone,
                    new Hmm(
                            matrices.size(),
                            IntStream.range(states.size(), states.size() + length)
                                    .toArray()));
            matrices.add(matrix(random, phone, length + 2));
            IntStream.range(0, length)
                    .forEach(position -> states.add(
                            state(random, State.nameFor(phone, position), dimension, 1 + random.nextInt(5))));
        }
        return ShortPause.addTo(new AcousticModel(
                "USER", states, matrices, new HmmSet(hmms, Map.of()), Collections.nCopies(dimension, 0.05f)));
    }

    public static List<String> transcript(Random random, int phones) {
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < phones; i++) {
            labels.add(PHONES.get(random.nextInt(PHONES.size())));
            if (random.nextBoolean()) {
                labels.add(Phones.SHORT_PAUSE);
            }
        }
        return labels;
    }

    public static Features frames(Random random, int count, int dimension) {
        float[] values = new float[count * dimension];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (2 * random.nextGaussian());
        }
        return new Features(values, dimension);
    }

    /** ln of weight times density, for one Gaussian. */
    public static double logDensity(State.Component component, Features frames, int t) {
        double sum = Math.log(component.weight());
        for (int d = 0; d < frames.dimension(); d++) {
            double deviation = frames.get(t, d) - component.gaussian().mean(d);
            sum -= 0.5
                    * (Math.log(2 * Math.PI * component.gaussian().variance(d))
                            + deviation * deviation / component.gaussian().variance(d));
        }
        return sum;
    }

    public static double logDensity(State state, Features frames, int t) {
        return logSum(state.components().stream()
                .mapToDouble(component -> logDensity(component, frames, t))
                .toArray());
    }

    public static double logSum(double[] terms) {
        double peak = Arrays.stream(terms).max().orElseThrow();
        return peak
                + Math.log(
                        Arrays.stream(terms).map(term -> Math.exp(term - peak)).sum());
    }

    /** The log probability of every state sequence, by the states that it visits, found by trying them all. */
    public static List<Map.Entry<List<Integer>, Double>> allPaths(
            AcousticModel model, List<Hmm> hmms, Features frames) {
        List<Map.Entry<List<Integer>, Double>> paths = new ArrayList<>();
        new PathWalker(model, hmms, frames, paths).walk(0, 0, List.of(), 0);
        return paths;
    }

    private record PathWalker(
            AcousticModel model, List<Hmm> hmms, Features frames, List<Map.Entry<List<Integer>, Double>> paths) {
        void walk(int unit, int from, List<Integer> visited, double logP) {
            if (unit == hmms.size()) {
                if (visited.size() == frames.frames()) {
                    paths.add(Map.entry(visited, logP));
                }
                return;
            }
            Hmm hmm = hmms.get(unit);
            for (int to = 1; to <= hmm.length() + 1; to++) {
                double onward = logP + Math.log(model.transitionsOf(hmm).probability(from, to));
                if (Double.isFinite(onward) && to > hmm.length()) {
                    walk(unit + 1, 0, visited, onward);
                } else if (Double.isFinite(onward) && visited.size() < frames.frames()) {
                    walk(
                            unit,
                            to,
                            Stream.concat(visited.stream(), Stream.of(hmm.state(to - 1)))
                                    .toList(),
                            onward + logDensity(model.stateOf(hmm, to - 1), frames, visited.size()));
                }
            }
        }
    }

    private static Transitions matrix(Random random, String phone, int size) {
        float[] cells = new float[size * size];
        for (int from = 0; from < size - 1; from++) {
            double[] row = new double[size];
            for (int to = 1; to < size; to++) {
                boolean usual = to == from || to == from + 1;
                row[to] = usual || (random.nextInt(4) == 0 && (from > 0 || to < size - 1))
                        ? 0.2 + random.nextDouble()
                        : 0;
            }
            double total = Arrays.stream(row).sum();
            for (int to = 1; to < size; to++) {
                cells[from * size + to] = (float) (row[to] / total);
            }
        }
        return new Transitions(Transitions.nameFor(phone), size, cells);
    }
}
