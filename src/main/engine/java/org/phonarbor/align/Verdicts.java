package org.phonarbor.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.AlignedUtterance.Flag;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.BoundaryPlacer;
import org.phonarbor.decode.Confidence;
import org.phonarbor.decode.WordConfidence;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Script;
import org.phonarbor.lexicon.Token;
import org.phonarbor.lexicon.Word;

/** Gives an alignment and each of its words and phones a confidence, and says what is worth a look. */
record Verdicts(AcousticModel model, double shiftMs, boolean byPosterior) {
    private static final double POOR_CONFIDENCE = 0.5;
    private static final double UNSURE_MS = 35;

    /** An utterance that fits well but for one word comes after those that fit badly, and before the others. */
    private static final double WITH_A_WRONG_WORD = 0.5;

    /** With this share of unknown words, nothing holds the others in their places, and all confidence is halved. */
    private static final double MANY_UNKNOWN = 0.45;

    private static final int STEEPNESS = 8;

    /**
     * @param shares what is left of each word's confidence, where the text lacks some
     * @param path the best path in seconds
     * @param starts where its phones start in the end
     */
    AlignedUtterance on(
            Utterance utterance,
            MissingWords.Fitted fitted,
            double[] shares,
            Segmentation path,
            BoundaryPlacer.Starts starts,
            Function<Alignment.WordSpan, Segment> timed) {
        Alignment alignment = fitted.heard().alignment();
        List<Token> tokens = fitted.heard().tokens();
        List<Word> written = tokens.stream()
                .filter(token -> !MissingWords.isMissing(token))
                .map(Token::word)
                .toList();
        List<String> unknown = Word.spellingsOf(
                written.stream().filter(word -> !word.isKnown()).toList());
        double held = 1 / (1 + Math.pow(unknown.size() / (MANY_UNKNOWN * Math.max(1, written.size())), STEEPNESS));
        Confidence fit = Confidence.of(alignment, fitted.misfit(), model.dimension(), shiftMs / 1000);
        // Words are judged against their neighbours, which says too little where all of them fit badly.
        double share = held * Math.min(1, fit.value() / POOR_CONFIDENCE);
        Segmentation segments = rated(
                        fitted,
                        path,
                        starts.uncertainties(),
                        Arrays.stream(shares).map(own -> share * own).toArray())
                .withStarts(starts.seconds(), starts.uncertainties());
        Confidence confidence =
                byPosterior ? fit.following(alignment, segments.uncertainty(), model, shiftMs / 1000) : fit;
        Optional<Segment> doubted = segments.words().stream()
                .filter(Segment::isDoubtful)
                .min(Comparator.comparingDouble(Segment::confidence));
        Map<Flag, Boolean> flags = new EnumMap<>(Flag.class);
        flags.put(Flag.POOR_FIT, confidence.value() < POOR_CONFIDENCE);
        flags.put(
                Flag.UNSURE,
                byPosterior
                        && segments.uncertainty() > UNSURE_MS
                        && !written.stream().allMatch(Word::isEvent));
        flags.put(Flag.UNKNOWN_WORD, !unknown.isEmpty());
        flags.put(
                Flag.DOUBTFUL_WORD,
                segments.words().stream()
                        .anyMatch(word -> word.isDoubtful() && !word.text().equals(Script.NO_TEXT)));
        flags.put(Flag.MISSING_WORD, written.size() < tokens.size());
        flags.put(Flag.RUSHED, confidence.rushed());
        flags.put(Flag.DRAWN_OUT, confidence.drawnOut());
        flags.put(Flag.WIDENED, alignment.widened());
        flags.values().removeIf(holds -> !holds);
        Segment weakest = doubted.orElseGet(() -> asShown(timed.apply(confidence.weakest()), segments));
        double withWords = doubted.map(word -> WITH_A_WRONG_WORD + word.confidence())
                .filter(most -> most < 1)
                .orElse(1.0);
        return AlignedUtterance.of(
                utterance,
                segments,
                Math.min(withWords, held * confidence.value()),
                Set.copyOf(flags.keySet()),
                weakest,
                unknown);
    }

    /** A state is as sure as its phone. */
    private Segmentation rated(MissingWords.Fitted fitted, Segmentation path, double[] uncertainties, double[] shares) {
        Alignment alignment = fitted.heard().alignment();
        WordConfidence confidence = new WordConfidence(alignment, fitted.misfit(), model, shiftMs);
        List<Segment> words = new ArrayList<>();
        for (Segment word : path.words()) {
            words.add(word.withConfidence(shares[words.size()] * confidence.ofWord(words.size(), uncertainties)));
        }
        double[] ofPhones = confidence.ofPhones(uncertainties);
        double ofPauses = Arrays.stream(shares).max().orElse(1);
        List<Segment> phones = new ArrayList<>();
        for (int k = 0, word = -1, index = -1; k < ofPhones.length; k++) {
            int own = alignment.phones().get(k).word();
            word += own >= 0 && own != index ? 1 : 0;
            index = own;
            phones.add(path.phones().get(k).withConfidence((own < 0 ? ofPauses : shares[word]) * ofPhones[k]));
        }
        Iterator<Optional<Segment>> around =
                Segmentation.enclosing(path.states(), phones).iterator();
        List<Segment> states = new ArrayList<>();
        path.states()
                .forEach(state -> states.add(state.withConfidence(
                        around.next().map(Segment::confidence).orElse(Double.NaN))));
        return new Segmentation(words, phones, states);
    }

    /** A pause that has become part of a word or of another pause is on no tier, so that one stands for it. */
    private static Segment asShown(Segment weakest, Segmentation segments) {
        double middle = (weakest.start() + weakest.end()) / 2;
        Stream<Segment> otherPauses = segments.phones().stream()
                .filter(phone -> Phones.isPause(phone.text()) && !phone.text().equals(weakest.text()));
        return Stream.concat(segments.words().stream(), otherPauses)
                .filter(word -> Phones.isPause(weakest.text()) && word.start() <= middle && middle < word.end())
                .findFirst()
                .map(word -> new Segment(word.start(), word.end(), word.text()))
                .orElse(weakest);
    }
}
