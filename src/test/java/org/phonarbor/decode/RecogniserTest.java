package org.phonarbor.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.feature.Features;
import org.phonarbor.format.arpa.ArpaFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.ForwardPass;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Bigram;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Trigrams;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.progress.Progress;
import org.phonarbor.testing.Bigrams;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.testing.TestFiles;

class RecogniserTest {
    private static final List<String> PHONES = List.of("a", "b", "c");

    /** Shared beginnings and ends, a word that begins another, and a word with two pronunciations. */
    private static final List<Word> WORDS = List.of(
            new Word("A", List.of(Pronunciation.of("a"))),
            new Word("AB", List.of(Pronunciation.of("a", "b"))),
            new Word("ABC", List.of(Pronunciation.of("a", "b", "c"))),
            new Word("CB", List.of(Pronunciation.of("c", "b"), Pronunciation.of("c", "c"))));

    @Property(tries = 60, seed = "1")
    void findsTheBestOfAllSentencesAcrossWordBoundaries(
            @ForAll long seed, @ForAll boolean oneWord, @ForAll boolean withBigram) {
        Random random = new Random(seed);
        AcousticModel model = triphones(random);
        Features speech = RandomModels.frames(random, 5, 2);
        Bigram language = withBigram
                ? Bigram.estimate(
                        List.of(List.of("A", "AB", "A"), List.of("CB", "A"), List.of("AB", "AB")),
                        WORDS.stream().map(Word::spelling).toList())
                : null;
        Grammar.Weights weights = new Grammar.Weights(4 - 8 * random.nextDouble(), 3 * random.nextDouble());
        FrameBlocks frames = new FrameBlocks();
        speech.readInto(frames);
        ForwardPass delta = new ForwardPass(ForwardPass.Combine.MAXIMUM, model, frames, Progress.NONE);
        ToDoubleFunction<List<Word>> score = sentence -> languageScore(sentence, language, weights)
                + delta.run(
                        StateGraph.chain(
                                model,
                                model.hmms()
                                        .sequenceFor(sentence.stream()
                                                .flatMap(word -> word.pronunciations().get(0).phones().stream())
                                                .toList())),
                        Beam.UNPRUNED);
        double best = sentences(oneWord ? 1 : 5).mapToDouble(score).max().orElseThrow();

        Recogniser.Hypothesis heard = new Recogniser(
                        model,
                        new Grammar(
                                oneWord ? Grammar.Kind.WORD : Grammar.Kind.LOOP, WORDS, language, Trigrams.NONE, false),
                        weights)
                .newSearch(Beam.UNPRUNED.widths(), Integer.MAX_VALUE, Progress.NONE)
                .recognise(speech)
                .orElseThrow();

        assertThat(heard.score()).isCloseTo(best, within(1e-5));
        assertThat(score.applyAsDouble(heard.words())).isCloseTo(best, within(1e-5));
    }

    @Test
    void ofWordsThatSoundAlikeTheFirstInTheDictionaryWins() {
        Random random = new Random(2);
        List<Word> alike = Stream.of("TO", "TOO", "TWO")
                .map(word -> new Word(word, List.of(Pronunciation.of("a", "b"))))
                .toList();

        assertThat(new Recogniser(
                                triphones(random),
                                new Grammar(Grammar.Kind.WORD, alike, null, Trigrams.NONE, false),
                                new Grammar.Weights(0, 1))
                        .newSearch(List.of(200.0), 1000, Progress.NONE)
                        .recognise(RandomModels.frames(random, 6, 2))
                        .orElseThrow()
                        .words())
                .containsExactly(alike.get(0));
    }

    /** The acoustic look-ahead works block by block, and must leave nothing in the score. */
    @Property(tries = 10, seed = "2")
    void theScoreOfLongSpeechIsThatOfItsWordsAndPruningFindsItToo(@ForAll long seed) {
        Random random = new Random(seed);
        AcousticModel model = triphones(random);
        Features speech = RandomModels.frames(random, 3 * FrameBlocks.SIZE - random.nextInt(3), 2);
        Bigram language = Bigram.estimate(
                List.of(List.of("A", "AB", "A"), List.of("CB", "A")),
                WORDS.stream().map(Word::spelling).toList());
        Grammar.Weights weights = new Grammar.Weights(-1, 2);
        Recogniser recogniser = new Recogniser(
                        model,
                        new Grammar(Grammar.Kind.LOOP, WORDS, language, Trigrams.NONE, false),
                        new Grammar.Weights(9, 9))
                .with(weights);
        FrameBlocks frames = new FrameBlocks();
        speech.readInto(frames);

        Recogniser.Hypothesis heard = recogniser
                .newSearch(Beam.UNPRUNED.widths(), Integer.MAX_VALUE, Progress.NONE)
                .recognise(speech)
                .orElseThrow();

        List<String> phones = heard.words().stream()
                .flatMap(word -> word.pronunciations().get(0).phones().stream())
                .toList();
        assertThat(heard.score())
                .isCloseTo(
                        languageScore(heard.words(), language, weights)
                                + new ForwardPass(ForwardPass.Combine.MAXIMUM, model, frames, Progress.NONE)
                                        .run(
                                                StateGraph.chain(
                                                        model, model.hmms().sequenceFor(phones)),
                                                Beam.UNPRUNED),
                        within(1e-4));
        assertThat(recogniser
                        .newSearch(List.of(60.0), 20_000, Progress.NONE)
                        .recognise(speech)
                        .orElseThrow()
                        .score())
                .isCloseTo(heard.score(), within(1e-6));
    }

    @Property(tries = 20, seed = "3")
    void theHistogramKeepsAboutTheWantedTokensUnderAnyBeam(@ForAll long seed) {
        Random random = new Random(seed);
        Tokens tokens = new Tokens(5000);
        IntStream.range(0, 5000).forEach(node -> tokens.offer(node, 0, -150 * random.nextDouble(), 0, 0, 0));

        for (double width : List.of(200.0, 5e3, 1e6, Double.POSITIVE_INFINITY)) {
            double beam = tokens.beamHolding(1000, 0, width);
            assertThat(Arrays.stream(tokens.scores, 0, tokens.count)
                            .filter(score -> score >= -beam)
                            .count())
                    .as("beam " + width)
                    .isBetween(1000L, 1150L);
        }
    }

    @Test
    void aHugeBeamStillKeepsToTheMostPaths() {
        Random random = new Random(4);
        Recogniser recogniser = new Recogniser(
                triphones(random),
                new Grammar(Grammar.Kind.LOOP, WORDS, null, Trigrams.NONE, false),
                new Grammar.Weights(-1, 1));
        Features speech = RandomModels.frames(random, 300, 2);
        IntToDoubleFunction score = maxPaths -> recogniser
                .newSearch(List.of(1e6), maxPaths, Progress.NONE)
                .recognise(speech)
                .map(Recogniser.Hypothesis::score)
                .orElse(Double.NEGATIVE_INFINITY);

        // One path at a time cannot find the best of them all.
        assertThat(score.applyAsDouble(1)).isLessThan(score.applyAsDouble(100_000) - 1);
    }

    @Test
    void aTrigramDecidesWhatTheBigramCannot(@TempDir Path folder) {
        ArpaFile arpa = ArpaFile.read(TestFiles.text(folder.resolve("lm.arpa"), """
            \\data\\
            ngram 1=6
            ngram 2=4
            ngram 3=1
            \\1-grams:
            -99 <s> -9
            -1 </s>
            -1 I -9
            -1 WANT -9
            -1 TO 0
            -1 TWO 0
            \\2-grams:
            -0.1 <s> I
            -0.2 I WANT -0.5
            -0.3 WANT TO
            -0.6 WANT TWO
            \\3-grams:
            -0.4 I WANT TWO
            \\end\\
            """), null);
        List<Word> words = Stream.of("I a", "WANT b", "TO c", "TWO c")
                .map(line -> line.split(" "))
                .map(entry -> new Word(entry[0], List.of(Pronunciation.of(entry[1]))))
                .toList();
        Random random = new Random(3);
        AcousticModel model = triphones(random);
        Features speech = RandomModels.frames(random, 3, 2);
        // The bonus per word makes three words of the three frames.
        Function<Trigrams, Recogniser.Hypothesis> heard = trigrams -> new Recogniser(
                        model,
                        new Grammar(Grammar.Kind.LOOP, words, arpa.model(), trigrams, false),
                        new Grammar.Weights(1000, 20))
                .newSearch(Beam.UNPRUNED.widths(), Integer.MAX_VALUE, Progress.NONE)
                .recognise(speech)
                .orElseThrow();

        assertThat(heard.apply(Trigrams.NONE).words()).map(Word::spelling).containsExactly("I", "WANT", "TO");
        assertThat(heard.apply(arpa.trigrams()).words()).map(Word::spelling).containsExactly("I", "WANT", "TWO");
        assertThat(heard.apply(arpa.trigrams()).score()
                        - heard.apply(Trigrams.NONE).score())
                .isCloseTo(20 * (-0.4 + 0.3) * Math.log(10), within(1e-5));
    }

    private static double languageScore(List<Word> sentence, Bigram language, Grammar.Weights weights) {
        double score = sentence.size() * (weights.penalty() - (language == null ? Math.log(WORDS.size()) : 0));
        String history = Bigram.SENTENCE_START;
        for (int i = 0; language != null && i <= sentence.size(); i++) {
            String word = i < sentence.size() ? sentence.get(i).spelling() : Bigram.SENTENCE_END;
            score += weights.languageWeight() * Bigrams.logProbability(language, history, word);
            history = word;
        }
        return score;
    }

    private static Stream<List<Word>> sentences(int longest) {
        return WORDS.stream()
                .flatMap(word ->
                        word.pronunciations().stream().map(variant -> new Word(word.spelling(), List.of(variant))))
                .flatMap(first -> Stream.concat(
                                Stream.of(List.<Word>of()), longest == 1 ? Stream.of() : sentences(longest - 1))
                        .map(rest ->
                                Stream.concat(Stream.of(first), rest.stream()).toList()));
    }

    /** One state for each triphone, drawn from a pool so that some contexts share an HMM. It has no pauses. */
    private static AcousticModel triphones(Random random) {
        List<State> states = IntStream.range(0, 8)
                .mapToObj(i -> RandomModels.state(random, "s" + i, 2, 1))
                .toList();
        Map<String, Hmm> hmms = new LinkedHashMap<>();
        List<String> contexts = List.of("a", "b", "c", "sil");
        PHONES.forEach(centre -> contexts.forEach(left -> contexts.forEach(right ->
                hmms.put(new Triphone(left, centre, right).name(), new Hmm(0, random.nextInt(states.size()))))));
        return new AcousticModel(
                "USER",
                states,
                List.of(Transitions.leftToRight("T", 1, 0.4f, 0)),
                new HmmSet(hmms, Map.of()),
                List.of());
    }
}
