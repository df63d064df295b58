package org.phonarbor.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.phonarbor.corpus.Choice;
import org.phonarbor.corpus.Groups;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Passage;
import org.phonarbor.message.Messages;

/**
 * How often each way is taken where there is a choice. A corpus reads a pattern such as {@code [*]} at some rate, and
 * each text of that pattern at one near it. Each speaker likewise applies a rule at a rate near that of the corpus.
 */
final class Habits {
    static final Habits NONE = new Habits(List.of(), List.of());

    private static final int ITERATIONS = 20;

    /** What the habits count as before any speech is heard, in tokens. */
    private static final double OF_A_PATTERN = 1;

    private static final double OF_A_RULE = 8;

    private static final double OF_A_TEXT = 1;
    private static final double OF_A_SPEAKER = 8;

    private final Map<String, List<Evidence>> ofPatterns;
    private final Map<List<String>, List<Evidence>> ofGroups;
    private final Map<Fork, List<Double>> rates = new ConcurrentHashMap<>();

    /**
     * A kind of choice.
     *
     * @param group the text of the passage, or the speaker who may apply the rule
     * @param ways their ids, the usual one first
     */
    record Fork(String pattern, String group, List<String> ways) {
        static Fork ofRule(String rule, String speaker) {
            return new Fork(rule, speaker, List.of(Choice.NOT_APPLIED, Choice.APPLIED));
        }

        static Fork of(Passage passage) {
            List<String> ways = passage.ways().stream()
                    .map(way -> Messages.idOf(way.meaning()))
                    .toList();
            return new Fork(passage.pattern(), Lexicon.fold(passage.typed()), ways);
        }

        boolean isOfRule() {
            return ways.contains(Choice.APPLIED);
        }
    }

    /** @param likelihoods of the sound under each way, in proportion */
    record Evidence(Fork fork, List<Double> likelihoods) {}

    /** @param ofSpeaker stands in for the corpus's evidence on one speaker's rules */
    Habits(List<Evidence> ofCorpus, List<Evidence> ofSpeaker) {
        ofPatterns = Groups.inOrder(ofCorpus, each -> each.fork.pattern);
        Stream<Evidence> grouped = Stream.concat(
                ofCorpus.stream().filter(each -> !each.fork.isOfRule()),
                ofSpeaker.stream().filter(each -> each.fork.isOfRule()));
        ofGroups = Groups.inOrder(grouped.toList(), each -> List.of(each.fork.pattern, each.fork.group));
    }

    /** The probability of each way before its own sound is heard. */
    List<Double> ratesOf(Fork fork) {
        return rates.computeIfAbsent(fork, first -> {
            List<Double> even = Collections.nCopies(fork.ways.size(), 1.0 / fork.ways.size());
            List<Double> general = learnt(
                    fork,
                    ofPatterns.getOrDefault(fork.pattern, List.of()),
                    even,
                    fork.isOfRule() ? OF_A_RULE : OF_A_PATTERN);
            List<Evidence> own = ofGroups.getOrDefault(List.of(fork.pattern, fork.group), List.of());
            return learnt(fork, own, general, fork.isOfRule() ? OF_A_SPEAKER : OF_A_TEXT);
        });
    }

    static List<Double> posteriors(List<Double> rates, List<Double> likelihoods) {
        double total = Double.MIN_NORMAL;
        for (int way = 0; way < rates.size(); way++) {
            total += rates.get(way) * likelihoods.get(way);
        }
        List<Double> shares = new ArrayList<>();
        for (int way = 0; way < rates.size(); way++) {
            shares.add(rates.get(way) * likelihoods.get(way) / total);
        }
        return shares;
    }

    /**
     * The rates that are likeliest under a prior, by expectation and maximisation. Only choices among the same ways
     * count.
     */
    private static List<Double> learnt(Fork fork, List<Evidence> all, List<Double> prior, double weight) {
        List<Evidence> alike = all.stream()
                .filter(each -> each.fork.ways.containsAll(fork.ways))
                .toList();
        List<Double> rates = prior;
        for (int iteration = 0; iteration < ITERATIONS && !alike.isEmpty(); iteration++) {
            double[] counts = prior.stream().mapToDouble(rate -> weight * rate).toArray();
            for (Evidence each : alike) {
                List<Double> own = fork.ways.stream()
                        .map(way -> each.likelihoods.get(each.fork.ways.indexOf(way)))
                        .toList();
                List<Double> shares = posteriors(rates, own);
                Arrays.setAll(counts, way -> counts[way] + shares.get(way));
            }
            double total = Arrays.stream(counts).sum();
            rates = Arrays.stream(counts).mapToObj(count -> count / total).toList();
        }
        return rates;
    }
}
