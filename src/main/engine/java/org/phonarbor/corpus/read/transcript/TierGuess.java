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
import java.util.stream.IntStream;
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
    private static final int LABELS_COMPARED = 50;

    /** Speech has several times as many letters in a second, in any script. The names of sections have fewer. */
    private static final double SPARSE_LETTERS_PER_SECOND = 2;

    private static final double SHORTEST_SECTION_SECONDS = 2.5;

    private static final Pattern REFERENCE = Pattern.compile("\\S{0,80}\\d\\d[a-z]?|\\d+[.)]?");

    private final Tier tier;
    private final TierName name;
    private final String speaker;
    private final boolean ofWords;
    private final boolean neverSpeech;
    private final boolean numbered;
    private final boolean sparse;
    private final NavigableMap<Double, TextGrid.Interval> starts = new TreeMap<>();
    private final NavigableSet<Double> ends = new TreeSet<>();

    /** Labels from all over the tier, so that a comparison takes no longer for a long one. */
    private final List<TextGrid.Interval> sample;

    /** @param instead the speech tier that a dependent one goes with */
    record Verdict(CorpusForm.Use use, String instead) {
        static final Verdict SPEECH = new Verdict(CorpusForm.Use.SPEECH, "");
    }

    private TierGuess(Tier tier) {
        this.tier = tier;
        name = new TierName(tier.name());
        speaker = speakerOf(tier);
        ofWords = name.isOfWords();
        neverSpeech = name.isNeverSpeech() || namesSpeakers(tier);
        List<TextGrid.Interval> labels = tier.labelled();
        labels.forEach(label -> starts.put(label.start(), label));
        labels.forEach(label -> ends.add(label.end()));
        int count = Math.min(LABELS_COMPARED, labels.size());
        sample = IntStream.range(0, count)
                .mapToObj(i -> labels.get((int) ((long) i * labels.size() / count)))
                .toList();
        numbered = sample.stream()
                .allMatch(label -> REFERENCE.matcher(label.text().strip()).matches());
        sparse = sample.stream().allMatch(label -> isSparse(label.text(), label.end() - label.start()));
    }

    private static boolean isSparse(String text, double seconds) {
        return seconds >= SHORTEST_SECTION_SECONDS && text.length() < SPARSE_LETTERS_PER_SECOND * seconds;
    }

    /** A verdict for each of some tiers that have labels. */
    static List<Verdict> of(List<Tier> tiers, ChannelLevels channels) {
        List<TierGuess> all = tiers.stream().map(TierGuess::new).toList();
        boolean anyLikely = all.stream().anyMatch(each -> !each.tier.points() && !each.neverSpeech);
        Map<TierGuess, Verdict> verdicts = new IdentityHashMap<>();
        List<TierGuess> candidates = new ArrayList<>();
        for (TierGuess each : all) {
            if (each.tier.points() || (anyLikely && each.neverSpeech)) {
                verdicts.put(
                        each, new Verdict(each.tier.points() ? CorpusForm.Use.POINTS : CorpusForm.Use.ANNOTATION, ""));
            } else {
                candidates.add(each);
            }
        }
        // Two people who speak throughout, each on a channel, have the same intervals too.
        int distinct = channels.distinct().size();
        boolean oneToAChannel = List.of(distinct, 2 * distinct).contains(candidates.size())
                && channels.moveApart()
                && candidates.stream()
                        .allMatch(each -> !each.numbered && each.name.rank() == 0 && each.sample.size() < 10);
        List<TierGuess> speech = new ArrayList<>();
        for (TierGuess each : likeliestFirst(candidates)) {
            Optional<TierGuess> taken = speech.stream()
                    .filter(other -> each.goesWith(other, oneToAChannel))
                    .findFirst();
            verdicts.put(
                    each,
                    taken.map(other -> new Verdict(CorpusForm.Use.DEPENDENT, other.tier.name()))
                            .orElse(Verdict.SPEECH));
            if (taken.isEmpty()) {
                speech.add(each);
            }
        }
        return all.stream().map(verdicts::get).toList();
    }

    static String speakerOf(Tier tier) {
        String ofRoot = tier.root().equals(tier.name()) ? "" : new TierName(tier.root()).speaker();
        String named = ofRoot.isEmpty() ? new TierName(tier.name()).speaker() : ofRoot;
        return tier.participant().isEmpty() ? named : tier.participant();
    }

    /** Whether a tier's labels say who speaks. */
    static boolean namesSpeakers(Tier tier) {
        return !tier.points()
                && new TierName(tier.name()).isOfSpeakers()
                && tier.labelled().stream()
                        .allMatch(label -> Turns.isName(label.text().strip())
                                || label.text().matches("\\d\\d?"));
    }

    /** Of tiers that are alike otherwise, the words stand above their morphemes. */
    private static List<TierGuess> likeliestFirst(List<TierGuess> tiers) {
        Map<TierGuess, Integer> ranks = new IdentityHashMap<>();
        for (TierGuess each : tiers) {
            boolean yields =
                    (each.sparse && each.name.rank() == 0) || tiers.stream().anyMatch(each::spellsOut);
            ranks.put(each, each.numbered ? -3 : yields ? -1 : each.name.rank());
        }
        return tiers.stream()
                .sorted(Comparator.comparingInt((TierGuess each) -> -requireNonNull(ranks.get(each)))
                        .thenComparingInt(each -> each.tier.depth()))
                .toList();
    }

    private boolean goesWith(TierGuess taken, boolean oneToAChannel) {
        boolean related = tier.root().equals(taken.tier.root()) && !tier.name().equals(taken.tier.name());
        if (!tier.participant().isEmpty()
                && !taken.tier.participant().isEmpty()
                && !tier.participant().equalsIgnoreCase(taken.tier.participant())) {
            return related && overlap(taken, true) >= SAME_SHARE;
        }
        // Numbers of clips and names of sections lie over the speech, and are nobody's.
        boolean keepsBooks =
                numbered ? !taken.numbered : sparse && !taken.sparse && taken.shareWithin(this, false) >= SAME_SHARE;
        if (related
                || spellsOut(taken)
                || ((keepsBooks || speaker.equalsIgnoreCase(taken.speaker))
                        && overlap(taken, false) > OVERLAPPING_SHARE)) {
            return true;
        }
        return !oneToAChannel && Math.max(shareOnEdges(taken), taken.shareOnEdges(this)) >= SAME_SHARE;
    }

    /** Whether this is a tier of words that repeats what another has in its utterances. */
    private boolean spellsOut(TierGuess other) {
        return ofWords
                && !other.ofWords
                && !other.neverSpeech
                && (speaker.equalsIgnoreCase(other.tier.name()) || shareWithin(other, true) >= SAME_SHARE);
    }

    private double overlap(TierGuess other, boolean withText) {
        return Math.max(shareWithin(other, withText), other.shareWithin(this, withText));
    }

    /** The share of its labels whose middles lie in a label of another, which perhaps must also contain their text. */
    private double shareWithin(TierGuess outer, boolean withText) {
        return shareOf(label -> {
            double middle = (label.start() + label.end()) / 2;
            Map.Entry<Double, TextGrid.Interval> around = outer.starts.floorEntry(middle);
            return around != null
                    && around.getValue().end() > middle
                    && (!withText
                            || Lexicon.fold(around.getValue().text())
                                    .contains(Lexicon.fold(label.text().strip())));
        });
    }

    /** The share of its labels that start where one of another starts, and end where one ends. */
    private double shareOnEdges(TierGuess other) {
        return shareOf(
                label -> isNear(label.start(), other.starts.navigableKeySet()) && isNear(label.end(), other.ends));
    }

    private double shareOf(Predicate<TextGrid.Interval> test) {
        return (double) sample.stream().filter(test).count() / sample.size();
    }

    private static boolean isNear(double time, NavigableSet<Double> times) {
        Double next = times.ceiling(time - SAME_SECONDS);
        return next != null && next <= time + SAME_SECONDS;
    }
}
