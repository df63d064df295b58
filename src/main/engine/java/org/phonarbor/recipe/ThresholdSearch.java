package org.phonarbor.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.MixtureCurves;
import org.phonarbor.tying.TiedModel;
import org.phonarbor.tying.TreeFrames;

/** Works out a forest's {@link MixtureCurves} on a project's speech. */
public final class ThresholdSearch {
    /** The ratio of neighbouring thresholds. */
    private static final double STEP = 1.35;

    /**
     * Frames that cannot move to another state are learnt by heart sooner than in training, so more iterations would
     * favour too few states.
     */
    private static final int MOST_ITERATIONS = 4;

    private static final double FRAMES_PER_ALIGNING_STATE = 1000;

    private ThresholdSearch() {}

    /** Where nothing is held out, every tenth utterance is kept from the mixtures instead. */
    public static Optional<MixtureCurves> of(
            TrainingData data,
            Settings settings,
            int most,
            AcousticModel untied,
            Forest forest,
            Workers workers,
            Progress progress) {
        double occupancy = forest.trees().stream()
                .mapToDouble(tree -> tree.root().pool().occupancy())
                .sum();
        AcousticModel aligning =
                TiedModel.build(untied, forest, forest.thresholdFor((int) (occupancy / FRAMES_PER_ALIGNING_STATE)));
        List<CheckedCorpus.Entry> entries = data.inputs().checked().usable();
        Set<String> heldOut = data.inputs().heldOut().utteranceIds();
        TreeFrames frames = new TreeFrames(forest);
        workers.<Runnable>inOrder(
                entries.size(),
                () -> {
                    Aligner aligner = TrainingOptions.aligner(settings, aligning, progress);
                    return index -> {
                        Features speech = Features.of(data.framesOf(entries.get(index), untied.transforms()));
                        List<Alignment.PhoneSpan> phones = aligner.align(
                                        entries.get(index).words(), speech)
                                .map(Alignment::phones)
                                .orElse(List.of());
                        boolean unseen = heldOut.isEmpty()
                                ? index % 10 == 0
                                : heldOut.contains(entries.get(index).id());
                        return () -> {
                            phones.forEach(phone -> phone.states()
                                    .forEach(state -> frames.add(
                                            untied.hmms().rules().physical(phone.triphone()),
                                            state.position(),
                                            speech.span(state.start(), state.end()),
                                            unseen)));
                            if (unseen) {
                                frames.endHeldOutUtterance();
                            }
                        };
                    };
                },
                Runnable::run,
                progress.part(0, 0.3));
        List<Integer> sizes = Stream.concat(
                        Stream.of(1),
                        SplitStep.upTo(Stage.Series.TIED, settings.get(Keys.TIED_MIXTURES)).stream()
                                .map(step -> step.stage().gaussians()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (most > sizes.get(sizes.size() - 1)) {
            sizes.add(most);
        }
        return MixtureCurves.of(
                untied,
                forest,
                thinned(forest),
                frames,
                new MixtureCurves.Recipe(
                        sizes,
                        Math.min(MOST_ITERATIONS, settings.get(Keys.ITERATIONS)),
                        settings.get(Keys.PRIOR_FRAMES)),
                workers,
                progress.part(0.3, 1));
    }

    /** Thresholds that give nearly the same number of states are tried once. */
    private static List<Double> thinned(Forest forest) {
        double[] all = forest.spacedThresholds();
        List<Double> kept = new ArrayList<>(List.of(all[0]));
        for (double threshold : all) {
            double last = kept.get(kept.size() - 1);
            if (threshold > last
                    && (threshold == all[all.length - 1]
                            || (threshold >= STEP * last
                                    && forest.stateCount(threshold) < 0.92 * forest.stateCount(last)))) {
                kept.add(threshold);
            }
        }
        return kept;
    }
}
