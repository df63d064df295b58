package org.phonarbor.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.Branch;
import org.phonarbor.decode.Misfit;
import org.phonarbor.decode.WordConfidence;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Script;
import org.phonarbor.lexicon.Token;
import org.phonarbor.lexicon.Word;

/**
 * Finds speech that a text has no word for. Where a word or a pause fits badly, any phones may stand between the words.
 * They are kept if the words on both sides then fit, since beside a wrong word they would only take its place.
 */
record MissingWords(Aligner aligner, Misfit misfit, AcousticModel model, double shiftMs) {
    private static final Token MISSING = new Token(Script.NO_TEXT, new Word(Script.NO_TEXT, List.of()));

    /** How often a text lacks a word at a place that fits badly, against how often it lacks none. */
    private static final double ODDS = 0.01;

    private static final double SHORTEST_MS = 180;

    /** A word that is less sure than this may have taken the speech of another. */
    private static final double SURE = 0.7;

    /** A pause whose misfit weighs more than this, in log odds, may hold a word. */
    private static final double SPEECH_IN_A_PAUSE = 8;

    /**
     * An alignment with the misfit of each of its frames.
     *
     * @param asWritten the one without the missing words; null if there are none
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Fitted(
            ReadingSearch.Heard heard,
            float[] misfit,
            @Nullable Fitted asWritten) {
        Fitted(ReadingSearch.Heard heard, float[] misfit) {
            this(heard, misfit, null);
        }
    }

    static boolean isMissing(Token token) {
        return token.equals(MISSING);
    }

    /** The same alignment if nothing is missing. {@link Misfit#perFrame} must have seen the speech last. */
    Fitted markedIn(Fitted given, Features speech) {
        ReadingSearch.Heard heard = given.heard;
        BitSet places = suspectIn(given);
        while (!places.isEmpty()) {
            Optional<Fitted> tried = with(heard, places, speech);
            BitSet kept = tried.map(this::borneOut).orElseGet(BitSet::new);
            if (tried.isPresent()
                    && !kept.isEmpty()
                    && tried.get().heard.tokens().size() == heard.tokens().size() + kept.cardinality()) {
                return new Fitted(tried.get().heard, tried.get().misfit, given);
            }
            places = kept;
        }
        return given;
    }

    /** The places, each before the word of its number, at which something fits badly. */
    private BitSet suspectIn(Fitted fitted) {
        List<Alignment.WordSpan> words = fitted.heard.alignment().words();
        WordConfidence confidence = confidenceOf(fitted);
        BitSet places = new BitSet();
        for (int w = 0; w <= words.size() && !words.isEmpty(); w++) {
            int end = w < words.size() ? words.get(w).start() : fitted.misfit.length;
            double inPause = IntStream.range(w > 0 ? words.get(w - 1).end() : 0, end)
                    .mapToDouble(t -> fitted.misfit[t])
                    .sum();
            List<Integer> beside = IntStream.of(w - 1, w)
                    .filter(at -> at >= 0 && at < words.size())
                    .boxed()
                    .toList();
            places.set(
                    w,
                    beside.stream()
                                    .map(at -> fitted.heard.tokens().get(at).word())
                                    .allMatch(word -> word.isKnown() && !word.isEvent())
                            && (inPause * Branch.evidenceIn(model) > SPEECH_IN_A_PAUSE
                                    || beside.stream().anyMatch(at -> confidence.ofSaying(at) < SURE)));
        }
        return places;
    }

    private Optional<Fitted> with(ReadingSearch.Heard heard, BitSet places, Features speech) {
        List<List<Branch>> forks = new ArrayList<>();
        List<Token> all = new ArrayList<>();
        for (int w = 0; w <= heard.tokens().size(); w++) {
            if (places.get(w)) {
                forks.add(List.of(new Branch(List.of(), 1), new Branch(List.of(MISSING.word()), ODDS)));
                all.add(MISSING);
            }
            if (w < heard.tokens().size()) {
                // A choice that a rule has made stays as it is reported.
                Token token = heard.tokens().get(w);
                boolean isOpen = token.word().pronunciations().stream()
                        .allMatch(variant -> variant.sites().isEmpty());
                all.add(isOpen ? token : new Token(token.typed(), heard.said(w)));
                forks.add(List.of(new Branch(List.of(all.get(all.size() - 1).word()), 1)));
            }
        }
        return aligner.alignAny(forks, speech)
                .map(alignment -> new Fitted(
                        new ReadingSearch.Heard(
                                alignment,
                                alignment.words().stream()
                                        .map(word -> all.get(word.index()))
                                        .toList(),
                                heard.ways()),
                        misfit.again(alignment)));
    }

    /** The places whose missing word is long enough, and lets its neighbours fit. */
    private BitSet borneOut(Fitted tried) {
        List<Token> tokens = tried.heard.tokens();
        WordConfidence confidence = confidenceOf(tried);
        BitSet places = new BitSet();
        int written = 0;
        for (int w = 0; w < tokens.size(); w++) {
            Alignment.WordSpan span = tried.heard.alignment().words().get(w);
            if (!isMissing(tokens.get(w))) {
                written++;
            } else if ((span.end() - span.start()) * shiftMs >= SHORTEST_MS
                    && IntStream.of(w - 1, w + 1)
                            .filter(at -> at >= 0 && at < tokens.size())
                            .allMatch(at -> confidence.ofSaying(at) >= SURE)) {
                places.set(written);
            }
        }
        return places;
    }

    /**
     * What is left of each word's confidence. A wrong word, too, fits better once the speech that it does not cover is
     * set apart, so how it fitted before counts as much.
     */
    double[] sharesIn(Fitted fitted) {
        List<Token> tokens = fitted.heard.tokens();
        double[] shares = new double[tokens.size()];
        Arrays.fill(shares, 1);
        if (fitted.asWritten != null) {
            WordConfidence before = confidenceOf(fitted.asWritten);
            WordConfidence after = confidenceOf(fitted);
            for (int w = 0, written = 0; w < shares.length; w++) {
                shares[w] = isMissing(tokens.get(w))
                        ? 0
                        : Math.min(1, Math.sqrt(before.ofSaying(written++) / after.ofSaying(w)));
            }
        }
        return shares;
    }

    private WordConfidence confidenceOf(Fitted fitted) {
        return new WordConfidence(fitted.heard.alignment(), fitted.misfit, model, shiftMs);
    }
}
