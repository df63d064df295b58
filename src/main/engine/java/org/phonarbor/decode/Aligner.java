package org.phonarbor.decode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.phonarbor.decode.Alignment.PhoneSpan;
import org.phonarbor.decode.Alignment.StateSpan;
import org.phonarbor.decode.Alignment.WordSpan;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.progress.Progress;

/**
 * Forced alignment: the {@link Viterbi} path through the network of one transcript, which also chooses among its
 * pronunciations and optional pauses. A word without a pronunciation becomes one {@link Phones#CATCH_ALL}. Each thread
 * needs its own.
 */
public final class Aligner {
    private final AcousticModel model;
    private final List<Double> widths;
    private final Pauses pauses;
    private final boolean pauseBeforeEnd;
    private final FrameBlocks frames = new FrameBlocks();
    private final Viterbi viterbi;

    /** The aligner of training: the last word is followed by exactly one silence. */
    public Aligner(AcousticModel model, Beam beam, Progress progress) {
        this(model, beam.widths(), Pauses.EDGES, false, progress);
    }

    /** @param widths the beams to try, until one leaves a path */
    public Aligner(AcousticModel model, List<Double> widths, Pauses pauses, Progress progress) {
        this(model, widths, pauses, model.hmms().pauseStyle() == PauseStyle.SIL, progress);
    }

    private Aligner(
            AcousticModel model, List<Double> widths, Pauses pauses, boolean pauseBeforeEnd, Progress progress) {
        this.model = model;
        this.widths = List.copyOf(widths);
        this.pauses = pauses;
        this.pauseBeforeEnd = pauseBeforeEnd;
        viterbi = new Viterbi(model, frames, progress);
    }

    /**
     * An aligner for learning from any speech: pauses are optional, and a wide beam follows a narrow one that fails.
     */
    public static Aligner lenient(AcousticModel model, Progress progress) {
        return new Aligner(model, List.of(400.0, 6400.0), Pauses.OPTIONAL, progress);
    }

    /** Aligns a transcript with its frames; empty if no path fits within the widest beam. */
    public Optional<Alignment> align(List<Word> words, FrameSource speech) {
        return alignAny(Branch.only(words), speech);
    }

    /** The same for a transcript that is a row of forks, of each of which the path takes one branch. */
    public Optional<Alignment> alignAny(List<List<Branch>> forks, FrameSource speech) {
        speech.readInto(frames);
        TranscriptGraph transcript = new TranscriptGraph(model, forks, pauses, pauseBeforeEnd);
        Network network = transcript.network();
        return viterbi.bestPath(network, widths).map(path -> {
            List<Integer> passed = path.steps().stream()
                    .map(step -> network.labels[step.node()])
                    .distinct()
                    .toList();
            List<String> labels = passed.stream()
                    .map(label -> transcript.unitOf(label).phone())
                    .toList();
            List<PhoneSpan> phones = phonesOf(transcript, network, path.steps(), triphonesOf(passed, labels));
            return new Alignment(
                    wordsOf(transcript.words(), phones), phones, path.width() > widths.get(0), labels, path.score());
        });
    }

    /** The triphone of each label on the path. A dropped vowel has none, but is its neighbours' context. */
    private Map<Integer, Triphone> triphonesOf(List<Integer> passed, List<String> labels) {
        Iterator<Triphone> contexts = model.hmms().triphonesOf(labels).iterator();
        Map<Integer, Triphone> triphones = new HashMap<>();
        for (int i = 0; i < passed.size(); i++) {
            if (!Phones.isDropped(labels.get(i))) {
                triphones.put(passed.get(i), contexts.next());
            }
        }
        return triphones;
    }

    /** Turns the traceback, which lists each HMM's states and then its exit, into phones. */
    private static List<PhoneSpan> phonesOf(
            TranscriptGraph transcript, Network network, List<Traceback.Step> steps, Map<Integer, Triphone> triphones) {
        // Each label occurs once on the path, except the catch-all's, whose phones are joined into one.
        Map<Integer, List<StateSpan>> visited = new LinkedHashMap<>();
        for (int i = 0; i + 1 < steps.size(); i++) {
            Traceback.Step step = steps.get(i);
            Traceback.Step next = steps.get(i + 1);
            if (network.states[step.node()] != Network.NON_EMITTING) {

                // The transition into an HMM counts towards its first state's score.
                boolean first = i > 0 && network.states[steps.get(i - 1).node()] == Network.NON_EMITTING;
                double before = i == 0 ? 0 : steps.get(first ? i - 1 : i).score();
                int node = step.node();
                double score = next.score() - before;
                StateSpan span =
                        new StateSpan(network.states[node], network.positions[node], step.frame(), next.frame(), score);
                visited.computeIfAbsent(network.labels[node], label -> new ArrayList<>())
                        .add(span);
            }
        }

        List<PhoneSpan> phones = new ArrayList<>();
        visited.forEach((label, states) -> {
            TranscriptGraph.Unit unit = transcript.unitOf(label);
            phones.add(new PhoneSpan(
                    requireNonNull(triphones.get(label)),
                    unit.word(),
                    List.copyOf(states),
                    unit.written(),
                    unit.variant()));
        });
        return List.copyOf(phones);
    }

    private static List<WordSpan> wordsOf(List<Word> words, List<PhoneSpan> phones) {
        Map<Integer, WordSpan> spans = new LinkedHashMap<>();
        for (PhoneSpan phone : phones) {
            if (phone.word() >= 0) {
                int start = spans.containsKey(phone.word())
                        ? spans.get(phone.word()).start()
                        : phone.start();
                spans.put(
                        phone.word(),
                        new WordSpan(
                                words.get(phone.word()).spelling(), start, phone.end(), phone.word(), phone.variant()));
            }
        }
        return List.copyOf(spans.values());
    }
}
