package org.phonarbor.score;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.phonarbor.message.Messages;

/** Phone classification accuracy, with the confusions of each reference phone. */
public record PhoneAccuracy(List<OfPhone> phones) {
    /** One reference phone. {@code hypotheses} counts its tokens by the hypothesis that they got. */
    public record OfPhone(String phone, SortedMap<String, Long> hypotheses) {
        public long tokens() {
            return hypotheses.values().stream().mapToLong(Long::longValue).sum();
        }

        public long correct() {
            return hypotheses.getOrDefault(phone, 0L);
        }

        public double percent() {
            return 100.0 * correct() / tokens();
        }

        /** The phone that it is most often confused with; empty if it had no errors. */
        public String rival() {
            return hypotheses.entrySet().stream()
                    .filter(other -> !other.getKey().equals(phone))
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse("");
        }
    }

    public static PhoneAccuracy of(List<Scorecard.Cell> answers) {
        SortedMap<String, SortedMap<String, Long>> counts = new TreeMap<>();
        answers.forEach(answer -> counts.computeIfAbsent(answer.reference(), first -> new TreeMap<>())
                .merge(answer.hypothesis(), 1L, Long::sum));
        return new PhoneAccuracy(counts.entrySet().stream()
                .map(phone -> new OfPhone(phone.getKey(), phone.getValue()))
                .toList());
    }

    public long tokens() {
        return phones.stream().mapToLong(OfPhone::tokens).sum();
    }

    /** The unweighted mean of the phones' accuracies, in per cent. */
    public double mean() {
        return phones.stream().mapToDouble(OfPhone::percent).average().orElse(Double.NaN);
    }

    /** The accuracy over all tokens, in per cent. */
    public double overall() {
        return 100.0 * phones.stream().mapToLong(OfPhone::correct).sum() / tokens();
    }

    public String describe() {
        return Messages.get("correlation.accuracy", mean(), phones.size(), overall(), tokens());
    }
}
