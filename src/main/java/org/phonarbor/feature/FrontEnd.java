package org.phonarbor.feature;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.FeatureSpec.Part;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/** Turns sound into feature vectors. Each thread needs its own. */
public final class FrontEnd {
    private static final int FRAMES_BETWEEN_CHECKS = 4096;

    private final Analysis analysis;
    private final Framer framer;
    private final Spectrum spectrum;
    private final MelFilterBank filterBank;
    private final Cepstrum cepstrum;

    /** The two streams from which all others follow. */
    private record Measured(Features logFilterBank, Features logEnergy) {}

    public FrontEnd(Analysis analysis) {
        InputException.throwIfAny(analysis.conflicts());
        this.analysis = analysis;
        int length = analysis.frames().windowSamples();
        framer = new Framer(analysis.frames());
        spectrum = new Spectrum(length, Spectrum.sizeFor(length));
        filterBank = new MelFilterBank(analysis.filters(), analysis.frames().sampleRate(), Spectrum.sizeFor(length));
        cepstrum = new Cepstrum(
                analysis.cepstra(),
                analysis.filters().channels(),
                analysis.spec().has(Part.C0));
    }

    /**
     * The vectors that the analysis asks for, in HTK's order: statics, deltas, accelerations, each with energy last.
     */
    public Features compute(Audio sound, Progress progress) {
        Measured measured = measure(sound.resampled(analysis.frames().sampleRate()), progress);
        Features spectral = spectralOf(measured);
        Features energy = analysis.energy().normalise()
                ? Normalisation.ofEnergy(measured.logEnergy(), analysis.energy())
                : measured.logEnergy();

        return assemble(spectral, energy, progress);
    }

    public Analysis analysis() {
        return analysis;
    }

    /** The vectors from their static parts, which are normalised already. */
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
        if (spec.has(Part.DENERGY)) {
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

    /** The steps on the way, whether or not the analysis uses them all. */
    public Streams streams(Audio sound, int laifBlockSize, Progress progress) {
        Measured measured = measure(sound.resampled(analysis.frames().sampleRate()), progress);
        Features spectral = spectralOf(measured);
        return new Streams(
                measured.logFilterBank(),
                spectral,
                Deltas.of(spectral, analysis.dynamics().deltaWindow()),
                laifOf(spectral, laifBlockSize, progress));
    }

    private Features spectralOf(Measured measured) {
        Features spectral =
                analysis.spec().has(Part.FBANK) ? measured.logFilterBank() : cepstrum.of(measured.logFilterBank());
        return analysis.cepstra().removeMean() ? Normalisation.withoutMean(spectral) : spectral;
    }

    private Features laifOf(Features spectral, int blockSize, Progress progress) {
        return Laif.of(spectral.columns(0, analysis.laifInputs()), blockSize, analysis.laif(), progress);
    }

    private Measured measure(Audio audio, Progress progress) {
        int frames = analysis.frames().count(audio.length());
        if (frames == 0) {
            throw Problem.of(
                            "feature.noFrames",
                            1000 * audio.seconds(),
                            analysis.frames().windowMs())
                    .toException();
        }
        int channels = analysis.filters().channels();
        float[] logOutputs = new float[frames * channels];
        float[] logEnergy = new float[frames];
        float[] frame = new float[analysis.frames().windowSamples()];
        float[] bins = new float[spectrum.bins()];
        for (int t = 0; t < frames; t++) {
            if (t % FRAMES_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
            framer.cut(audio, t, frame);
            logEnergy[t] = analyse(frame, bins);
            filterBank.logOutputs(bins, logOutputs, t * channels);
        }
        return new Measured(new Features(logOutputs, channels), new Features(logEnergy, 1));
    }

    /** Fills the frame's spectrum and returns its log energy. */
    private float analyse(float[] frame, float[] bins) {
        boolean raw = analysis.energy().raw();
        float rawEnergy = raw ? framer.logEnergy(frame) : 0;
        framer.emphasiseAndWindow(frame);
        if (analysis.filters().power()) {
            spectrum.power(frame, bins);
        } else {
            spectrum.magnitude(frame, bins);
        }
        return raw ? rawEnergy : framer.logEnergy(frame);
    }
}
