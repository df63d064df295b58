package org.phonarbor.align;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.decode.BoundaryPlacer;
import org.phonarbor.decode.Confidence;
import org.phonarbor.decode.Misfit;
import org.phonarbor.decode.ShortPhones;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.AlignmentOptions;
import org.phonarbor.speech.SpeechRun;

/** Aligns utterances and judges the results. Each thread needs its own. */
public final class UtteranceAligner {

    private static final double POOR_CONFIDENCE = 0.5;
    private static final double UNSURE_MS = 35;

    private final AcousticModel model;
    private final Analysis.Frames frames;
    private final Analysis analysis;
    private final Lexicon lexicon;
    private final Aligner aligner;
    private final Misfit misfit;
    private final BoundaryPlacer placer;
    private final BoundaryModel learnt;
    private final boolean byPosterior;

    public UtteranceAligner(TrainedModel trained, AlignmentOptions options, Progress progress) {
        model = options.byPosterior() ? ShortPhones.allowedIn(trained.hmms()) : trained.hmms();
        analysis = trained.analysis();
        frames = analysis.frames();
        lexicon = trained.dictionary();
        aligner = new Aligner(model, options.beams(), options.pauses(), progress);
        misfit = new Misfit(model, progress);
        placer = new BoundaryPlacer(model, analysis, progress);
        learnt = trained.boundaries();
        byPosterior = options.byPosterior() || !learnt.isEmpty();
    }

    /** Never fails for a fault of the utterance: the result then names it. */
    public AlignedUtterance align(Utterance utterance, Supplier<Features> features) {
        Transcript transcript = utterance.transcript();
        List<Word> words = lexicon.wordsOf(transcript.text());
        try {
            if (words.isEmpty()) {
                throw Problem.of("finding.emptyText", utterance.id())
                        .at(transcript.file(), transcript.line())
                        .toException();
            }
            return byModel(utterance, words, features.get());
        } catch (InputException unusable) {
            return AlignedUtterance.failed(utterance, SpeechRun.placed(unusable.first(), utterance));
        }
    }

    /** Throws if there is no alignment. */
    public AlignedUtterance byModel(Utterance utterance, List<Word> words, Features speech) {
        Alignment alignment = aligner.align(words, speech)
                .orElseThrow(() -> whyNot(utterance, words, speech.frames()).toException());
        if (PhraseMeans.areNeeded(speech, analysis)) {
            Features levelled = PhraseMeans.removed(speech, alignment, analysis, byPosterior);
            Optional<Alignment> finer = aligner.align(words, levelled);
            if (finer.isPresent()) {
                return judged(utterance, words, finer.get(), levelled);
            }
        }
        return judged(utterance, words, alignment, speech);
    }

    /** The model's best path, without judging it. */
    public Optional<Segmentation> segment(Utterance utterance, List<Word> words, Features speech) {
        return aligner.align(words, speech).map(alignment -> inSeconds(alignment, clockOf(utterance, speech)));
    }

    private AlignedUtterance judged(Utterance utterance, List<Word> words, Alignment alignment, Features speech) {
        IntToDoubleFunction clock = clockOf(utterance, speech);
        BoundaryPlacer.Starts starts = byPosterior
                ? placer.placed(alignment, speech, utterance.speaker(), learnt)
                : placer.onPath(alignment, speech);
        Segmentation segments = inSeconds(alignment, clock).withStarts(starts.seconds(), starts.uncertainties());
        Confidence fit = Confidence.of(
                alignment, misfit.perFrame(alignment, speech), model.dimension(), frames.shiftMs() / 1000);
        Confidence confidence =
                byPosterior ? fit.following(alignment, segments.uncertainty(), model, frames.shiftMs() / 1000) : fit;
        List<String> unknown = words.stream()
                .filter(word -> !word.isKnown())
                .map(Word::spelling)
                .toList();
        Set<AlignedUtterance.Flag> flags = EnumSet.noneOf(AlignedUtterance.Flag.class);
        BiConsumer<AlignedUtterance.Flag, Boolean> flagIf = (flag, holds) -> {
            if (holds) {
                flags.add(flag);
            }
        };
        flagIf.accept(AlignedUtterance.Flag.POOR_FIT, confidence.value() < POOR_CONFIDENCE);
        flagIf.accept(
                AlignedUtterance.Flag.UNSURE,
                byPosterior
                        && segments.uncertainty() > UNSURE_MS
                        && !words.stream().allMatch(Word::isEvent));
        flagIf.accept(AlignedUtterance.Flag.UNKNOWN_WORD, !unknown.isEmpty());
        flagIf.accept(AlignedUtterance.Flag.RUSHED, confidence.rushed());
        flagIf.accept(AlignedUtterance.Flag.DRAWN_OUT, confidence.drawnOut());
        flagIf.accept(AlignedUtterance.Flag.WIDENED, alignment.widened());
        Segment weakest = asShown(segmentOf(confidence.weakest(), clock), segments);
        return AlignedUtterance.of(utterance, segments, confidence.value(), Set.copyOf(flags), weakest, unknown);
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
                    phone.triphone().centre(),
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
