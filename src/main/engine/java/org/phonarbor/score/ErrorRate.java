package org.phonarbor.score;

import java.util.List;

/** An error rate with its 95 % confidence interval, in per cent. */
public record ErrorRate(ErrorCounts counts, double low, double high) {
    private static final double Z = 1.959964;

    /**
     * The error rate of some utterances. Errors cluster within utterances, so the interval is that of a ratio estimate
     * over the n utterances, each with e_i errors in t_i tokens:
     *
     * <pre>r ± z sqrt(n / (n - 1) sum_i (e_i - r t_i)^2) / sum_i t_i</pre>
     *
     * It is widened to cover Wilson's score interval for independent tokens, which still holds with few errors or few
     * utterances.
     */
    public static ErrorRate of(List<ErrorCounts> utterances) {
        ErrorCounts total = utterances.stream().reduce(ErrorCounts.NONE, ErrorCounts::plus);
        double tokens = total.tokens();
        double rate = total.errors() / tokens;
        double squares = utterances.stream()
                .mapToDouble(each -> Math.pow(each.errors() - rate * each.tokens(), 2))
                .sum();
        double spread = Z * Math.sqrt(squares * utterances.size() / Math.max(1, utterances.size() - 1)) / tokens;
        double share = Math.min(1, rate);
        double middle = (share + Z * Z / (2 * tokens)) / (1 + Z * Z / tokens);
        double half =
                Z * Math.sqrt(share * (1 - share) / tokens + Z * Z / (4 * tokens * tokens)) / (1 + Z * Z / tokens);
        return new ErrorRate(
                total,
                100 * Math.max(0, Math.min(rate - spread, middle - half)),
                100 * Math.max(rate + spread, middle + half));
    }

    public double percent() {
        return counts.percent();
    }
}
