package org.phonarbor.apply;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.adapt.AdaptedModel;
import org.phonarbor.adapt.Adapter;
import org.phonarbor.adapt.Method;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.correlation.FrameCorrelation;
import org.phonarbor.correlation.Segmented;
import org.phonarbor.decode.Aligner;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.format.htk.StoredFeatures;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.SpeakerOptions;

/** Adapts a model to a speaker's utterances. Their frames are kept only while memory allows. */
public record SpeakerAdapter(TrainedModel model, SpeakerOptions options, Workers workers) {
    /** With a longer utterance the search over filter banks costs too much to run unasked. */
    private static final double MAX_SEARCHED_SECONDS = 60;

    /** A warp of the frequencies holds only for the front end's own frames. */
    public SpeakerAdapter {
        model = options.namedWarp().isPresent() ? model.folded().orElse(model) : model;
    }

    /** The utterances as adaptation takes them. One with no words or no usable sound is left out. */
    public List<Spoken> prepare(List<Utterance> utterances, Function<Utterance, List<Word>> words, Progress progress) {
        return prepare(utterances, words, Known.NOTHING, progress);
    }

    List<Spoken> prepare(
            List<Utterance> utterances, Function<Utterance, List<Word>> words, Known known, Progress progress) {
        boolean searching = options.methods().contains(Method.VTLN_SEARCH)
                && !(options.automatic()
                        && utterances.stream()
                                .anyMatch(each -> each.seconds() > MAX_SEARCHED_SECONDS
                                        || !each.recording().hasSound()));
        List<Recording> recordings =
                utterances.stream().map(Utterance::recording).distinct().toList();
        Map<Recording, Integer> places = IntStream.range(0, recordings.size())
                .boxed()
                .collect(Collectors.toMap(recordings::get, place -> place));
        FeaturePipeline pipeline = model.pipeline();
        int rate = pipeline.sampleRate();
        List<Audio> sounds =
                new SoftList<>(recordings.size(), place -> recordings.get(place).readFor(rate));
        List<Spoken> all = new SoftList<>(utterances.size(), index -> {
            Utterance each = utterances.get(index);
            Supplier<Audio> sound = () -> each.within(sounds.get(requireNonNull(places.get(each.recording()))));
            return new Spoken(
                    known.featuresOf(each, model.analysis())
                            .map(kept -> model.hmms().transforms().apply(kept, each.speaker()))
                            .orElseGet(() -> StoredFeatures.through(pipeline, each, sound, progress)),
                    words.apply(each),
                    searching && each.recording().hasSound() ? sound.get().resampled(rate) : null);
        });
        List<Boolean> usable =
                workers.map(IntStream.range(0, all.size()).boxed().toList(), index -> isUsable(all, index), progress);
        int[] kept = IntStream.range(0, all.size()).filter(usable::get).toArray();
        return new SoftList<>(kept.length, index -> all.get(kept[index]));
    }

    /** Adapts to speech that {@link #prepare} gave. */
    public AdaptedModel adapt(List<Spoken> speech, Progress progress) {
        boolean hasSound = speech.isEmpty() || speech.get(0).sound() != null;
        boolean canSearch = hasSound && model.hmms().transforms().entries().isEmpty();
        List<Method> methods = new ArrayList<>(options.methods());
        if (options.automatic() && !canSearch) {
            methods.remove(Method.VTLN_SEARCH);
        }
        return new Adapter(methods, options.adaptation(), options.warping(), workers)
                .adapt(model.hmms(), speech, progress);
    }

    /** The frame correlation of some speech, in which no utterance counts while it is scored itself. */
    public Constraint correlationOf(AcousticModel aligning, List<Spoken> speech, Progress progress) {
        // Only the labels are held, so that a long speaker's frames can leave the memory.
        List<Supplier<Segmented>> segmented = new ArrayList<>();
        segment(aligning, speech, segmented::add, progress);
        return FrameCorrelation.leavingOneOut(
                aligning,
                new SoftList<>(segmented.size(), index -> segmented.get(index).get()),
                options.correlation());
    }

    /** Hands over each utterance that can be aligned, with the phone of each frame. */
    public void segment(
            AcousticModel aligning, List<Spoken> speech, Consumer<Supplier<Segmented>> sink, Progress progress) {
        workers.<Optional<Supplier<Segmented>>>inOrder(
                speech.size(),
                () -> {
                    Aligner aligner = Aligner.lenient(aligning, progress);
                    return index -> aligner.align(
                                    speech.get(index).words(), speech.get(index).features())
                            .map(alignment -> Segmented.of(speech.get(index).features(), alignment)
                                    .phones())
                            .map(phones -> () -> new Segmented(speech.get(index).features(), phones));
                },
                aligned -> aligned.ifPresent(sink),
                progress);
    }

    private static boolean isUsable(List<Spoken> speech, int index) {
        try {
            return !speech.get(index).words().isEmpty();
        } catch (InputException reportedWhenTheUtteranceIsProcessed) {
            return false;
        }
    }
}
