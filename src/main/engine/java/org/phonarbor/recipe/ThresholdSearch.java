package org.phonarbor.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Alignment;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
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
        AtomicInteger count = new AtomicInteger();
        Consumer<TrainingData.Aligned> gather = aligned -> {
            boolean unseen = heldOut.isEmpty()
                    ? count.getAndIncrement() % 10 == 0
                    : heldOut.contains(aligned.entry().id());
            for (Alignment.PhoneSpan phone : aligned.phones()) {
                Triphone triphone = untied.hmms().rules().physical(phone.triphone());
                for (Alignment.StateSpan state : phone.states()) {
                    frames.add(triphone, state.position(), aligned.speech().span(state.start(), state.end()), unseen);
                }
            }
            if (unseen) {
                frames.endHeldOutUtterance();
            }
        };
        data.alignEach(entries, aligning, settings, gather, workers, progress.part(0, 0.3));
        List<Integer> sizes = new ArrayList<>(List.of(1));
        SplitStep.upTo(Stage.Series.TIED, settings.get(Keys.TIED_MIXTURES))
                .forEach(step -> sizes.add(step.stage().gaussians()));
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
