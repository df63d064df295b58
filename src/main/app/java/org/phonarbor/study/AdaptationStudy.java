package org.phonarbor.study;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.phonarbor.adapt.AdaptedModel;
import org.phonarbor.adapt.Method;
import org.phonarbor.adapt.WarpEstimate;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.Messages;
import org.phonarbor.model.StoredPairs;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.speaker.SpeakerAdaptation;
import org.phonarbor.use.Correlations;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.Setup;

/**
 * One adaptation, with what the Speakers view shows beside it.
 *
 * @param errors before and after, on the speech that was not adapted to
 * @param warp the method's own or, if it has none, what linear VTLN would have found
 * @param smoothing the f that {@code auto} stands for; NaN if the method has no field to smooth
 */
public record AdaptationStudy(
        SpeakerAdaptation adaptation,
        Optional<SpeakerAdaptation.Errors> errors,
        Optional<WarpEstimate> warp,
        double smoothing) {

    public static AdaptationStudy run(ReadyModel model, Workers workers, Progress progress) {
        SpeakerAdaptation adaptation = SpeakerAdaptation.run(model, workers, progress.part(0, 0.4));
        AdaptedModel steps = adaptation.steps();
        Optional<WarpEstimate> warp = steps.warp().or(() -> linearWarp(model, workers, progress.part(0.4, 0.7)));
        Optional<SpeakerAdaptation.Errors> errors = adaptation.errors(workers, progress.part(0.7, 1));
        double usual = steps.field()
                .map(field -> field.usualSmoothing(workers, progress.part(1, 1)))
                .orElse(Double.NaN);
        double scale = adaptation.original().settings().get(Keys.SMOOTHING_SCALE);
        return new AdaptationStudy(adaptation, errors, warp, usual * scale / Keys.SMOOTHING_SCALE.baseline());
    }

    /** The speakers that can be adapted to, each with the number of utterances. */
    public static SortedMap<String, Long> speakersOf(Variant variant, Workers workers, Progress progress) {
        return Setup.of(variant).speechToAdaptTo(workers, progress).utterances().stream()
                .collect(Collectors.groupingBy(Utterance::speaker, TreeMap::new, Collectors.counting()));
    }

    /** Stores the frame correlation of the chosen speaker in the model's project. */
    public static StoredPairs keepCorrelations(ReadyModel model, Workers workers, Progress progress) {
        Correlations correlations = new Correlations(model, workers);
        StoredPairs pairs = correlations.ofChosenSpeech(progress);
        pairs.write(correlations.fileOf(model.settings().get(Keys.SPEAKER)).orElseThrow());
        return pairs;
    }

    /** The settings that it was run with. */
    public Settings settings() {
        return adaptation.original().settings();
    }

    /** Whether other settings would adapt in the same way. */
    public boolean matches(Settings others) {
        return Keys.all().stream()
                .filter(setting -> setting.section().equals(Keys.METHOD.section()))
                .allMatch(setting -> settings().text(setting).equals(others.text(setting)));
    }

    private static Optional<WarpEstimate> linearWarp(ReadyModel model, Workers workers, Progress progress) {
        ReadyModel warping = model.with(settings -> settings.with(Keys.METHOD, Messages.idOf(Method.VTLN)));
        return SpeakerAdaptation.run(warping, workers, progress).steps().warp();
    }
}
