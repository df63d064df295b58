package org.phonarbor.cli;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.adapt.SharedTransforms;
import org.phonarbor.adapt.StateScatter;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Recording;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.Perceptron;
import org.phonarbor.feature.TandemFeatures;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.hmm.State;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.train.FlatStart;

/** Makes the {@link TandemFeatures} and the English model that cutting starts from. */
final class TandemRecipe {
    private static final List<Integer> HIDDEN = List.of(256, 192);
    private static final int BOTTLENECK = 32;
    private static final int DIMENSION = 39;
    private static final int EPOCHS = 5;
    private static final int NO_STATE = -1;

    /** LDA and the Gaussians have few parameters, so one utterance in so many is enough. */
    private static final int STRIDE = 3;

    private final AcousticModel flat;
    private final int silence;

    /** The states, and after them a breath and another voice. */
    private final int classes;

    private final List<Labelled> speech;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Labelled(Features frames, int[] states) {}

    /** @param boundaries has a TextGrid with states for each recording of {@code corpus} */
    TandemRecipe(Path corpus, Path boundaries, Collection<String> phones) {
        Set<String> all = new TreeSet<>(phones);
        all.remove(Phones.SHORT_PAUSE);
        flat = FlatStart.model(all, Gaussian.of(DIMENSION, d -> 0, d -> 1), 0.01, "USER");
        List<String> names = flat.states().stream().map(State::name).toList();
        silence = flat.hmms().get(Phones.SILENCE).state(1);
        classes = names.size() + 2;
        List<Path> grids = Folders.list(boundaries).stream()
                .filter(Files::isDirectory)
                .flatMap(speaker -> Folders.list(speaker).stream())
                .toList();
        FeaturePipeline pipeline = new FeaturePipeline(TandemFeatures.ANALYSIS);
        Function<Path, Audio> soundOf = grid -> Recording.glance(
                        corpus.resolve(boundaries.relativize(grid).toString().replace(".TextGrid", ".wav")), null)
                .read();
        Function<Integer, Labelled> read = number -> {
            Random random = new Random(new SplittableRandom(number).nextLong());
            Audio clean = soundOf.apply(grids.get(number));
            int[] states = statesOf(
                    grids.get(number),
                    TandemFeatures.ANALYSIS.frames().atRate(clean.sampleRate()).count(clean.length()),
                    names);
            SimulatedTalk talk = new SimulatedTalk(clean, states)
                    .spoilt(silence, soundOf.apply(grids.get(random.nextInt(grids.size()))), random);
            List<Features> frames = new ArrayList<>(List.of(pipeline.compute("", talk.sound(), Progress.NONE)));
            TandemFeatures.normalise(frames);
            return new Labelled(
                    frames.get(0),
                    Arrays.stream(talk.states())
                            .limit(frames.get(0).frames())
                            .map(this::classOf)
                            .toArray());
        };
        speech = Workers.allCores().map(IntStream.range(0, grids.size()).boxed().toList(), read, Progress.NONE);
    }

    private int classOf(int state) {
        return state == SimulatedTalk.BREATH ? classes - 2 : state == SimulatedTalk.OTHER_VOICE ? classes - 1 : state;
    }

    private static int[] statesOf(Path grid, int frames, List<String> names) {
        int[] states = new int[frames];
        Arrays.fill(states, NO_STATE);
        TextGrid.Tier tier =
                TierNames.find(TextGridReader.read(grid), "", TierNames.STATES).orElseThrow();
        for (TextGrid.Interval state : tier.labelled()) {
            String name =
                    state.text().startsWith(Phones.SHORT_PAUSE + "_") ? State.nameFor(Phones.SILENCE, 1) : state.text();
            DoubleToIntFunction frameAt = time -> (int) Math.max(
                    0,
                    Math.min(frames, Math.round(TandemFeatures.ANALYSIS.frames().placeOf(time))));
            Arrays.fill(
                    states, frameAt.applyAsInt(state.start()), frameAt.applyAsInt(state.end()), names.indexOf(name));
        }
        return states;
    }

    void write(Path network, Path model) {
        Perceptron narrowing = trained();
        TandemFeatures unshortened = new TandemFeatures(narrowing, narrowing);
        List<Labelled> joined = IntStream.range(0, speech.size())
                .filter(n -> n % STRIDE == 0)
                .mapToObj(speech::get)
                .map(each -> new Labelled(TandemFeatures.framesOf(unshortened.joined(each.frames)), each.states))
                .toList();
        StateScatter scatter = new StateScatter(classes, joined.get(0).frames.dimension(), true);
        for (Labelled each : joined) {
            forFrames(
                    each,
                    (frame, state) -> scatter.add(
                            state,
                            IntStream.range(0, frame.length)
                                    .mapToDouble(d -> frame[d])
                                    .toArray()));
        }
        FeatureTransform lda = SharedTransforms.lda(scatter, DIMENSION).transform();
        float[][] rows = new float[DIMENSION][lda.matrix().getNumCols()];
        for (int row = 0; row < DIMENSION; row++) {
            for (int column = 0; column < rows[row].length; column++) {
                rows[row][column] = (float) lda.matrix().get(row, column);
            }
        }
        AtomicFile.write(network, out -> {
            write(narrowing, new DataOutputStream(out));
            write(new Perceptron(List.<float[][]>of(rows), 0), new DataOutputStream(out));
        });
        AtomicFile.write(model, out -> MmfWriter.writeText(modelOf(joined, lda), out));
    }

    /** The layers up to the narrowest. */
    private Perceptron trained() {
        List<Integer> sizes = new ArrayList<>(List.of(TandemFeatures.OFFSETS.size() * TandemFeatures.CHANNELS));
        sizes.addAll(HIDDEN);
        sizes.addAll(List.of(BOTTLENECK, classes));
        long frames = speech.stream().mapToLong(each -> each.states.length).sum();
        Perceptron whole = new PerceptronTraining(sizes, HIDDEN.size()).on(this::draw, EPOCHS * frames);
        return new Perceptron(whole.layers().subList(0, HIDDEN.size() + 1), HIDDEN.size());
    }

    /**
     * Long utterances count no more than one of six seconds, so that the readers do not outweigh the learners. A random
     * level, tilt and bend stand for other microphones.
     */
    private int draw(float[][] inputs, int column, Random random) {
        Labelled each;
        int t;
        do {
            each = speech.get(random.nextInt(speech.size()));
            t = random.nextInt(Math.max(each.states.length, 600));
        } while (t >= each.states.length || each.states[t] == NO_STATE);
        double level = 0.3 * random.nextGaussian();
        double tilt = 0.3 * random.nextGaussian();
        double bend = 0.3 * random.nextGaussian();
        for (int k = 0; k < TandemFeatures.OFFSETS.size(); k++) {
            int frame = Math.max(0, Math.min(each.states.length - 1, t + TandemFeatures.OFFSETS.get(k)));
            for (int channel = 0; channel < TandemFeatures.CHANNELS; channel++) {
                double place = 2.0 * channel / (TandemFeatures.CHANNELS - 1) - 1;
                inputs[k * TandemFeatures.CHANNELS + channel][column] = (float)
                        (each.frames.get(frame, channel) + level + tilt * place + bend * (2 * place * place - 1));
            }
        }
        return each.states[t];
    }

    /** A pause may be quiet, a breath or another voice. An event may be any speech or a breath. */
    private AcousticModel modelOf(List<Labelled> joined, FeatureTransform lda) {
        List<GaussianStatistics> sums = Stream.generate(() -> new GaussianStatistics(DIMENSION))
                .limit(classes)
                .toList();
        for (Labelled each : joined) {
            forFrames(
                    new Labelled(lda.apply(each.frames), each.states),
                    (frame, state) -> sums.get(state).add(frame, 1));
        }
        Map<Integer, String> phones = flat.hmms().phonesOfStates();
        GaussianStatistics spoken = GaussianStatistics.sum(
                phones.keySet().stream()
                        .filter(state -> !Phones.isPause(phones.get(state)))
                        .sorted()
                        .toList(),
                sums::get);
        GaussianStatistics breath = sums.get(classOf(SimulatedTalk.BREATH));
        GaussianStatistics voice = sums.get(classOf(SimulatedTalk.OTHER_VOICE));
        List<State> states = new ArrayList<>();
        for (State state : flat.states()) {
            GaussianStatistics own = sums.get(states.size());
            List<GaussianStatistics> parts = Phones.CATCH_ALL.equals(phones.get(states.size()))
                    ? List.of(spoken, breath)
                    : states.size() == silence ? List.of(own, breath, voice) : List.of(own);
            states.add(new State(
                    state.name(),
                    parts.stream()
                            .map(part -> new State.Component(
                                    1f / parts.size(), Gaussian.of(DIMENSION, part::mean, part::variance)))
                            .toList()));
        }
        return flat.withParameters(states, flat.matrices());
    }

    private static void forFrames(Labelled utterance, ObjIntConsumer<float[]> sink) {
        for (int t = 0; t < utterance.states.length; t++) {
            if (utterance.states[t] != NO_STATE) {
                sink.accept(utterance.frames.frame(t), utterance.states[t]);
            }
        }
    }

    private static void write(Perceptron network, DataOutputStream out) throws IOException {
        out.writeInt(network.layers().size());
        out.writeInt(network.hidden());
        for (float[][] layer : network.layers()) {
            out.writeInt(layer.length);
            out.writeInt(layer[0].length);
            for (float[] unit : layer) {
                for (float weight : unit) {
                    out.writeFloat(weight);
                }
            }
        }
    }
}
