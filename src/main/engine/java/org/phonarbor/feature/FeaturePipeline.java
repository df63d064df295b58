package org.phonarbor.feature;

import java.util.function.Function;
import org.phonarbor.audio.Audio;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;

/** A model's whole way from sound to its features: the front end, and then its transforms. Any thread may use it. */
public final class FeaturePipeline {
    @SuppressWarnings("ThreadLocalUsage") // Each pipeline has an analysis of its own.
    private final ThreadLocal<FrontEnd> frontEnds;

    private final FeatureTransforms transforms;
    private final int sampleRate;

    public FeaturePipeline(Analysis analysis, FeatureTransforms transforms) {
        InputException.throwIfAny(analysis.conflicts());
        frontEnds = ThreadLocal.withInitial(() -> new FrontEnd(analysis));
        this.transforms = transforms;
        sampleRate = analysis.frames().sampleRate();
    }

    public FeaturePipeline(Analysis analysis) {
        this(analysis, FeatureTransforms.NONE);
    }

    public int sampleRate() {
        return sampleRate;
    }

    /**
     * A speaker's features. {@code analyse} applies the front end to sound, or to the stored values that stand in for
     * it.
     */
    public Features compute(String speaker, Function<FrontEnd, Features> analyse) {
        return transforms.apply(analyse.apply(frontEnds.get()), speaker);
    }

    public Features compute(String speaker, Audio sound, Progress progress) {
        return compute(speaker, frontEnd -> frontEnd.compute(sound, progress));
    }
}
