package org.phonarbor.feature;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.FeatureSpec.Part;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/**
 * Turns sound into feature vectors. For MFCC the steps are:
 *
 * <ol>
 *   <li>{@link Framer}: framing, pre-emphasis, the window and the log energy
 *   <li>{@link Spectrum}: the Fourier transform
 *   <li>{@link MelFilterBank}: the log outputs of the mel filters
 *   <li>{@link Cepstrum}: the cosine transform and the lifter
 *   <li>{@link Normalisation}: removal of the mean and of the recording level
 *   <li>{@link Deltas} and {@link Laif}: the dynamic features
 * </ol>
 *
 * <p>Filter-bank features leave out step 4, {@link PerceptualPrediction} replaces it for PLP, and
 * {@link LinearPrediction} replaces steps 2 to 4 for LPC cepstra. Each thread needs its own front end.
 */
public final class FrontEnd {
    private static final int FRAMES_BETWEEN_CHECKS = 4096;

    private final Analysis analysis;
    private final Framer framer;
    private final Spectrum spectrum;
    private final MelFilterBank filterBank;
    private final UnaryOperator<Features> cepstrum;

    private final LinearPrediction prediction;

    /** What is measured on each frame by itself. A part that was not asked for has no frames. */
    private record FrameMeasurements(Features logFilterBank, Features lpcCepstra, Features logEnergy) {}

    public FrontEnd(Analysis analysis) {
        InputException.throwIfAny(analysis.conflicts());
        this.analysis = analysis;
        int length = analysis.frames().windowSamples();
        framer = new Framer(analysis.frames());
        spectrum = new Spectrum(length, Spectrum.sizeFor(length));
        filterBank = new MelFilterBank(analysis.filters(), analysis.frames().sampleRate(), Spectrum.sizeFor(length));
        boolean withC0 = analysis.spec().has(Part.C0) || analysis.spec().has(Part.DC0);
        cepstrum = analysis.spec().has(Part.PLP)
                ? new PerceptualPrediction(analysis, withC0)::of
                : new Cepstrum(analysis.cepstra(), analysis.filters().channels(), withC0)::of;
        prediction = new LinearPrediction(analysis);
    }

    /**
     * The vectors that the analysis asks for, in HTK's order: statics, deltas, accelerations, each with energy last.
     */
    public Features compute(Audio sound, Progress progress) {
        FrameMeasurements measured = measure(sound, !analysis.spec().has(Part.LPCC), progress);
        Features spectral = spectralOf(measured, normAround(sound, progress));
        if (analysis.spec().has(Part.DC0)) {
            int count = analysis.spectralDimension();
            return assemble(spectral.columns(0, count), spectral.columns(count, count + 1), progress);
        }

        Features energy = analysis.energy().normalise()
                ? Normalisation.ofEnergy(measured.logEnergy(), analysis.energy())
                : measured.logEnergy();
        return assemble(spectral, energy, progress);
    }

    public Analysis analysis() {
        return analysis;
    }

    /**
     * Builds whole vectors from static parts that are normalised already, by adding the dynamic features. For dc0,
     * {@code energy} is c0.
     */
    public Features assemble(Features spectral, Features energy, Progress progress) {
        FeatureSpec spec = analysis.spec();
        List<Features> streams = new ArrayList<>(List.of(spectral));
        if (spec.has(Part.ENERGY)) {
            streams.add(energy);
        }
        List<Features> deltas = new ArrayList<>();
        if (spec.has(Part.DELTA)) {
            deltas.add(Deltas.of(spectral, analysis.dynamics().deltaWindow()));
        }
        if (spec.has(Part.DENERGY) || spec.has(Part.DC0)) {
            deltas.add(Deltas.of(energy, analysis.dynamics().deltaWindow()));
        }
        streams.addAll(deltas);
        if (spec.has(Part.ACCEL)) {
            deltas.forEach(
                    delta -> streams.add(Deltas.of(delta, analysis.dynamics().accelWindow())));
        }
        spec.laifBlocks().forEach(size -> streams.add(laifOf(spectral, size, progress)));
        return Features.join(streams);
    }

    /** The intermediate results for display, including those that the configuration does not use. */
    public Streams streams(Audio sound, int laifBlockSize, Progress progress) {
        FrameMeasurements measured = measure(sound, true, progress);
        Features spectral = spectralOf(measured, normAround(sound, progress)).columns(0, analysis.spectralDimension());
        Features deltas = Deltas.of(spectral, analysis.dynamics().deltaWindow());
        return new Streams(measured.logFilterBank(), spectral, deltas, laifOf(spectral, laifBlockSize, progress));
    }

    /** The sound as it is cut into frames: at the rate of the analysis, and without its echo if that is asked for. */
    public static Audio heard(Audio sound, Analysis.Frames frames) {
        Audio resampled = sound.resampled(frames.sampleRate());
        return frames.removeEcho() ? EchoRemoval.from(resampled) : resampled;
    }

    private Optional<RecordingNorm> normAround(Audio sound, Progress progress) {
        Function<Audio, RecordingNorm> measure = excerpt -> {
            FrameMeasurements measured = measure(excerpt, !analysis.spec().has(Part.LPCC), progress);
            return new RecordingNorm(plainSpectralOf(measured), measured.logEnergy(), analysis);
        };
        return sound.surroundings()
                .filter(recording ->
                        analysis.cepstra().byRecording() && analysis.cepstra().removeMean())
                .map(recording -> recording.measured(analysis, RecordingNorm.class, measure));
    }

    private Features plainSpectralOf(FrameMeasurements measured) {
        return analysis.spec().has(Part.FBANK)
                ? measured.logFilterBank()
                : analysis.spec().has(Part.LPCC) ? measured.lpcCepstra() : cepstrum.apply(measured.logFilterBank());
    }

    private Features spectralOf(FrameMeasurements measured, Optional<RecordingNorm> norm) {
        Features spectral = plainSpectralOf(measured);
        if (norm.isPresent()) {
            return norm.get().apply(spectral, measured.logEnergy());
        }
        return analysis.cepstra().removeMean() ? Normalisation.withoutMean(spectral) : spectral;
    }

    private Features laifOf(Features spectral, int blockSize, Progress progress) {
        return Laif.of(spectral.columns(0, analysis.laifInputs()), blockSize, analysis.laif(), progress);
    }

    private FrameMeasurements measure(Audio sound, boolean withFilterBank, Progress progress) {
        Audio audio = heard(sound, analysis.frames());
        int frames = analysis.frames().count(audio.length());
        if (frames == 0) {
            double windowMs = analysis.frames().windowMs();
            throw Problem.of("feature.noFrames", 1000 * audio.seconds(), windowMs)
                    .toException();
        }
        int channels = analysis.filters().channels();
        int cepstra = analysis.cepstra().count();
        float[] logOutputs = new float[withFilterBank ? frames * channels : 0];
        float[] predicted = new float[analysis.spec().has(Part.LPCC) ? frames * cepstra : 0];
        float[] logEnergy = new float[frames];
        float[] frame = new float[analysis.frames().windowSamples()];
        float[] bins = new float[spectrum.bins()];
        for (int t = 0; t < frames; t++) {
            if (t % FRAMES_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
            framer.cut(audio, t, frame);
            logEnergy[t] = prepare(frame);
            if (withFilterBank) {
                spectrum.of(frame, analysis.filters().power(), bins);
                filterBank.logOutputs(bins, logOutputs, t * channels);
            }
            if (predicted.length > 0) {
                prediction.cepstraOf(frame, predicted, t * cepstra);
            }
        }
        Features energy = new Features(logEnergy, 1);
        UnaryOperator<Features> fill = analysis.frames().fillZeros()
                ? new DigitalSilence(sound, analysis.frames(), energy)::filled
                : UnaryOperator.identity();
        return new FrameMeasurements(
                fill.apply(new Features(logOutputs, channels)),
                fill.apply(new Features(predicted, cepstra)),
                fill.apply(energy));
    }

    /** Emphasises and windows a frame, and returns its log energy. */
    private float prepare(float[] frame) {
        boolean raw = analysis.energy().raw();
        float rawEnergy = raw ? framer.logEnergy(frame) : 0;
        framer.emphasiseAndWindow(frame);
        return raw ? rawEnergy : framer.logEnergy(frame);
    }
}
