package org.phonarbor.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.io.Decimals;

/** One system's measurements, by the step of the work, over several runs. */
public final class Timings {
    private final Map<String, List<Double>> seconds = new LinkedHashMap<>();
    private final Map<String, Double> megabytes = new HashMap<>();
    private final Map<String, String> results = new HashMap<>();

    public static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    void add(String step, Cost cost) {
        seconds.computeIfAbsent(step, first -> new ArrayList<>()).add(cost.seconds());
        megabytes.merge(step, cost.megabytes(), Math::max);
    }

    /** Notes what a step gave, such as a likelihood or an error rate. */
    void note(String step, String result) {
        results.put(step, result);
    }

    /** A Markdown table. A step in a running program is compared with HTK's step of the same first word. */
    String beside(Timings htk) {
        StringBuilder table = new StringBuilder(
                "| Step | s | HTK, s | Ratio | MB | HTK, MB | Result | HTK |\n|---|---|---|---|---|---|---|---|\n");
        seconds.forEach((step, own) -> {
            String peer = step.split(",", -1)[0];
            double theirs = median(htk.seconds.getOrDefault(peer, List.of(0.0)));
            table.append(String.join(
                    " | ",
                    "| " + step,
                    cell(median(own), 2),
                    cell(theirs, 2),
                    cell(theirs / median(own), 1),
                    cell(megabytes.get(step), 0),
                    cell(htk.megabytes.getOrDefault(peer, 0.0), 0),
                    results.getOrDefault(step, ""),
                    htk.results.getOrDefault(step, "") + " |\n"));
        });
        return table.toString();
    }

    private static String cell(double value, int places) {
        return value > 0 ? Decimals.fixed(value, places) : "";
    }
}
