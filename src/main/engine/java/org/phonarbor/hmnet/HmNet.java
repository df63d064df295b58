package org.phonarbor.hmnet;

import java.util.Comparator;
import java.util.List;

/** The growth of an HMnet: every state that it has had, in the order in which they were made. */
public record HmNet(List<NetState> history) {
    public int splits() {
        return history.get(history.size() - 1).born();
    }

    public List<String> phones() {
        return history.stream().map(NetState::phone).distinct().toList();
    }

    /** The states of all phones after some splits. Each split adds one. */
    public int stateCount(int splits) {
        return (int) history.stream().filter(state -> state.born() == 0).count() + splits;
    }

    /** A phone's states after some splits of the whole network, in the order of time. */
    public List<NetState> statesOf(String phone, int splits) {
        List<NetState> made = history.stream()
                .filter(state -> state.phone().equals(phone) && state.born() <= splits)
                .toList();
        return made.stream()
                .filter(state -> made.stream().noneMatch(later -> later.isPartOf(state)))
                .sorted(Comparator.comparingDouble(NetState::from))
                .toList();
    }
}
