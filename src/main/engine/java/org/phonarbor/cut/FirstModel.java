package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.train.BaumWelch;
import org.phonarbor.train.Example;
import org.phonarbor.train.FlatStart;
import org.phonarbor.train.MappedStart;
import org.phonarbor.train.NoisySilence;
import org.phonarbor.train.Pruning;
import org.phonarbor.train.ShortPause;

/**
 * Learns monophones from recordings that nobody has cut. A flat start would drift by many seconds over minutes of
 * speech, so the phones start from the English ones that are like them. That is enough to keep the text in step. The
 * speech is then cut, learnt from and cut again, several times.
 */
public record FirstModel(
        Analysis analysis, AcousticModel english, PhoneMap map, Lexicon lexicon, Pruning pruning, Workers workers) {
    private static final double HEAD_SECONDS = 300;
    private static final double ENOUGH_SECONDS = 900;
    private static final int FORCED_ROUNDS = 5;
    private static final int ROUNDS = FORCED_ROUNDS + 1;
    private static final int ITERATIONS = 2;
    private static final double BEAM = 400;
    private static final double VARIANCE_FLOOR = 0.01;
    private static final double PRIOR_FRAMES = 100;

    /** The start of an utterance, or all of it. */
    private record Head(CutText text, Phrases speech, double share, boolean isShort) {}

    /** Learns from the starts of some long utterances, and from some short ones if there are any. */
    public AcousticModel learn(List<Utterance> longOnes, List<Utterance> shortOnes, Progress progress) {
        // Recordings that end within their heads are held in step at both ends.
        double each = Math.max(HEAD_SECONDS, ENOUGH_SECONDS / 1.5 / longOnes.size());
        FeaturePipeline pipeline = new FeaturePipeline(analysis);
        List<Head> heads = new ArrayList<>();
        List<Features> phrases = new ArrayList<>();
        List<Utterance> chosen = spread(longOnes, each);
        chosen.addAll(spread(shortOnes, each));
        for (Utterance utterance : chosen) {
            Audio sound = utterance.read(pipeline.sampleRate());
            CutText text = new CutText(utterance, lexicon);
            Phrases speech =
                    Phrases.of(sound, each, analysis.frames(), part -> pipeline.compute("", part, progress.part(0, 0)));
            if (speech.frames() > 0 && text.hasKnownWord()) {
                heads.add(new Head(text, speech, Math.min(1, each / sound.seconds()), !Piece.isLong(utterance)));
                speech.all().forEach(phrase -> phrases.add(phrase.frames()));
            }
        }
        if (heads.isEmpty()) {
            throw Problem.of("stage.nothingAligned", "flat")
                    .in(longOnes.get(0).recording().file())
                    .toException();
        }
        BaumWelch baumWelch = new BaumWelch(pruning, workers);
        AcousticModel model = seeded(phrases, progress);
        for (int round = 0; round < ROUNDS; round++) {
            Progress part = progress.part((double) round / ROUNDS, (round + 1.0) / ROUNDS);
            AcousticModel known = model;
            boolean forced = round < FORCED_ROUNDS;
            List<Example> examples = new ArrayList<>();
            workers.map(heads, head -> examplesIn(head, known, forced, part), part.part(0, 0.7))
                    .forEach(examples::addAll);
            for (int iteration = 0; iteration < ITERATIONS; iteration++) {
                model = baumWelch
                        .iterate(model, examples, 1, PRIOR_FRAMES, part.part(0.7, 1))
                        .next();
            }
        }
        return model;
    }

    /** Utterances from all over a list, until there is enough speech. */
    private static List<Utterance> spread(List<Utterance> all, double most) {
        double total =
                all.stream().mapToDouble(each -> Math.min(most, each.seconds())).sum();
        int count = (int) Math.min(all.size(), Math.ceil(all.size() * ENOUGH_SECONDS / Math.max(1, total)));
        List<Utterance> chosen = new ArrayList<>();
        for (long n = 0; n < count; n++) {
            chosen.add(all.get((int) (n * all.size() / count)));
        }
        return chosen;
    }

    private List<Example> examplesIn(Head head, AcousticModel model, boolean forced, Progress progress) {
        List<Word> all = head.text.words();
        if (head.isShort) {
            return List.of(exampleOf(head, new Span(0, head.speech.frames(), 0, all.size()), model));
        }
        List<Word> words = all.subList(0, (int) Math.min(all.size(), 2 * head.share * all.size() + 100));
        Placement placement = forced
                ? Placement.forced(model, words, head.speech, head.share == 1, BEAM, progress)
                : new WordFinder(model, words, head.speech, progress).find();
        List<Placement.Stretch> groups = Cutter.grouped(placement, head.text, Map.of());
        List<Example> examples = new ArrayList<>();
        for (int i = 0; i < groups.size(); i++) {
            Span span = groups.get(i).span();
            if (groups.get(i).placed()) {
                int from = i == 0 ? 0 : (groups.get(i - 1).span().to() + span.from()) / 2;
                int to = i + 1 == groups.size()
                        ? head.speech.frames()
                        : (span.to() + groups.get(i + 1).span().from()) / 2;
                examples.add(exampleOf(head, new Span(from, to, span.firstWord(), span.endWord()), model));
            }
        }
        return examples;
    }

    private static Example exampleOf(Head head, Span span, AcousticModel model) {
        List<Word> words = head.text.words().subList(span.firstWord(), span.endWord()).stream()
                .map(word -> word.isKnown() ? word : Word.event(word.spelling()))
                .toList();
        List<Hmm> hmms = model.hmms().sequenceFor(Word.firstPronunciations(words, true));
        return new Example("", head.speech.span(span.from(), span.to()), hmms, true, List.of());
    }

    private AcousticModel seeded(List<Features> phrases, Progress progress) {
        Set<String> phones = new TreeSet<>(lexicon.phones());
        phones.addAll(List.of(Phones.SILENCE, Phones.CATCH_ALL));
        Gaussian global = FlatStart.globalGaussian(phrases, analysis.dimension(), progress.part(0, 0));
        AcousticModel flat = FlatStart.model(phones, global, VARIANCE_FLOOR, "USER");
        return ShortPause.addRareTo(NoisySilence.in(MappedStart.of(flat, english, map)));
    }
}
