package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.TandemFeatures;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.train.BaumWelch;
import org.phonarbor.train.Example;
import org.phonarbor.train.MappedStart;
import org.phonarbor.train.Pruning;

/**
 * Learns monophones from recordings that nobody has cut, in order to cut them. The phones start from the English ones
 * that are like them, on {@link TandemFeatures}. That keeps the text in step, where a flat start would drift by many
 * seconds. The first rounds force the whole text on the speech, since a model that is still poor would find gaps in any
 * noise. Only then are the gaps sought.
 */
public record FirstModel(AcousticModel english, PhoneMap map, Lexicon lexicon, Pruning pruning, Workers workers) {
    private static final double HEAD_SECONDS = 300;
    private static final double ENOUGH_SECONDS = 900;

    private static final int FORCED_ROUNDS = 2;

    /** With a larger share in gaps, the forced rounds have taught much that is wrong, so the model learns once more. */
    private static final double FEW_GAPS = 0.04;

    private static final int ITERATIONS = 3;
    private static final double BEAM = 150;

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
        AcousticModel model = MappedStart.untrained(lexicon.phones(), english, map);
        List<Placement> placements = List.of();
        for (int round = 0; round < FORCED_ROUNDS; round++) {
            Progress part = progress.part(0.2 + 0.4 * round / FORCED_ROUNDS, 0.2 + 0.4 * (round + 1) / FORCED_ROUNDS);
            placements = forced(heads, placements, model, part);
            model = learnt(model, heads, placements, whole, part.part(1, 1));
        }
        AcousticModel known = model;
        placements = workers.map(
                heads,
                head -> new WordFinder(known, head.words(), head.speech, progress).find(),
                progress.part(0.6, 1));
        if (heads.stream().anyMatch(head -> head.share < 1)
                || placements.stream()
                                .mapToDouble(Placement::gapShare)
                                .average()
                                .orElse(0)
                        > FEW_GAPS) {
            return new Cutter(learnt(model, heads, placements, whole, progress.part(1, 1)), hearing, lexicon, earlier);
        }
        Cutter cutter = new Cutter(model, hearing, lexicon, earlier);
        for (int h = 0; h < heads.size(); h++) {
            cutter.hasPlaced(heads.get(h).utterance, placements.get(h));
        }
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

    /** @param earlier where the words lay in the round before; empty in the first */
    private List<Placement> forced(List<Head> heads, List<Placement> earlier, AcousticModel model, Progress progress) {
        Function<Integer, Placement> place = number -> {
            Head head = heads.get(number);
            return earlier.isEmpty()
                    ? Placement.forced(model, head.words(), head.speech, head.share == 1, BEAM, progress)
                    : earlier.get(number).under(model, head.words(), progress);
        };
        return workers.map(IntStream.range(0, heads.size()).boxed().toList(), place, progress);
    }

    private AcousticModel learnt(
            AcousticModel earlier,
            List<Head> heads,
            List<Placement> placements,
            List<Head> shortOnes,
            Progress progress) {
        List<Example> examples = new ArrayList<>();
        for (int h = 0; h < heads.size(); h++) {
            examples.addAll(examplesIn(heads.get(h), placements.get(h), earlier));
        }
        for (Head head : shortOnes) {
            examples.add(exampleOf(
                    head, new Span(0, head.speech.frames(), 0, head.text.words().size()), earlier));
        }
        BaumWelch baumWelch = new BaumWelch(pruning, workers);
        AcousticModel model = earlier;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            model = baumWelch
                    .iterate(model, examples, 1, PRIOR_FRAMES, progress)
                    .next();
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
}
