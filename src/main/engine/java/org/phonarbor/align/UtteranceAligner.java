package org.phonarbor.align;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Choice;
import org.phonarbor.corpus.Dialogue;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.decode.BoundaryPlacer;
import org.phonarbor.decode.Misfit;
import org.phonarbor.decode.Pauses;
import org.phonarbor.decode.ShortPhones;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Script;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.AlignmentOptions;
import org.phonarbor.speech.SpeechRun;

/** Aligns utterances and judges the results. Each thread needs its own. */
public final class UtteranceAligner {

    private final AcousticModel model;
    private final Analysis.Frames frames;
    private final Analysis analysis;
    private final Lexicon lexicon;
    private final Aligner aligner;
    private final ReadingSearch search;
    private final boolean typed;
    private final Misfit misfit;
    private final MissingWords missing;
    private final BoundaryPlacer placer;
    private final BoundaryModel learnt;
    private final boolean byPosterior;
    private final boolean seeksMissing;

    public UtteranceAligner(TrainedModel trained, AlignmentOptions options, Progress progress) {
        model = options.byPosterior() ? ShortPhones.allowedIn(trained.hmms()) : trained.hmms();
        analysis = trained.analysis();
        frames = analysis.frames();
        lexicon = trained.dictionary();
        aligner = new Aligner(model, options.beams(), options.pauses(), progress);
        search = new ReadingSearch(aligner, model);
        typed = options.typed();
        seeksMissing = options.byPosterior() && options.pauses() == Pauses.OPTIONAL;
        misfit = new Misfit(model, progress);
        missing = new MissingWords(aligner, misfit, model, frames.shiftMs());
        placer = new BoundaryPlacer(model, analysis, progress);
        learnt = trained.boundaries();
        byPosterior = options.byPosterior() || !learnt.isEmpty();
    }

    /** Never fails for a fault of the utterance: the result then names it. */
    public AlignedUtterance align(Utterance utterance, Supplier<Features> features) {
        return align(utterance, Habits.NONE, features);
    }

    AlignedUtterance align(Utterance utterance, Habits habits, Supplier<Features> features) {
        Transcript transcript = utterance.transcript();
        Script script = new Dialogue(transcript, lexicon).script();
        try {
            // A text that only marks a pause is aligned as one.
            if (script.passages().isEmpty()
                    && lexicon.marksIn(transcript.text()).isEmpty()) {
                throw transcript
                        .placed(Problem.of("finding.emptyText", utterance.id()))
                        .toException();
            }
            return byModel(utterance, script, habits, features.get());
        } catch (InputException unusable) {
            return AlignedUtterance.failed(utterance, SpeechRun.placed(unusable.first(), utterance));
        }
    }

    /** What the sound says of each choice in an utterance; nothing if it cannot be aligned. */
    List<Habits.Evidence> evidenceIn(Utterance utterance, Supplier<Features> features) {
        Script script = new Dialogue(utterance.transcript(), lexicon).script();
        try {
            Features speech = features.get();
            return search.hear(script, Habits.NONE, utterance.speaker(), speech).stream()
                    .flatMap(heard -> search.weigh(heard, script, utterance.speaker(), speech).stream())
                    .map(ReadingSearch.Weighed::evidence)
                    .toList();
        } catch (InputException reportedWhenItIsAligned) {
            return List.of();
        }
    }

    private AlignedUtterance byModel(Utterance utterance, Script script, Habits habits, Features given) {
        String speaker = utterance.speaker();
        ReadingSearch.Heard heard = search.hear(script, habits, speaker, given)
                .orElseThrow(() -> whyNot(
                                utterance,
                                lexicon.wordsOf(utterance.transcript().text()),
                                given.frames())
                        .toException());
        Features speech = given;
        if (PhraseMeans.areNeeded(given, analysis)) {
            Features levelled = PhraseMeans.removed(given, heard.alignment(), analysis, byPosterior);
            Optional<ReadingSearch.Heard> finer = search.hear(script, habits, speaker, levelled);
            speech = finer.isPresent() ? levelled : given;
            heard = finer.orElse(heard);
        }
        MissingWords.Fitted plain = new MissingWords.Fitted(heard, misfit.perFrame(heard.alignment(), speech));
        MissingWords.Fitted fitted = seeksMissing ? missing.markedIn(plain, speech) : plain;
        AlignedUtterance judged = judged(utterance, fitted, speech);
        List<Segment> words = new ArrayList<>(judged.require().words());
        for (int w = words.size() - 1; w >= 0; w--) {
            if (MissingWords.isMissing(fitted.heard().tokens().get(w))) {
                words.remove(w);
            }
        }
        List<Choice> choices = new ArrayList<>();
        for (ReadingSearch.Weighed each : search.weigh(heard, script, speaker, speech)) {
            choices.add(each.asChoice(words, habits));
        }
        return judged.with(choices);
    }

    /** The model's best path, without judging it. */
    public Optional<Segmentation> segment(Utterance utterance, List<Word> words, Features speech) {
        return aligner.align(words, speech).map(alignment -> inSeconds(alignment, clockOf(utterance, speech)));
    }

    private AlignedUtterance judged(Utterance utterance, MissingWords.Fitted fitted, Features speech) {
        Alignment alignment = fitted.heard().alignment();
        IntToDoubleFunction clock = clockOf(utterance, speech);
        BoundaryPlacer.Starts starts = byPosterior
                ? placer.placed(alignment, speech, utterance.speaker(), learnt)
                : placer.onPath(alignment, speech);
        Segmentation path = inSeconds(alignment, clock);
        Segmentation written =
                typed ? new Stretches(path).writtenAs(fitted.heard().tokens(), true) : path;
        return new Verdicts(model, frames.shiftMs(), byPosterior)
                .on(utterance, fitted, missing.sharesIn(fitted), written, starts, word -> segmentOf(word, clock));
    }

    /** When each frame begins. The first and the last reach to the ends of the sound. */
    private IntToDoubleFunction clockOf(Utterance utterance, Features speech) {
        return frame -> frame == 0 ? 0 : frame == speech.frames() ? utterance.seconds() : frames.startOf(frame);
    }

    private Segmentation inSeconds(Alignment alignment, IntToDoubleFunction clock) {
        List<Segment> phones = new ArrayList<>();
        List<Segment> states = new ArrayList<>();
        for (Alignment.PhoneSpan phone : alignment.phones()) {
            Segment whole = new Segment(
                    clock.applyAsDouble(phone.start()),
                    clock.applyAsDouble(phone.end()),
                    phone.label(),
                    phone.triphone().name(),
                    0,
                    phone.score());
            phones.add(whole);
            if (whole.text().equals(Phones.CATCH_ALL)) {
                states.add(whole);
            } else {
                for (Alignment.StateSpan state : phone.states()) {
                    String name = model.states().get(state.state()).name();
                    double start = clock.applyAsDouble(state.start());
                    states.add(new Segment(
                            start, clock.applyAsDouble(state.end()), name, "", state.position(), state.score()));
                }
            }
        }
        return new Segmentation(
                alignment.words().stream().map(word -> segmentOf(word, clock)).toList(), phones, states);
    }

    private static Segment segmentOf(Alignment.WordSpan word, IntToDoubleFunction clock) {
        return new Segment(clock.applyAsDouble(word.start()), clock.applyAsDouble(word.end()), word.word());
    }

    private Problem whyNot(Utterance utterance, List<Word> words, int available) {
        int needed = 0;
        for (Word word : words) {
            IntStream lengths = word.pronunciations().stream()
                    .mapToInt(variant -> model.hmms().sequenceFor(variant.phones()).stream()
                            .mapToInt(Hmm::length)
                            .sum());
            needed += word.isEvent() ? 1 : lengths.min().orElse(1);
        }
        Transcript transcript = utterance.transcript();
        return (needed > available
                        ? Problem.of(
                                "align.tooShort",
                                utterance.id(),
                                utterance.seconds(),
                                frames.startOf(needed) + frames.startOf(0))
                        : Problem.of("align.noPath", utterance.id()))
                .at(transcript.file(), transcript.line());
    }
}
