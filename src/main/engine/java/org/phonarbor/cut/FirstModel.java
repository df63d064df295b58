package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.TandemFeatures;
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
 * Learns monophones from recordings that nobody has cut, in order to cut them. The phones start from the English ones
 * that are like them, on {@link TandemFeatures}. That keeps the text in step, where a flat start would drift by many
 * seconds. The first rounds force the whole text on the speech, since a model that is still poor would find gaps in any
 * noise. The last leaves out what the text lacks.
 */
public record FirstModel(AcousticModel english, PhoneMap map, Lexicon lexicon, Pruning pruning, Workers workers) {
    private static final double HEAD_SECONDS = 300;
    private static final double ENOUGH_SECONDS = 900;

    private static final int ROUNDS = 3;
    private static final int ITERATIONS = 2;
    private static final double BEAM = 200;
    private static final double VARIANCE_FLOOR = 0.01;
    private static final double PRIOR_FRAMES = 100;

    /** The start of an utterance, or all of it. */
    private record Head(Utterance utterance, CutText text, Phrases speech, double share) {
        /** As much of the text as it can hold. */
        List<Word> words() {
            List<Word> all = text.words();
            return all.subList(0, (int) Math.min(all.size(), 2 * share * all.size() + 100));
        }
    }

    /**
     * Learns from the starts of some long utterances, and from some short ones if there are any.
     *
     * @param earlier as for a {@link Cutter}
     */
    public Cutter cutterFor(
            List<Utterance> longOnes,
            List<Utterance> shortOnes,
            Function<Utterance, List<Piece>> earlier,
            Progress progress) {
        // Recordings that end within their heads are held in step at both ends.
        double each = Math.max(HEAD_SECONDS, ENOUGH_SECONDS / 1.5 / longOnes.size());
        Hearing hearing = Hearing.tandem();
        List<Head> heads = headsOf(spread(longOnes, each), each, hearing, progress.part(0, 0.2));
        List<Head> whole = headsOf(spread(shortOnes, each), each, hearing, progress.part(0.2, 0.2));
        if (heads.isEmpty() && whole.isEmpty()) {
            throw Problem.of("stage.nothingAligned", "flat")
                    .in(longOnes.get(0).recording().file())
                    .toException();
        }
        Cutter cutter = new Cutter(learnt(heads, whole, progress.part(0.2, 1)), hearing, lexicon, earlier);
        heads.stream().filter(head -> head.share == 1).forEach(head -> cutter.hasHeard(head.utterance, head.speech));
        return cutter;
    }

    private List<Head> headsOf(List<Utterance> utterances, double seconds, Hearing hearing, Progress progress) {
        Function<Utterance, Head> headOf = utterance -> {
            Audio sound = utterance.read(hearing.clock().sampleRate());
            Phrases speech = Phrases.of(sound, seconds, "", hearing, progress);
            return new Head(utterance, new CutText(utterance, lexicon), speech, Math.min(1, seconds / sound.seconds()));
        };
        return Cutter.fitting(workers, utterances, hearing).map(utterances, headOf, progress).stream()
                .filter(head -> head.speech.frames() > 0 && head.text.hasKnownWord())
                .toList();
    }

    private AcousticModel learnt(List<Head> heads, List<Head> shortOnes, Progress progress) {
        BaumWelch baumWelch = new BaumWelch(pruning, workers);
        AcousticModel model = seeded();
        List<Placement> placements = List.of();
        List<Integer> numbers = IntStream.range(0, heads.size()).boxed().toList();
        for (int round = 0; round < ROUNDS; round++) {
            Progress part = progress.part((double) round / ROUNDS, (round + 1.0) / ROUNDS);
            AcousticModel known = model;
            List<Placement> earlier = placements;
            Function<Integer, Placement> place = round == 0
                    ? h -> Placement.forced(
                            known, heads.get(h).words(), heads.get(h).speech, heads.get(h).share == 1, BEAM, part)
                    : round < ROUNDS - 1
                            ? h -> earlier.get(h).under(known, heads.get(h).words(), part)
                            : h -> new WordFinder(known, heads.get(h).words(), heads.get(h).speech, part).find();
            placements = workers.map(numbers, place, part.part(0, 0.7));
            List<Example> examples = new ArrayList<>();
            for (int h = 0; h < heads.size(); h++) {
                examples.addAll(examplesIn(heads.get(h), placements.get(h), model));
            }
            for (Head head : shortOnes) {
                examples.add(exampleOf(
                        head,
                        new Span(0, head.speech.frames(), 0, head.text.words().size()),
                        model));
            }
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

    private static List<Example> examplesIn(Head head, Placement placement, AcousticModel model) {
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

    private AcousticModel seeded() {
        Set<String> phones = new TreeSet<>(lexicon.phones());
        phones.addAll(List.of(Phones.SILENCE, Phones.CATCH_ALL));
        Gaussian global = english.stateOf(english.hmms().get(Phones.CATCH_ALL), 0)
                .streams()
                .get(0)
                .pooled();
        AcousticModel flat = FlatStart.model(phones, global, VARIANCE_FLOOR, "USER");
        return ShortPause.addRareTo(NoisySilence.in(MappedStart.of(flat, english, map)));
    }
}
