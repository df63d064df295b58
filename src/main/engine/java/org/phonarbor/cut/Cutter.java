package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleToLongFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.cut.Placement.Stretch;
import org.phonarbor.feature.Analysis;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.Limits;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Script;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;
import org.phonarbor.progress.Workers;

/** Cuts a long utterance into short ones at its pauses, and sets apart speech with no text and text with no speech. */
public final class Cutter {
    /** With less found, the text is not this recording's, or the model does not know its speech. */
    private static final double LEAST_FOUND = 0.25;

    private static final double CLEAR_PAUSE_SECONDS = 0.3;
    private static final double SHORT_PAUSE_SECONDS = 0.1;
    private static final double SHORTEST_SECONDS = 1;
    private static final double LONG_EVENT_SECONDS = 0.5;
    private static final double USUAL_SECONDS = 8;
    private static final double LONGEST_SECONDS = 20;

    /** The most of a pause that stays with the speech beside it. */
    private static final double MARGIN_SECONDS = 0.2;

    private final AcousticModel model;
    private final Hearing hearing;
    private final Lexicon lexicon;
    private final Map<Utterance, Placement> placed = new HashMap<>();
    private final Function<Utterance, List<Piece>> earlier;

    public Cutter(AcousticModel model, Analysis analysis, Lexicon lexicon) {
        this(model, Hearing.of(model, analysis), lexicon, utterance -> List.of());
    }

    /**
     * @param earlier how an utterance was cut before its text was changed; a piece that still has its words stays one
     */
    public Cutter(AcousticModel model, Hearing hearing, Lexicon lexicon, Function<Utterance, List<Piece>> earlier) {
        this.earlier = earlier;
        this.model = model;
        this.hearing = hearing;
        this.lexicon = lexicon;
    }

    /**
     * The pieces of each utterance, in order. One that cannot be read or searched has none, and one whose text is not
     * found has no spoken one.
     */
    public List<List<Piece>> cut(List<Utterance> utterances, Workers workers, Progress progress) {
        Map<Recording, List<Utterance>> byRecording = utterances.stream()
                .collect(Collectors.groupingBy(Utterance::recording, LinkedHashMap::new, Collectors.toList()));

        Map<Utterance, List<Piece>> pieces = new ConcurrentHashMap<>();
        Function<List<Utterance>, Boolean> cutAll = own -> {
            SoftList<Audio> sound = new SoftList<>(
                    1, first -> own.get(0).recording().readFor(hearing.clock().sampleRate()));
            own.forEach(each -> pieces.put(each, cutIfAble(each, () -> each.within(sound.get(0)), progress)));
            return true;
        };
        fitting(workers, utterances, hearing).map(List.copyOf(byRecording.values()), cutAll, progress);
        return utterances.stream()
                .map(each -> pieces.getOrDefault(each, List.of()))
                .toList();
    }

    /** As many threads as can each hold the longest recording. */
    static Workers fitting(Workers workers, List<Utterance> utterances, Hearing hearing) {
        double longest = utterances.stream()
                .mapToDouble(each -> each.recording().info().seconds())
                .max()
                .orElse(0);
        double fitInMemory =
                Limits.soundBytes() / (1.5 * (longest * hearing.clock().sampleRate() * Float.BYTES) + 1);
        return new Workers((int) Math.max(1, Math.min(workers.threads(), fitInMemory)));
    }

    /** Spares searching an utterance again. */
    void hasPlaced(Utterance utterance, Placement placement) {
        placed.put(utterance, placement);
    }

    /** Cuts one utterance, given its own sound. */
    public List<Piece> cutIfAble(Utterance utterance, Supplier<Audio> sound, Progress progress) {
        try {
            return cut(utterance, sound, progress);
        } catch (InputException reportedWhereItIsAligned) {
            return List.of();
        }
    }

    private List<Piece> cut(Utterance utterance, Supplier<Audio> sound, Progress progress) {
        CutText text = new CutText(utterance, lexicon);
        if (!model.hmms().phones().contains(model.hmms().pauseStyle().closing()) || !text.hasKnownWord()) {
            return List.of();
        }
        Placement placement = placed.get(utterance);
        if (placement == null) {
            Phrases speech = Phrases.of(sound.get(), Double.POSITIVE_INFINITY, utterance.speaker(), hearing, progress);
            if (speech.frames() == 0) {
                return List.of();
            }
            placement = new WordFinder(model, text.words(), speech, progress).find();
        }
        if (placement.foundShare() < LEAST_FOUND) {
            String all = utterance.transcript().text();
            return List.of(
                    new Piece(Piece.Kind.UNSPOKEN, utterance.start(), utterance.start(), utterance.speaker(), all));
        }

        return piecesOf(
                grouped(placement, text, keptIn(placement, text, utterance)), utterance, text, placement.speech());
    }

    /** The earlier pieces that still hold the same words, as the word after the last of each by its first. */
    private Map<Integer, Integer> keptIn(Placement placement, CutText text, Utterance whole) {
        NavigableMap<Long, Span> words = new TreeMap<>();
        for (Stretch word : placement.stretches()) {
            if (word.placed()) {
                double middle = placement
                        .speech()
                        .startOf((word.span().from() + word.span().to()) / 2);
                words.put(
                        whole.start()
                                + Math.round(middle * whole.recording().info().sampleRate()),
                        word.span());
            }
        }
        Map<Integer, Integer> kept = new HashMap<>();
        for (Piece piece : earlier.apply(whole)) {
            words.subMap(piece.start(), piece.end()).values().stream()
                    .reduce(Span::through)
                    .filter(own -> text.between(own.firstWord(), own.endWord()).equals(piece.text()))
                    .ifPresent(own -> kept.put(own.firstWord(), own.endWord()));
        }
        return kept;
    }

    /** Joins the words into utterances. */
    static List<Stretch> grouped(Placement placement, CutText text, Map<Integer, Integer> kept) {
        List<Stretch> all = placement.stretches();
        List<Stretch> groups = new ArrayList<>();
        for (int first = 0, end; first < all.size(); first = end) {
            Stretch start = all.get(first);
            end = first + 1;
            int last = kept.getOrDefault(start.span().firstWord(), Integer.MAX_VALUE);
            String speaker = text.speakerOf(start.span().firstWord());
            while (start.kind() == Piece.Kind.SPOKEN
                    && end < all.size()
                    && all.get(end).kind() == Piece.Kind.SPOKEN) {
                int word = all.get(end).span().firstWord();
                if (word >= last
                        || kept.containsKey(word)
                        || !text.speakerOf(word).equals(speaker)) {
                    break;
                }
                end++;
            }
            if (last == Integer.MAX_VALUE) {
                split(all.subList(first, end), placement, groups);
            } else {
                groups.add(joined(all.subList(first, end)));
            }
        }
        return groups;
    }

    /** Cutting at the longest pause first makes each cut depend only on what lies near it. */
    private static void split(List<Stretch> run, Placement placement, List<Stretch> groups) {
        Phrases speech = placement.speech();
        Span first = run.get(0).span();
        Span last = run.get(run.size() - 1).span();
        double seconds = (last.to() - first.from()) / speech.framesPerSecond();
        int cut = 0;
        double longest = -1;
        for (int i = 1; i < run.size(); i++) {
            Stretch before = run.get(i - 1);
            Stretch after = run.get(i);
            int shorter = Math.min(
                    before.span().to() - first.from(), last.to() - after.span().from());
            // A doubtful stretch stays whole if it can, so that a better model may move its words.
            boolean mayCut = (before.placed() && after.placed()) || seconds > Piece.LONG_SECONDS;
            double pause = speech.startOf(after.span().from())
                    - speech.endOf(before.span().to() - 1);
            // A long event is a piece by itself, as the words beside it would slip into it.
            pause += isLongEvent(before, placement) || isLongEvent(after, placement) ? CLEAR_PAUSE_SECONDS : 0;
            if (mayCut && (shorter >= SHORTEST_SECONDS * speech.framesPerSecond() || pause >= CLEAR_PAUSE_SECONDS)) {
                // Of equal pauses, the one nearest the middle keeps the recursion shallow.
                pause += 1e-4 * Math.min(i, run.size() - i) / run.size();
                cut = pause > longest ? i : cut;
                longest = Math.max(pause, longest);
            }
        }

        double enough = seconds > USUAL_SECONDS ? SHORT_PAUSE_SECONDS : CLEAR_PAUSE_SECONDS;
        if (cut > 0 && (longest >= enough || seconds > LONGEST_SECONDS)) {
            split(run.subList(0, cut), placement, groups);
            split(run.subList(cut, run.size()), placement, groups);
        } else {
            groups.add(joined(run));
        }
    }

    private static boolean isLongEvent(Stretch word, Placement placement) {
        return placement.holes().chain().isEvent(word.span().firstWord())
                && word.span().frames()
                        > LONG_EVENT_SECONDS * placement.speech().framesPerSecond();
    }

    private static Stretch joined(List<Stretch> run) {
        Span span = run.get(0).span().through(run.get(run.size() - 1).span());
        return new Stretch(run.get(0).kind(), span, run.stream().allMatch(Stretch::placed));
    }

    private static List<Piece> piecesOf(List<Stretch> groups, Utterance whole, CutText text, Phrases speech) {
        double rate = whole.recording().info().sampleRate();
        // Whole hundredths of a second keep the frames of a piece where they would lie with any other cut.
        DoubleToLongFunction sample =
                seconds -> Math.min(whole.end(), whole.start() + Math.round(Math.rint(100 * seconds) / 100 * rate));
        List<Piece> pieces = new ArrayList<>();
        double reached = 0;
        for (int i = 0; i < groups.size(); i++) {
            Span span = groups.get(i).span();
            Piece.Kind kind = groups.get(i).kind();
            double start = reached;
            if (kind != Piece.Kind.UNSPOKEN) {
                start = Math.max(reached, speech.startOf(span.from()) - MARGIN_SECONDS);
                double end = speech.endOf(span.to() - 1);
                double next = groups.subList(i + 1, groups.size()).stream()
                        .filter(later -> later.kind() != Piece.Kind.UNSPOKEN)
                        .findFirst()
                        .map(later -> speech.startOf(later.span().from()))
                        .orElse(Double.MAX_VALUE);
                reached = Math.min(end + MARGIN_SECONDS, (end + next) / 2);
            }
            long from = sample.applyAsLong(start);
            long to = sample.applyAsLong(reached);
            String words =
                    kind == Piece.Kind.UNTRANSCRIBED ? Script.NO_TEXT : text.between(span.firstWord(), span.endWord());
            pieces.add(new Piece(
                    from < to ? kind : Piece.Kind.UNSPOKEN, from, to, text.speakerOf(span.firstWord()), words));
        }
        return pieces;
    }
}
