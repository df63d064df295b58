package org.phonarbor.hmnet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.ModelBuilder;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * Successive state splitting by likelihood (Takami and Sagayama 1992; Ostendorf and Singer 1997). From the monophones
 * on, the one state that gains most is split, by context or in time, and the states that this touches are trained
 * again.
 */
public final class StateSplitting {
    private final AcousticModel monophones;
    private final Map<String, PhoneNet> nets = new TreeMap<>();
    private final List<NetState> history = new ArrayList<>();

    /** The network's growth, and its last form as a model with one Gaussian per state. */
    public record Result(HmNet net, AcousticModel model) {}

    private StateSplitting(AcousticModel monophones) {
        this.monophones = monophones;
    }

    /**
     * Grows up to {@code states} states besides those of the pauses, or until no split leaves {@code minFrames} on each
     * side.
     */
    public static Result grow(
            AcousticModel monophones,
            List<SpokenPhone> speech,
            int states,
            double minFrames,
            Workers workers,
            Progress progress) {
        StateSplitting growth = new StateSplitting(monophones);
        HmmSet hmms = monophones.hmms();
        double[] floors = IntStream.range(0, monophones.dimension())
                .mapToDouble(monophones::floorOf)
                .toArray();
        Set<String> contexts = new TreeSet<>(hmms.contexts());
        speech.forEach(spoken -> contexts.addAll(
                List.of(spoken.triphone().left(), spoken.triphone().right())));
        contexts.addAll(List.of(hmms.pauseStyle().opening(), hmms.pauseStyle().closing()));
        Map<String, List<SpokenPhone>> byPhone = speech.stream()
                .collect(Collectors.groupingBy(spoken -> spoken.triphone().centre()));
        for (String phone : hmms.spokenPhones()) {
            List<SpokenPhone> own = byPhone.getOrDefault(phone, List.of());
            PhoneNet net = new PhoneNet(phone, hmms.get(phone).length(), contexts, own, floors, minFrames);
            growth.nets.put(phone, net);
            growth.history.addAll(net.states().keySet());
        }
        workers.map(List.copyOf(growth.nets.values()), PhoneNet::bestGain, progress.part(0, 0));
        int splits = states - growth.history.size();
        for (int number = 1; number <= splits; number++) {
            progress.checkCancelled();
            PhoneNet best = Collections.max(growth.nets.values(), Comparator.comparingDouble(PhoneNet::bestGain));
            if (best.bestGain() <= 0) {
                break;
            }
            growth.history.addAll(best.split(number));
            progress.report((double) number / splits);
        }
        return new Result(new HmNet(List.copyOf(growth.history)), growth.model(contexts));
    }

    /**
     * Paths differ in length, which trees cannot say, so every triphone gets a name. Paths of one phone and length
     * share their transitions.
     */
    private AcousticModel model(Set<String> contexts) {
        ModelBuilder builder = ModelBuilder.withPausesOf(monophones);
        nets.forEach((phone, net) -> addPhone(phone, net, contexts, builder));
        return builder.build(Map.of());
    }

    private void addPhone(String phone, PhoneNet net, Set<String> contexts, ModelBuilder builder) {
        Hmm monophone = monophones.hmms().get(phone);
        Map<NetState, Integer> numbers = new LinkedHashMap<>();
        net.states().forEach((state, runs) -> {
            String name = phone + "_n" + (numbers.size() + 1);
            // A phone that was hardly spoken keeps what the monophone has.
            State untrained = monophones.stateOf(monophone, (int) state.from()).renamed(name);
            State fitted =
                    runs.frames() < 2 ? untrained : new State(name, runs.fit().gaussian());
            numbers.put(state, builder.add(fitted));
        });
        Map<Integer, Integer> matrixOf = new HashMap<>(Map.of(monophone.length(), monophone.matrix()));
        Map<Hmm, Hmm> distinct = new HashMap<>();
        for (String left : contexts) {
            for (String right : contexts) {
                Triphone triphone = monophones.hmms().rules().physical(new Triphone(left, phone, right));
                int[] path = numbers.entrySet().stream()
                        .filter(state -> state.getKey().accepts(triphone))
                        .mapToInt(Map.Entry::getValue)
                        .toArray();
                if (path.length > 0) {
                    String name = Transitions.nameFor(phone) + "_" + path.length;
                    int matrix = matrixOf.computeIfAbsent(
                            path.length, length -> builder.add(Transitions.leftToRight(name, length, 0.5f, 0)));
                    builder.name(triphone.name(), distinct.computeIfAbsent(new Hmm(matrix, path), hmm -> hmm));
                }
            }
        }
    }
}
