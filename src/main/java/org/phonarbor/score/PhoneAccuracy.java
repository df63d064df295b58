package org.phonarbor.score;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.phonarbor.message.Messages;

/** How often each phone was taken for itself, and for each other phone. */
public record PhoneAccuracy(List<OfPhone> phones) {
    /** One phone's tokens, by what they were taken for. */
    public record OfPhone(String phone, SortedMap<String, Long> heard) {
        public long tokens() {
            return heard.values().stream().mapToLong(Long::longValue).sum();
        }

        public long correct() {
            return heard.getOrDefault(phone, 0L);
        }

        public double percent() {
            return 100.0 * correct() / tokens();
        }

        /** Its commonest error; empty if it had none. */
        public String rival() {
            return heard.entrySet().stream()
                    .filter(other -> !other.getKey().equals(phone))
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse("");
        }
    }

    public static PhoneAccuracy of(List<Scorecard.Cell> answers) {
        SortedMap<String, SortedMap<String, Long>> counts = new TreeMap<>();
        answers.forEach(answer ->
                counts.computeIfAbsent(answer.said(), first -> new TreeMap<>()).merge(answer.heard(), 1L, Long::sum));
        return new PhoneAccuracy(counts.entrySet().stream()
                .map(phone -> new OfPhone(phone.getKey(), phone.getValue()))
                .toList());
    }

    public long tokens() {
        return phones.stream().mapToLong(OfPhone::tokens).sum();
    }

    /** The mean over the phones that occur, each counting alike. */
    public double mean() {
        return phones.stream().mapToDouble(OfPhone::percent).average().orElse(Double.NaN);
    }

    /** The share of all tokens that were right. */
    public double overall() {
        return 100.0 * phones.stream().mapToLong(OfPhone::correct).sum() / tokens();
    }

    public String describe() {
        return Messages.get("correlation.accuracy", mean(), phones.size(), overall(), tokens());
    }
}
