package org.phonarbor.use;

import java.util.List;
import java.util.Optional;
import org.phonarbor.cache.Cache;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.score.Scorecard;

/** The error rates of one variant's stages on its test speech. They are measured once, and kept in the cache. */
public record ErrorRates(Setup setup, Corpus speech) {
    private static final String FOLDER = "results/errors-";
    private static final Cache.Codec<ErrorRate> CODEC = Cache.Codec.json(ErrorRate.class);

    /** Throws if the variant has no speech to test on. */
    public static ErrorRates of(Variant variant, Workers workers, Progress progress) {
        Setup setup = Setup.of(variant);
        return new ErrorRates(setup, setup.speechToRecognise(workers, progress));
    }

    /**
     * The rate of a variant's last stage, if it has been measured under the present settings. A stale stage keeps its
     * last one.
     */
    public static Optional<ErrorRate> knownFor(Variant variant, Workers workers, Progress progress) {
        Optional<StageSummary> stale = variant.lastBuilt().filter(variant::isStale);
        if (stale.isPresent()) {
            return variant.project()
                    .cache()
                    .last(FOLDER + Folders.nameOf(stale.get().folder()), CODEC)
                    .map(Cache.Entry::value);
        }
        try {
            return variant.lastFinished()
                    .flatMap(stage -> of(variant, workers, progress).known(stage));
        } catch (InputException nothingToTestOn) {
            return Optional.empty();
        }
    }

    /** Measures the last stage of each variant that has one. */
    public static void measureAll(List<Variant> variants, Workers workers, Progress progress) {
        for (int i = 0; i < variants.size(); i++) {
            Variant variant = variants.get(i);
            Progress part = progress.part((double) i / variants.size(), (i + 1.0) / variants.size());
            variant.lastFinished()
                    .ifPresent(stage -> of(variant, workers, part.part(0, 0)).measure(stage, workers, part));
        }
    }

    public Optional<ErrorRate> known(StageSummary stage) {
        String key = ResultKeys.ofRecognition(setup, stage, speech.utterances());
        return setup.cache().find(FOLDER + key, key, CODEC);
    }

    public ErrorRate measure(StageSummary stage, Workers workers, Progress progress) {
        return known(stage).orElseGet(() -> {
            ReadyModel model = ReadyModel.of(setup.variant().orElseThrow(), stage.name());
            Scorecard scores =
                    RecognitionRun.of(model, speech, workers, progress).result().main();
            if (scores.isEmpty()) {
                throw Problem.of("recognise.noReference").in(speech.folder()).toException();
            }
            return scores.rate();
        });
    }

    void remember(StageSummary stage, ErrorRate rate) {
        String key = ResultKeys.ofRecognition(setup, stage, speech.utterances());
        setup.cache().put(FOLDER + key, key, CODEC, rate);
        setup.cache().put(FOLDER + Folders.nameOf(stage.folder()), key, CODEC, rate);
    }
}
