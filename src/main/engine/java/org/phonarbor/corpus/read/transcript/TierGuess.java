package org.phonarbor.corpus.read.transcript;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.phonarbor.audio.ChannelLevels;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.lexicon.Lexicon;

/**
 * Guesses which of a file's tiers hold speech. Of those that go together, as a text and its translation do, one is
 * taken.
 */
final class TierGuess {
    private static final double SAME_SECONDS = 0.02;
    private static final double SAME_SHARE = 0.8;
    private static final double OVERLAPPING_SHARE = 0.3;
    private static final int MAX_COMPARED = 100;
    private static final Pattern REFERENCE = Pattern.compile("\\S{0,80}\\d\\d[a-z]?|\\d+[.)]?");

    /** @param instead the speech tier that a dependent one goes with */
    record Verdict(CorpusForm.Use use, String instead) {}

    private TierGuess() {}

    /** A verdict for each of some tiers that have labels. */
    static List<Verdict> of(List<Tier> tiers, ChannelLevels channels) {
        boolean anyLikely =
                tiers.stream().anyMatch(tier -> !tier.points() && !new TierName(tier.name()).isNeverSpeech());
        Map<Tier, Verdict> verdicts = new IdentityHashMap<>();
        List<Tier> candidates = new ArrayList<>();
        for (Tier tier : tiers) {
            if (tier.points() || (anyLikely && new TierName(tier.name()).isNeverSpeech())) {
                verdicts.put(tier, new Verdict(tier.points() ? CorpusForm.Use.POINTS : CorpusForm.Use.ANNOTATION, ""));
            } else {
                candidates.add(tier);
            }
        }
        boolean compared = candidates.size() > 1 && candidates.size() <= MAX_COMPARED;
        // Two people who speak throughout, each on a channel, have the same intervals too.
        boolean oneToAChannel = candidates.size() == channels.distinct().size()
                && channels.moveApart()
                && candidates.stream()
                        .allMatch(tier -> rankOf(tier) == 0 && tier.labelled().size() < 10);
        List<Tier> speech = new ArrayList<>();
        for (Tier tier : compared ? likeliestFirst(candidates) : candidates) {
            Optional<Tier> other = speech.stream()
                    .filter(taken -> compared && goTogether(taken, tier, oneToAChannel))
                    .findFirst();
            Optional<Verdict> dependent = other.map(taken -> new Verdict(CorpusForm.Use.DEPENDENT, taken.name()));
            verdicts.put(tier, dependent.orElse(new Verdict(CorpusForm.Use.SPEECH, "")));
            if (other.isEmpty() && compared) {
                speech.add(tier);
            }
        }
        return tiers.stream().map(verdicts::get).toList();
    }

    static String speakerOf(Tier tier) {
        String ofRoot = tier.root().equals(tier.name()) ? "" : new TierName(tier.root()).speaker();
        String named = ofRoot.isEmpty() ? new TierName(tier.name()).speaker() : ofRoot;
        return tier.participant().isEmpty() ? named : tier.participant();
    }

    private static List<Tier> likeliestFirst(List<Tier> tiers) {
        Map<Tier, Integer> ranks = new IdentityHashMap<>();
        tiers.forEach(tier ->
                ranks.put(tier, tiers.stream().anyMatch(other -> spellsOut(tier, other)) ? -1 : rankOf(tier)));
        return tiers.stream()
                .sorted(Comparator.comparingInt(tier -> -requireNonNull(ranks.get(tier))))
                .toList();
    }

    private static int rankOf(Tier tier) {
        List<TextGrid.Interval> labels = tier.labelled();
        boolean numbered = labels.stream()
                .allMatch(label -> REFERENCE.matcher(label.text().strip()).matches());
        return numbered ? -3 : new TierName(tier.name()).rank();
    }

    private static boolean goTogether(Tier one, Tier other, boolean oneToAChannel) {
        if (!one.participant().isEmpty()
                && !other.participant().isEmpty()
                && !one.participant().equalsIgnoreCase(other.participant())) {
            return false;
        }
        if ((one.root().equals(other.root()) && !one.name().equals(other.name())) || spellsOut(other, one)) {
            return true;
        }
        if (speakerOf(one).equalsIgnoreCase(speakerOf(other))
                && Math.max(shareWithin(one, other, false), shareWithin(other, one, false)) > OVERLAPPING_SHARE) {
            return true;
        }
        return !oneToAChannel && Math.max(shareOnEdges(one, other), shareOnEdges(other, one)) >= SAME_SHARE;
    }

    /** Whether a tier of words repeats what another has in its utterances. */
    private static boolean spellsOut(Tier words, Tier other) {
        TierName name = new TierName(words.name());
        return name.isOfWords()
                && !new TierName(other.name()).isOfWords()
                && !new TierName(other.name()).isNeverSpeech()
                && (name.speaker().equalsIgnoreCase(other.name()) || shareWithin(words, other, true) >= SAME_SHARE);
    }

    /**
     * The share of a tier's labels whose middles lie in a label of another, which perhaps must also contain their text.
     */
    private static double shareWithin(Tier inner, Tier outer, boolean withText) {
        NavigableMap<Double, TextGrid.Interval> starts = new TreeMap<>();
        outer.labelled().forEach(label -> starts.put(label.start(), label));
        return shareOf(inner, label -> {
            double middle = (label.start() + label.end()) / 2;
            Map.Entry<Double, TextGrid.Interval> around = starts.floorEntry(middle);
            return around != null
                    && around.getValue().end() > middle
                    && (!withText
                            || Lexicon.fold(around.getValue().text())
                                    .contains(Lexicon.fold(label.text().strip())));
        });
    }

    private static double shareOf(Tier tier, Predicate<TextGrid.Interval> test) {
        List<TextGrid.Interval> labels = tier.labelled();
        return (double) labels.stream().filter(test).count() / labels.size();
    }

    /** The share of a tier's labels that start where one of another starts, and end where one ends. */
    private static double shareOnEdges(Tier tier, Tier other) {
        NavigableSet<Double> starts = new TreeSet<>();
        NavigableSet<Double> ends = new TreeSet<>();
        other.labelled().forEach(label -> starts.add(label.start()));
        other.labelled().forEach(label -> ends.add(label.end()));
        return shareOf(tier, label -> isNear(label.start(), starts) && isNear(label.end(), ends));
    }

    private static boolean isNear(double time, NavigableSet<Double> times) {
        Double next = times.ceiling(time - SAME_SECONDS);
        return next != null && next <= time + SAME_SECONDS;
    }
}
