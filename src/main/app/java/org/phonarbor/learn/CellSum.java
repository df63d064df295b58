package org.phonarbor.learn;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.phonarbor.hmm.FullTrellis;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.io.Decimals;
import org.phonarbor.math.LogMath;
import org.phonarbor.message.Messages;

/** The sum behind one cell of a trellis: first in symbols, then in its own numbers. Frames are written from 1. */
record CellSum(FullTrellis trellis, int t, int node) {
    List<String> linesOf(FullTrellis.Table table) {
        String result = " = " + number(table, t, node);
        return switch (table) {
            case FORWARD -> into(table, "α", " + ", "", result);
            case VITERBI -> into(table, "δ", ", ", "max", result);
            case BACKWARD -> onward(result);
            case POSTERIOR ->
                List.of(
                        name("γ", t, node) + " = " + name("α", t, node) + " × " + name("β", t, node) + " / P",
                        "= " + number(FullTrellis.Table.FORWARD, t, node) + " × "
                                + number(FullTrellis.Table.BACKWARD, t, node) + " / "
                                + Decimals.ofLogarithm(trellis.total()) + result);
        };
    }

    private List<String> into(FullTrellis.Table table, String symbol, String between, String operator, String result) {
        SortedMap<Integer, Double> arcs = trellis.arcsInto(node);
        String emission = Decimals.ofLogarithm(trellis.emission(t, node));
        if (t == 0) {
            return List.of(
                    name(symbol, t, node) + " = π(" + node + ") × " + name("b", t, node),
                    "= " + Decimals.ofLogarithm(arcs.getOrDefault(StateGraph.START, LogMath.LOG_ZERO)) + " × "
                            + emission + result);
        }
        Set<Map.Entry<Integer, Double>> sources = arcs.tailMap(1).entrySet();
        return List.of(
                name(symbol, t, node) + " = "
                        + sources.stream()
                                .map(arc ->
                                        name(symbol, t - 1, arc.getKey()) + " × a(" + arc.getKey() + "→" + node + ")")
                                .collect(Collectors.joining(between, operator + "(", ")"))
                        + " × " + name("b", t, node),
                "= "
                        + sources.stream()
                                .map(arc -> number(table, t - 1, arc.getKey()) + " × "
                                        + Decimals.ofLogarithm(arc.getValue()))
                                .collect(Collectors.joining(between, operator + "(", ")"))
                        + " × " + emission + result);
    }

    private List<String> onward(String result) {
        if (t == trellis.frames() - 1) {
            return List.of(
                    name("β", t, node) + " = a(" + node + "→" + Messages.get("figure.exit") + ")", result.strip());
        }
        Set<Map.Entry<Integer, Double>> targets = trellis.arcsOutOf(node).entrySet();
        return List.of(
                name("β", t, node) + " = "
                        + targets.stream()
                                .map(arc -> "a(" + node + "→" + arc.getKey() + ") × " + name("b", t + 1, arc.getKey())
                                        + " × " + name("β", t + 1, arc.getKey()))
                                .collect(Collectors.joining(" + ")),
                "= "
                        + targets.stream()
                                .map(arc -> Decimals.ofLogarithm(arc.getValue()) + " × "
                                        + Decimals.ofLogarithm(trellis.emission(t + 1, arc.getKey())) + " × "
                                        + number(FullTrellis.Table.BACKWARD, t + 1, arc.getKey()))
                                .collect(Collectors.joining(" + "))
                        + result);
    }

    private String number(FullTrellis.Table table, int frame, int state) {
        return Decimals.ofLogarithm(trellis.value(table, frame, state));
    }

    private static String name(String symbol, int frame, int state) {
        return Integer.toString(frame + 1)
                        .chars()
                        .map(digit -> digit - '0' + '₀')
                        .collect(() -> new StringBuilder(symbol), StringBuilder::appendCodePoint, StringBuilder::append)
                + "(" + state + ")";
    }
}
