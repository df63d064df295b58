package org.phonarbor.apply;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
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
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.format.htk.StoredFeatures;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.SpeakerOptions;

/** Adapts a model to a speaker's utterances. Their frames are kept only while memory allows. */
public record SpeakerAdapter(AcousticModel model, FeaturePipeline pipeline, SpeakerOptions options, Workers workers) {
    /** With a longer utterance the search over filter banks costs too much to run unasked. */
    private static final double MAX_SEARCHED_SECONDS = 60;

    /** The utterances as adaptation takes them. One with no words or no usable sound is left out. */
    public List<Spoken> prepare(List<Utterance> utterances, Function<Utterance, List<Word>> words, Progress progress) {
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
        int rate = options.warping().analysis().frames().sampleRate();
        List<Audio> sounds =
                new SoftList<>(recordings.size(), place -> recordings.get(place).readFor(rate));
        List<Spoken> all = new SoftList<>(utterances.size(), index -> {
            Utterance each = utterances.get(index);
            Supplier<Audio> sound = () -> each.within(sounds.get(requireNonNull(places.get(each.recording()))));
            return new Spoken(
                    StoredFeatures.through(pipeline, each, sound, progress),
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
        boolean withoutSearch =
                options.automatic() && !speech.isEmpty() && speech.get(0).sound() == null;
        return new Adapter(
                        options.methods().stream()
                                .filter(method -> method != Method.VTLN_SEARCH
                                        || !(withoutSearch
                                                || (options.automatic()
                                                        && !model.transforms()
                                                                .entries()
                                                                .isEmpty())))
                                .toList(),
                        options.adaptation(),
                        options.warping(),
                        workers)
                .adapt(model, speech, progress);
    }

    private static boolean isUsable(List<Spoken> speech, int index) {
        try {
            return !speech.get(index).words().isEmpty();
        } catch (InputException reportedWhenTheUtteranceIsProcessed) {
            return false;
        }
    }
}
