package org.phonarbor.align;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.EachSpeaker;
import org.phonarbor.apply.Known;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Dialogue;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.cut.Cutter;
import org.phonarbor.feature.Features;
import org.phonarbor.format.htk.StoredFeatures;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.AlignmentOptions;
import org.phonarbor.speech.SpeechRun;

/**
 * Aligns utterances of a corpus, with the user's corrections. Each gets the same result whichever others are aligned
 * with it, since a model is always adapted to the same utterances of its {@link Voice}.
 */
public final class SpeechAligner {
    private static final double MODEL_SHARE = 0.97;

    private final TrainedModel model;
    private final AlignmentOptions options;
    private final Known known;
    private final Workers workers;
    private final EachSpeaker speakers;
    private final InPieces inPieces;
    private final HabitSample habits;
    private final Map<Voice, List<Utterance>> byVoice = new HashMap<>();
    private final Map<Voice, SoftReference<TrainedModel>> adapted = new HashMap<>();
    private final Map<Utterance, List<Piece>> cuts = new HashMap<>();

    /** @param corpus all the speech that there is to adapt to */
    public SpeechAligner(
            TrainedModel model, List<Utterance> corpus, AlignmentOptions options, Known known, Workers workers) {
        this.model = model;
        this.options = options;
        this.known = known;
        this.workers = workers;
        speakers = new EachSpeaker(model, options.speakers(), known, workers);
        inPieces = new InPieces(model, options, this::cut, this::alignParts);
        habits = new HabitSample(corpus, model.dictionary(), inPieces::partsOf, this::listen);
        for (Utterance each : options.speakers().isPerSpeaker() ? corpus : List.<Utterance>of()) {
            Set<String> names = new HashSet<>(Set.of(each.speaker()));
            each.transcript().turns().forEach(turn -> names.add(turn.speaker()));
            names.forEach(name -> byVoice.computeIfAbsent(voiceOf(name, each), first -> new ArrayList<>())
                    .add(each));
        }
    }

    /** Never fails for a fault of an utterance: its result then names it. */
    public List<AlignedUtterance> align(List<Utterance> utterances, Progress progress) {
        Map<Utterance, AlignedUtterance> results = new IdentityHashMap<>();
        Map<Utterance, Annotation> drafts = Collections.synchronizedMap(new IdentityHashMap<>());
        List<Optional<AlignedUtterance>> settled = workers.map(
                utterances,
                each -> {
                    try {
                        Optional<Annotation> correction = known.correctionOf(each);
                        correction
                                .filter(own -> !own.authorship().accepted())
                                .ifPresent(draft -> drafts.put(each, draft));
                        return correction
                                .filter(own -> own.authorship().accepted())
                                .map(own -> asWritten(AlignedUtterance.accepted(each, own)));
                    } catch (InputException damaged) {
                        return Optional.of(AlignedUtterance.failed(each, damaged.first()));
                    }
                },
                progress.part(0, 0));
        IntStream.range(0, utterances.size())
                .forEach(i -> settled.get(i).ifPresent(result -> results.put(utterances.get(i), result)));
        List<Utterance> open =
                utterances.stream().filter(each -> !results.containsKey(each)).toList();
        List<AlignedUtterance> own = inPieces.align(open, progress.part(0, MODEL_SHARE));
        IntStream.range(0, open.size()).forEach(i -> results.put(open.get(i), own.get(i)));
        List<Utterance> edited = open.stream().filter(drafts::containsKey).toList();
        List<AlignedUtterance> overlaid = withModels(
                edited,
                theirs -> () -> (utterance, features) -> {
                    Supplier<Realignment> again = () -> new Realignment(
                            theirs, utterance, featuresOf(theirs, utterance, features, progress), progress);
                    return overlaid(
                            requireNonNull(results.get(utterance)),
                            requireNonNull(drafts.get(utterance)),
                            new SoftList<>(1, first -> again.get()));
                },
                progress.part(MODEL_SHARE, 1));
        IntStream.range(0, edited.size()).forEach(i -> results.put(edited.get(i), overlaid.get(i)));
        return utterances.stream()
                .map(each -> requireNonNull(results.get(each)))
                .toList();
    }

    /** Places an annotation's boundaries again between two times, with its speaker's model. */
    public Annotation realign(Utterance utterance, Annotation given, double from, double to, Progress progress) {
        Function<TrainedModel, Supplier<SpeechRun.Worker<Annotation>>> work = theirs -> () -> (same, features) ->
                new Realignment(theirs, utterance, featuresOf(theirs, utterance, features, progress), progress)
                        .of(given, from, to);
        return withModels(List.of(utterance), work, progress).get(0);
    }

    /** Where the model finds no alignment, the user's stands as it is. */
    private AlignedUtterance overlaid(AlignedUtterance own, Annotation draft, List<Realignment> again) {
        Optional<Segmentation> segments = own.aligned();
        if (segments.isEmpty()) {
            boolean fits = draft.segments().hasWordsOf(own.utterance().transcript(), model.dictionary());
            return fits ? asWritten(own.edited(draft, draft.digest())) : own;
        }
        Overlay.Placer placer = (annotation, from, to) -> again.get(0).of(annotation, from, to);
        return own.edited(Overlay.of(draft, segments.get(), model.dictionary(), placer), draft.digest());
    }

    private <R> List<R> withModels(
            List<Utterance> parts, Function<TrainedModel, Supplier<SpeechRun.Worker<R>>> work, Progress progress) {
        return parts.isEmpty() ? List.of() : speakers.withModels(parts, this::voiceOf, this::modelFor, work, progress);
    }

    private Voice voiceOf(Utterance utterance) {
        return voiceOf(utterance.speaker(), utterance);
    }

    private Voice voiceOf(String speaker, Utterance utterance) {
        return isSampled() ? Voice.automatic(speaker, utterance) : new Voice(speaker, null);
    }

    /** Adaptation that nobody asked for takes only the speech that it needs. */
    private boolean isSampled() {
        return options.speakers().automatic() && !options.speakers().constrained();
    }

    private List<Utterance> neededOf(List<Utterance> speech) {
        return isSampled() ? Voice.sampleOf(speech) : speech;
    }

    private TrainedModel modelFor(List<Utterance> some, Progress progress) {
        Voice voice = voiceOf(some.get(0));
        TrainedModel theirs =
                adapted.getOrDefault(voice, new SoftReference<>(null)).get();
        if (theirs == null) {
            List<Utterance> speech = neededOf(byVoice.getOrDefault(voice, some));
            theirs = known.adaptedTo(voice.speaker(), speech, () -> adaptedTo(voice.speaker(), speech, progress))
                    .with(model.dictionary());
            adapted.put(voice, new SoftReference<>(theirs));
        }
        return theirs;
    }

    private TrainedModel adaptedTo(String speaker, List<Utterance> speech, Progress progress) {
        List<Utterance> own = neededOf(inPieces.partsOf(speech, progress.part(0, 0)).stream()
                .filter(part -> part.speaker().equals(speaker))
                .toList());
        Function<Utterance, List<Word>> words =
                each -> model.dictionary().wordsOf(each.transcript().text());
        return own.isEmpty() || (isSampled() && model.hmms().isDiscrete())
                ? model
                : speakers.modelFor(own, () -> words, progress);
    }

    private List<List<Piece>> cut(List<Utterance> utterances, Progress progress) {
        Cutter cutter = new Cutter(model.hmms(), model.analysis(), model.dictionary());
        for (Utterance each : utterances) {
            if (!cuts.containsKey(each)) {
                known.soundOf(each).ifPresent(sound -> cuts.put(each, cutter.cutIfAble(each, () -> sound, progress)));
            }
        }
        List<Utterance> unread =
                utterances.stream().filter(each -> !cuts.containsKey(each)).toList();
        List<List<Piece>> pieces = unread.isEmpty() ? List.of() : cutter.cut(unread, workers, progress);
        IntStream.range(0, unread.size()).forEach(i -> cuts.put(unread.get(i), pieces.get(i)));
        return utterances.stream().map(each -> requireNonNull(cuts.get(each))).toList();
    }

    private List<AlignedUtterance> alignParts(List<Utterance> parts, Progress progress) {
        habits.learnFor(parts, progress.part(0, 0));
        return withModels(
                parts,
                theirs -> () -> {
                    UtteranceAligner aligner = new UtteranceAligner(theirs, options, progress);
                    return (utterance, analysed) -> asWanted(aligner.align(
                            utterance, habits.of(utterance), () -> featuresOf(theirs, utterance, analysed, progress)));
                },
                progress);
    }

    /** The model is not adapted for this, since a sample of the corpus may have every voice in it. */
    private List<List<Habits.Evidence>> listen(List<Utterance> sample, Progress progress) {
        Supplier<SpeechRun.Worker<List<Habits.Evidence>>> newWorker = () -> {
            UtteranceAligner aligner = new UtteranceAligner(model, options, progress);
            return (utterance, analysed) ->
                    aligner.evidenceIn(utterance, () -> featuresOf(model, utterance, analysed, progress));
        };
        return SpeechRun.map(sample, model.pipeline(), newWorker, workers, progress);
    }

    private Features featuresOf(
            TrainedModel theirs, Utterance utterance, Supplier<Features> analysed, Progress progress) {
        return known.featuresOf(utterance, theirs.analysis())
                .map(kept -> theirs.hmms().transforms().apply(kept, utterance.speaker()))
                .or(() -> known.soundOf(utterance)
                        .map(sound -> StoredFeatures.through(theirs.pipeline(), utterance, () -> sound, progress)))
                .orElseGet(analysed);
    }

    /** The user's own alignment, with its labels as the text and the dictionary have them now. */
    private AlignedUtterance asWritten(AlignedUtterance result) {
        Segmentation given = result.require();
        return asWanted(new Dialogue(result.utterance().transcript(), model.dictionary())
                .tokensOf(given.words())
                .map(tokens -> result.with(new Stretches(given).writtenAs(tokens, options.typed())))
                .orElse(result));
    }

    private AlignedUtterance asWanted(AlignedUtterance result) {
        return options.states() ? result : result.withoutStates();
    }
}
