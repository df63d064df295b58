package org.phonarbor.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Choice;
import org.phonarbor.corpus.Segment;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.Branch;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Passage;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Script;
import org.phonarbor.lexicon.Token;
import org.phonarbor.lexicon.Word;
import org.phonarbor.math.LogMath;

/**
 * Lets the sound choose among the readings of a text and among the variants of optional rules. All of them go into one
 * graph. Each choice is then weighed by aligning its other ways between the same neighbours. Each thread needs its own.
 */
final class ReadingSearch {
    private final Aligner aligner;
    private final double evidence;

    /**
     * The reading that fits best.
     *
     * @param tokens one for each word of the alignment, with all its pronunciations
     * @param ways the one that was taken in each passage
     */
    record Heard(Alignment alignment, List<Token> tokens, List<Integer> ways) {
        /** A word with only the pronunciation that was chosen. */
        Word said(int word) {
            Word entry = tokens.get(word).word();
            return entry.isKnown() ? withOnly(entry, List.of(variantOf(word))) : entry;
        }

        Pronunciation variantOf(int word) {
            return tokens.get(word)
                    .word()
                    .pronunciations()
                    .get(alignment.words().get(word).variant());
        }
    }

    /** A choice that concerns the words from {@code first} to just before {@code end}. */
    record Weighed(int first, int end, String text, Habits.Evidence evidence, int way) {
        /** A passage that was not spoken lies where the next word starts. */
        Choice asChoice(List<Segment> words, Habits habits) {
            Habits.Fork fork = evidence.fork();
            List<Double> rates = habits.ratesOf(fork);
            double start = first < words.size()
                    ? words.get(first).start()
                    : first > 0 ? words.get(words.size() - 1).end() : 0;
            double probability =
                    Habits.posteriors(rates, evidence.likelihoods()).get(way);
            return new Choice(
                    start,
                    end > first ? words.get(end - 1).end() : start,
                    text,
                    fork.pattern(),
                    fork.ways().get(way),
                    probability,
                    rates.get(way));
        }
    }

    ReadingSearch(Aligner aligner, AcousticModel model) {
        this.aligner = aligner;
        evidence = Branch.evidenceIn(model);
    }

    /** Empty if no reading fits. */
    Optional<Heard> hear(Script script, Habits habits, String speaker, Features speech) {
        List<List<Branch>> forks = new ArrayList<>();
        for (Passage passage : script.passages()) {
            List<Double> rates = passage.isOpen() ? habits.ratesOf(Habits.Fork.of(passage)) : List.of(1.0);
            List<Branch> branches = new ArrayList<>();
            for (Passage.Way way : passage.ways()) {
                List<Word> words = way.tokens().stream()
                        .map(token -> rated(token.word(), habits, speaker))
                        .toList();
                branches.add(new Branch(words, rates.get(branches.size())));
            }
            forks.add(branches);
        }
        return aligner.alignAny(forks, speech).map(alignment -> heardIn(alignment, script));
    }

    private static Heard heardIn(Alignment alignment, Script script) {
        Set<Integer> passed =
                alignment.words().stream().map(Alignment.WordSpan::index).collect(Collectors.toSet());
        List<Token> all = new ArrayList<>();
        List<Integer> ways = new ArrayList<>();
        for (Passage passage : script.passages()) {
            int taken = 0;
            boolean found = false;
            for (int way = 0; way < passage.ways().size(); way++) {
                List<Token> own = passage.ways().get(way).tokens();
                if (!found && (own.isEmpty() || passed.contains(all.size()))) {
                    taken = way;
                    found = !own.isEmpty();
                }
                all.addAll(own);
            }
            ways.add(taken);
        }
        return new Heard(
                alignment,
                alignment.words().stream().map(word -> all.get(word.index())).toList(),
                ways);
    }

    private static Word rated(Word word, Habits habits, String speaker) {
        if (word.pronunciations().stream().allMatch(variant -> variant.sites().isEmpty())) {
            return word;
        }
        List<Pronunciation> variants = new ArrayList<>();
        for (Pronunciation variant : word.pronunciations()) {
            double probability = variant.probability();
            for (Pronunciation.Site site : variant.sites()) {
                probability *=
                        habits.ratesOf(Habits.Fork.ofRule(site.rule(), speaker)).get(site.applied() ? 1 : 0);
            }
            variants.add(new Pronunciation(variant.phones(), variant.labels(), probability, variant.sites()));
        }
        return withOnly(word, variants);
    }

    /** Every choice that was made, with what the sound alone says of each of its ways. */
    List<Weighed> weigh(Heard heard, Script script, String speaker, Features speech) {
        List<Weighed> all = new ArrayList<>();
        int first = 0;
        for (int p = 0; p < script.passages().size(); p++) {
            Passage passage = script.passages().get(p);
            int way = heard.ways.get(p);
            int end = Math.min(
                    heard.tokens.size(),
                    first + passage.ways().get(way).tokens().size());
            if (passage.isOpen()) {
                List<List<Word>> ways = passage.ways().stream()
                        .map(each -> each.tokens().stream().map(Token::word).toList())
                        .toList();
                List<Double> likelihoods = likelihoodsOf(ways, heard, first, end, speech);
                all.add(new Weighed(
                        first, end, passage.typed(), new Habits.Evidence(Habits.Fork.of(passage), likelihoods), way));
            }
            for (int w = first; w < end; w++) {
                all.addAll(weighRules(heard, w, speaker, speech));
            }
            first = end;
        }
        return all;
    }

    private List<Weighed> weighRules(Heard heard, int w, String speaker, Features speech) {
        Token token = heard.tokens.get(w);
        List<Weighed> all = new ArrayList<>();
        for (Pronunciation.Site site :
                token.word().isKnown() ? heard.variantOf(w).sites() : List.<Pronunciation.Site>of()) {
            List<List<Word>> ways = new ArrayList<>();
            for (Pronunciation.Site wanted :
                    site.applied() ? List.of(site.opposite(), site) : List.of(site, site.opposite())) {
                List<Pronunciation> own = token.word().pronunciations().stream()
                        .filter(variant -> variant.sites().contains(wanted))
                        .toList();
                ways.add(List.of(withOnly(token.word(), own)));
            }
            // Where the rule would leave no phone, there was no choice.
            if (ways.stream().allMatch(way -> way.get(0).isKnown())) {
                Habits.Evidence heardOf = new Habits.Evidence(
                        Habits.Fork.ofRule(site.rule(), speaker), likelihoodsOf(ways, heard, w, w + 1, speech));
                all.add(new Weighed(w, w + 1, token.typed(), heardOf, site.applied() ? 1 : 0));
            }
        }
        return all;
    }

    /** Puts each way in the place of some words, and aligns it with the word on each side. The likeliest gets 1. */
    private List<Double> likelihoodsOf(List<List<Word>> ways, Heard heard, int first, int end, Features speech) {
        List<Alignment.WordSpan> spans = heard.alignment.words();
        Features around = speech.span(
                first > 0 ? spans.get(first - 1).start() : 0,
                end < spans.size() ? spans.get(end).end() : speech.frames());
        double[] scores = new double[ways.size()];
        for (int way = 0; way < scores.length; way++) {
            List<Word> words = new ArrayList<>(first > 0 ? List.of(heard.said(first - 1)) : List.of());
            words.addAll(ways.get(way));
            words.addAll(end < spans.size() ? List.of(heard.said(end)) : List.of());
            scores[way] = aligner.align(words, around).map(Alignment::score).orElse(LogMath.LOG_ZERO);
        }
        double best = Arrays.stream(scores).max().orElseThrow();
        return Arrays.stream(scores)
                .mapToObj(score -> Math.exp(evidence * (score - best)))
                .toList();
    }

    private static Word withOnly(Word word, List<Pronunciation> variants) {
        return new Word(word.spelling(), variants);
    }
}
