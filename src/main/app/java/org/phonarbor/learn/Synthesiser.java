package org.phonarbor.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.audio.Audio;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.MeanSpectrum;
import org.phonarbor.feature.Spectrogram;
import org.phonarbor.study.Signal;

/**
 * Makes synthetic sound of a phone's generated frames. Features hold neither pitch nor, as a rule, loudness, so each
 * state takes those and its mean spectrum from real tokens. A frame then departs from that spectrum as its features
 * depart from the state's mean.
 */
final class Synthesiser {
    private static final double WINDOW_MS = 10;
    private static final double USUAL_PITCH = 140;
    private static final double PRE_EMPHASIS = 0.97;
    private static final double PEAK = 0.4 * Audio.FULL_SCALE;
    /** Sines this far apart, with random phases in each frame, sound like noise. */
    private static final double NOISE_STEP_HZ = 40;

    private final Analysis.Frames frames;
    private final MeanSpectrum channels;
    private final Map<Integer, List<float[]>> spectra = new HashMap<>();
    private final Map<Integer, List<Double>> pitches = new HashMap<>();

    /** @param departure from the state's mean at each of the channels, in dB */
    record Frame(int position, double[] departure) {}

    Synthesiser(Classroom room, List<Classroom.Spoken> examples, MeanSpectrum channels) {
        this.channels = channels;
        frames = room.analysis().frames();
        for (Classroom.Spoken spoken : examples) {
            Signal sound = Signal.of("", room.soundOf(spoken.speech().entry()));
            Spectrogram spectrogram = new Spectrogram(sound.audio(), WINDOW_MS);
            for (Alignment.StateSpan state : spoken.span().states()) {
                double middle = (frames.startOf(state.start()) + frames.startOf(state.end())) / 2;
                spectra.computeIfAbsent(state.position(), first -> new ArrayList<>())
                        .add(spectrogram.columnAt(middle));
                pitches.computeIfAbsent(state.position(), first -> new ArrayList<>())
                        .add(sound.pitch().at(middle));
            }
        }
    }

    /**
     * Adds up sines under each frame's spectrum: harmonics where the state is mostly voiced, and else noise. Frames
     * fade into each other.
     */
    Audio say(List<Frame> said) {
        int shift = frames.shiftSamples();
        int rate = frames.sampleRate();
        Stream<Double> known = pitches.values().stream().flatMap(List::stream).filter(hertz -> !hertz.isNaN());
        double pitch = known.mapToDouble(hertz -> hertz).average().orElse(USUAL_PITCH);
        double[] sum = new double[(said.size() + 1) * shift];
        Random random = new Random(0);
        for (int t = 0; t < said.size(); t++) {
            List<Double> heard = pitches.getOrDefault(said.get(t).position, List.of());
            boolean voiced = 2 * heard.stream().filter(hertz -> !hertz.isNaN()).count() > heard.size();
            double step = voiced ? pitch : NOISE_STEP_HZ;
            for (int k = 1; k * step < rate / 2.0; k++) {
                double angle = 2 * Math.PI * k * step / rate;
                double emphasis = Math.sqrt(1 + PRE_EMPHASIS * PRE_EMPHASIS - 2 * PRE_EMPHASIS * Math.cos(angle));
                double amplitude = Math.pow(10, levelOf(said.get(t), k * step) / 20) * Math.sqrt(step) / emphasis;
                double phase = voiced ? 0 : 2 * Math.PI * random.nextDouble();
                for (int n = 0; n < 2 * shift; n++) {
                    sum[t * shift + n] +=
                            amplitude * Math.sin(angle * (t * shift + n) + phase) * (1 - Math.cos(Math.PI * n / shift));
                }
            }
        }
        double peak = Arrays.stream(sum).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
        float[] samples = new float[sum.length];
        IntStream.range(0, sum.length).forEach(n -> samples[n] = (float) (sum[n] / peak * PEAK));
        return new Audio(samples, rate);
    }

    private double levelOf(Frame frame, double hertz) {
        int channel = IntStream.range(0, channels.channels())
                .boxed()
                .min(Comparator.comparingDouble(c -> Math.abs(channels.hertz(c) - hertz)))
                .orElseThrow();
        return frame.departure[channel]
                + spectra.getOrDefault(frame.position, List.of()).stream()
                        .mapToDouble(column -> column[(int) (2 * hertz / frames.sampleRate() * column.length)])
                        .average()
                        .orElse(0);
    }
}
