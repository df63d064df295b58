package org.phonarbor.align;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.AlignedUtterance.Flag;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Choice;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Pauses;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Problem;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.AlignmentOptions;

/**
 * Aligns long utterances piece by piece, so that a gap in the text or in the speech moves no other word. A short one is
 * cut only if it fits badly as a whole and well in pieces.
 *
 * @param cutting gives the pieces of each of some utterances
 * @param aligning aligns each of some utterances as a whole
 */
record InPieces(
        TrainedModel model,
        AlignmentOptions options,

        BiFunction<List<Utterance>, Progress, List<List<Piece>>> cutting,
        BiFunction<List<Utterance>, Progress, List<AlignedUtterance>> aligning) {
    private static final double CUTTING_SHARE = 0.4;

    /** A result with a gap is never above doubt, however well the rest fits. */
    private static final double WITH_A_GAP = 0.5;

    private static final double SHORTEST_CUT_SECONDS = 2;

    /** Forcing a longer text on speech that it does not match would take hours, and tell nothing. */
    private static final double LONGEST_FORCED_SECONDS = 120;

    /**
     * Any long recording has some doubtful pieces. Up to this share, they count against it only if they are surely
     * wrong.
     */
    private static final double ODD_SHARE = 0.1;

    private static final double SURELY_WRONG = 0.2;

    private static final Set<Flag> OF_ANY_PIECE =
            Set.of(Flag.UNKNOWN_WORD, Flag.UNTRANSCRIBED, Flag.DOUBTFUL_WORD, Flag.MISSING_WORD);

    List<AlignedUtterance> align(List<Utterance> utterances, Progress progress) {

        boolean mayPause = options.pauses() == Pauses.OPTIONAL;

        List<Utterance> longOnes = utterances.stream().filter(this::isCut).toList();
        double cut = longOnes.isEmpty() ? 0 : CUTTING_SHARE;
        List<AlignedUtterance> first =
                joined(utterances, piecesOf(longOnes, progress.part(0, cut)), progress.part(cut, 0.97));
        Stream<AlignedUtterance> doubtful = first.stream().filter(each -> mayPause && isSuspect(each));
        Map<Utterance, List<Piece>> suspect =
                piecesOf(doubtful.map(AlignedUtterance::utterance).toList(), progress.part(0.97, 0.98));
        suspect.values().removeIf(pieces -> pieces.stream().allMatch(piece -> piece.kind() == Piece.Kind.SPOKEN));
        Map<Utterance, AlignedUtterance> mended =
                joined(List.copyOf(suspect.keySet()), suspect, progress.part(0.98, 1)).stream()
                        .filter(each -> !each.flags().contains(Flag.POOR_FIT))
                        .collect(Collectors.toMap(AlignedUtterance::utterance, each -> each));
        return first.stream()
                .map(each -> mended.getOrDefault(each.utterance(), each))
                .toList();
    }

    /**
     * What the first pass aligns of some utterances: the short ones, and the pieces of the long ones that have a text.
     */
    List<Utterance> partsOf(List<Utterance> utterances, Progress progress) {
        Map<Utterance, List<Piece>> pieces =
                piecesOf(utterances.stream().filter(this::isCut).toList(), progress);
        return utterances.stream()
                .flatMap(each -> pieces.containsKey(each)
                        ? Piece.utterancesOf(each, pieces.get(each)).stream()
                        : Stream.of(each))
                .filter(part -> !Piece.hasNoText(part))
                .toList();
    }

    private boolean isCut(Utterance utterance) {
        return options.pauses() == Pauses.OPTIONAL && Piece.isLong(utterance);
    }

    /** Sound that has no text, as one word and one phone. */
    private static AlignedUtterance withoutText(Utterance utterance) {
        return asOneWord(utterance, Flag.UNTRANSCRIBED, WITH_A_GAP);
    }

    private static AlignedUtterance asOneWord(Utterance utterance, Flag flag, double confidence) {
        Segment word =
                new Segment(0, utterance.seconds(), utterance.transcript().text());
        Segment phone = new Segment(0, utterance.seconds(), Phones.CATCH_ALL);
        return AlignedUtterance.of(
                utterance,
                new Segmentation(List.of(word), List.of(phone), List.of()).mapped(each -> each.withConfidence(0)),
                confidence,
                Set.of(flag),
                word,
                List.of());
    }

    private static boolean isSuspect(AlignedUtterance aligned) {
        Utterance utterance = aligned.utterance();
        return utterance.recording().hasSound()
                && !Piece.isLong(utterance)
                && utterance.seconds() >= SHORTEST_CUT_SECONDS
                && Stream.of(Flag.POOR_FIT, Flag.DRAWN_OUT, Flag.FAILED).anyMatch(aligned.flags()::contains);
    }

    private Map<Utterance, List<Piece>> piecesOf(List<Utterance> utterances, Progress progress) {
        List<List<Piece>> all = utterances.isEmpty() ? List.of() : cutting.apply(utterances, progress);
        Map<Utterance, List<Piece>> pieces = new LinkedHashMap<>();
        IntStream.range(0, all.size())
                .filter(i -> Piece.anySpoken(all.get(i))
                        || (!all.get(i).isEmpty() && utterances.get(i).seconds() > LONGEST_FORCED_SECONDS))
                .forEach(i -> pieces.put(utterances.get(i), all.get(i)));
        return pieces;
    }

    private List<AlignedUtterance> joined(
            List<Utterance> utterances, Map<Utterance, List<Piece>> pieces, Progress progress) {
        List<List<Utterance>> parts = utterances.stream()
                .map(each -> pieces.containsKey(each) ? Piece.utterancesOf(each, pieces.get(each)) : List.of(each))
                .toList();
        List<Utterance> spoken = parts.stream()
                .flatMap(List::stream)
                .filter(part -> !Piece.hasNoText(part))
                .toList();
        Iterator<AlignedUtterance> aligned =
                (spoken.isEmpty() ? List.<AlignedUtterance>of() : aligning.apply(spoken, progress)).iterator();
        List<AlignedUtterance> results = new ArrayList<>();
        for (List<Utterance> own : parts) {
            Utterance whole = utterances.get(results.size());
            List<AlignedUtterance> done = new ArrayList<>();
            own.forEach(part -> done.add(Piece.hasNoText(part) ? withoutText(part) : aligned.next()));
            if (pieces.containsKey(whole)) {
                done.replaceAll(
                        part -> part.aligned().isPresent() ? part : asOneWord(part.utterance(), Flag.POOR_FIT, 0));
                results.add(join(whole, pieces.get(whole), done));
            } else {
                results.add(done.get(0));
            }
        }
        return results;
    }

    private AlignedUtterance join(Utterance whole, List<Piece> pieces, List<AlignedUtterance> parts) {
        if (parts.isEmpty()) {
            return AlignedUtterance.failed(
                    whole,
                    Problem.of("finding.textNotFound", whole.id())
                            .at(whole.transcript().file(), whole.transcript().line()));
        }
        List<Segment> words = new ArrayList<>();
        List<Segment> phones = new ArrayList<>();
        List<Segment> states = new ArrayList<>();
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        List<Choice> choices = new ArrayList<>();
        for (AlignedUtterance part : parts) {
            part.choices()
                    .forEach(choice ->
                            choices.add(choice.shifted(part.utterance().startSeconds() - whole.startSeconds())));
            part.require().words().forEach(word -> words.add(within(whole, part, word)));
            part.require().phones().forEach(phone -> append(phones, within(whole, part, phone)));
            part.require().states().forEach(state -> states.add(within(whole, part, state)));
            for (Flag flag : part.flags()) {
                long having = parts.stream()
                        .filter(other -> other.flags().contains(flag))
                        .count();
                boolean counts = part.confidence() < SURELY_WRONG || having > ODD_SHARE * parts.size();
                if (counts || OF_ANY_PIECE.contains(flag)) {
                    flags.add(flag);
                }
            }
        }
        append(phones, new Segment(whole.seconds(), whole.seconds(), silence()));
        if (pieces.stream().anyMatch(piece -> piece.kind() == Piece.Kind.UNSPOKEN)) {
            flags.add(Flag.UNSPOKEN);
        }
        List<AlignedUtterance> worstFirst =
                parts.stream().sorted(AlignedUtterance.WORST_FIRST).toList();
        AlignedUtterance worst = worstFirst.get(0);
        double confidence = worstFirst
                .get(worst.confidence() < SURELY_WRONG ? 0 : (int) (ODD_SHARE * parts.size()))
                .confidence();
        return new AlignedUtterance(
                whole,
                new Segmentation(words, phones, covering(states, whole.seconds())),
                Math.min(
                        confidence,
                        flags.contains(Flag.UNSPOKEN) || flags.contains(Flag.UNTRANSCRIBED) ? WITH_A_GAP : 1),
                Set.copyOf(flags),
                worst.weakest() == null ? null : within(whole, worst, worst.weakest()),
                parts.stream().flatMap(part -> part.unknownWords().stream()).toList(),
                null,
                new AlignedUtterance.Parts(pieces, parts),
                Authorship.NONE,
                0,
                choices);
    }

    /** What lies between two pieces is silence, and pauses that meet become one. */
    private void append(List<Segment> phones, Segment phone) {
        Segment last = phones.isEmpty() ? new Segment(0, 0, "") : phones.get(phones.size() - 1);
        boolean afterPause = !phones.isEmpty() && Phones.isPause(last.text());
        if (afterPause) {
            double end = Phones.isPause(phone.text()) ? phone.end() : phone.start();
            phones.set(phones.size() - 1, last.at(last.start(), end, last.uncertainty()));
        } else if (phone.start() > last.end() + 1e-6) {
            phones.add(new Segment(last.end(), phone.start(), silence()));
            append(phones, phone);
            return;
        }
        if (!(afterPause && Phones.isPause(phone.text())) && phone.seconds() > 0) {
            phones.add(phone);
        }
    }

    private static List<Segment> covering(List<Segment> states, double seconds) {
        List<Segment> covering = new ArrayList<>();
        for (Segment state : states) {
            int next = covering.size() + 1;
            double end = next == states.size() ? seconds : states.get(next).start();
            covering.add(state.at(next == 1 ? 0 : state.start(), end, state.uncertainty()));
        }
        return covering;
    }

    /** Times are rounded, so that the end of one piece is exactly the start of the next. */
    private static Segment within(Utterance whole, AlignedUtterance part, Segment segment) {
        double offset = part.utterance().startSeconds() - whole.startSeconds();
        DoubleUnaryOperator moved = time -> Math.min(whole.seconds(), Math.rint((offset + time) * 1e7) / 1e7);
        return segment.at(
                moved.applyAsDouble(segment.start()), moved.applyAsDouble(segment.end()), segment.uncertainty());
    }

    private String silence() {
        return model.hmms().hmms().pauseStyle() == PauseStyle.IPA ? Phones.SHORT_PAUSE : Phones.SILENCE;
    }
}
