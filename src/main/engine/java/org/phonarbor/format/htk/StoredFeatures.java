package org.phonarbor.format.htk;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.feature.Normalisation;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/** Feature files that stand in for recordings. As in HTK, what a model needs beyond their static values is derived. */
public final class StoredFeatures {
    private StoredFeatures() {}

    /** The file as a recording of the length that gives its frames; nothing if it is no feature file. */
    public static Optional<Recording> examine(Path file, Analysis analysis) {
        byte[] head = BinaryFile.head(file, 12);
        if (!FeatureFile.isWhole(head, file.toFile().length()) || AudioFile.isReadable(file)) {
            return Optional.empty();
        }
        Analysis.Frames frames = analysis.frames();
        Features all = read(file, 0, Integer.MAX_VALUE, new FrontEnd(analysis), Progress.NONE);
        long samples = (all.frames() - 1L) * frames.shiftSamples() + frames.windowSamples();
        return Optional.of(Recording.ofFeatures(file, frames.sampleRate(), samples));
    }

    /** An utterance's features, from its feature file or else from its sound. */
    public static Features of(Utterance utterance, FrontEnd frontEnd, Supplier<Audio> sound, Progress progress) {
        if (utterance.recording().hasSound()) {
            return frontEnd.compute(sound.get(), progress);
        }
        Analysis.Frames frames = frontEnd.analysis().frames();
        int first = Math.round((float) utterance.start() / frames.shiftSamples());
        return read(utterance.recording().file(), first, utterance.frames(frames), frontEnd, progress);
    }

    /** An utterance's features as a model sees them. */
    public static Features through(
            FeaturePipeline pipeline, Utterance utterance, Supplier<Audio> sound, Progress progress) {
        return pipeline.compute(utterance.speaker(), frontEnd -> of(utterance, frontEnd, sound, progress));
    }

    private static Features read(Path file, int first, int count, FrontEnd frontEnd, Progress progress) {
        Analysis analysis = frontEnd.analysis();
        FeatureFile stored = FeatureFile.read(file);
        Features values =
                stored.features().span(first, (int) Math.min(stored.features().frames(), (long) first + count));
        ParameterKind kind = stored.kind();
        if (values.frames() == 0
                || !IntStream.range(0, values.frames() * values.dimension())
                        .allMatch(i -> Float.isFinite(values.get(i / values.dimension(), i % values.dimension())))) {
            throw Problem.of("htk.badFeatures").in(file).toException();
        }
        if (kind.base().equals("USER") && values.dimension() == analysis.dimension()) {
            return values;
        }
        int statics = values.dimension() / (1 + (kind.has('D') ? 1 : 0) + (kind.has('A') ? 1 : 0));
        double shift = analysis.frames().shiftMs();
        if (!provides(kind, statics, analysis) || Math.abs(stored.period() - 1e4 * shift) > 1) {
            Object[] both = {
                kind, values.dimension(), stored.period() / 1e4, ParameterKind.of(analysis), analysis.dimension(), shift
            };
            throw Problem.of("htk.otherFeatures", both).in(file).toException();
        }
        int last = analysis.spec().has(FeatureSpec.Part.DC0) ? analysis.spectralDimension() : statics - 1;
        Features spectral = values.columns(0, analysis.spectralDimension());
        boolean centred = kind.has('Z') || !analysis.cepstra().removeMean();
        Features energy = values.columns(last, last + 1);
        return frontEnd.assemble(centred ? spectral : Normalisation.withoutMean(spectral), energy, progress);
    }

    private static boolean provides(ParameterKind kind, int statics, Analysis analysis) {
        FeatureSpec spec = analysis.spec();
        boolean needsEnergy = spec.has(FeatureSpec.Part.ENERGY) || spec.has(FeatureSpec.Part.DENERGY);
        return kind.base().equals(ParameterKind.baseOf(spec))
                && statics - (kind.has('E') ? 1 : 0) - (kind.has('0') ? 1 : 0) == analysis.laifInputs()
                && (kind.has('E') || !needsEnergy)
                && (kind.has('0') || !(spec.has(FeatureSpec.Part.C0) || spec.has(FeatureSpec.Part.DC0)))
                && (analysis.cepstra().removeMean() || !kind.has('Z'));
    }
}
