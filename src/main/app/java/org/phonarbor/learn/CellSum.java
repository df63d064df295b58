package org.phonarbor.learn;

import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;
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
            case POSTERIOR -> posterior(result);
        };
    }

    private List<String> posterior(String result) {
        String product =
                number(FullTrellis.Table.FORWARD, t, node) + " × " + number(FullTrellis.Table.BACKWARD, t, node);
        return List.of(
                name("γ", t, node) + " = " + name("α", t, node) + " × " + name("β", t, node) + " / P",
                "= " + product + " / " + Decimals.ofLogarithm(trellis.total()) + result);
    }

    private List<String> into(FullTrellis.Table table, String symbol, String between, String operator, String result) {
        SortedMap<Integer, Double> arcs = trellis.arcsInto(node);
        String emission = Decimals.ofLogarithm(trellis.emission(t, node));
        StringJoiner symbols = new StringJoiner(between, operator + "(", ")");
        StringJoiner numbers = new StringJoiner(between, operator + "(", ")");
        if (t == 0) {
            symbols.setEmptyValue("π(" + node + ")");
            numbers.setEmptyValue(Decimals.ofLogarithm(arcs.getOrDefault(StateGraph.START, LogMath.LOG_ZERO)));
        } else {
            arcs.tailMap(1).forEach((source, transition) -> {
                symbols.add(name(symbol, t - 1, source) + " × a(" + source + "→" + node + ")");
                numbers.add(number(table, t - 1, source) + " × " + Decimals.ofLogarithm(transition));
            });
        }
        return List.of(
                name(symbol, t, node) + " = " + symbols + " × " + name("b", t, node),
                "= " + numbers + " × " + emission + result);
    }

    private List<String> onward(String result) {
        if (t == trellis.frames() - 1) {
            return List.of(
                    name("β", t, node) + " = a(" + node + "→" + Messages.get("figure.exit") + ")", result.strip());
        }
        StringJoiner symbols = new StringJoiner(" + ");
        StringJoiner numbers = new StringJoiner(" + ");
        trellis.arcsOutOf(node).forEach((target, transition) -> {
            String emission = Decimals.ofLogarithm(trellis.emission(t + 1, target));
            String rest = number(FullTrellis.Table.BACKWARD, t + 1, target);
            symbols.add(
                    "a(" + node + "→" + target + ") × " + name("b", t + 1, target) + " × " + name("β", t + 1, target));
            numbers.add(Decimals.ofLogarithm(transition) + " × " + emission + " × " + rest);
        });
        return List.of(name("β", t, node) + " = " + symbols, "= " + numbers + result);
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
