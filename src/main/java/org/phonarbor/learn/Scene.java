package org.phonarbor.learn;

import java.util.Map;
import org.phonarbor.progress.Progress;

/** What a step of a lesson can show. */
public enum Scene {
    FRAME,
    TOY,
    TRELLIS,
    BAUM_WELCH,
    MIXTURES,
    UNSEEN,
    TREE,
    PTM,
    TRACT,
    ADAPT,
    SIZES;

    /** Computes the scene, on any thread. A knob that has no value among {@code values} takes its default. */
    public Display show(Classroom room, Map<String, String> values, Progress progress) {
        Knobs knobs = new Knobs(values);
        return switch (this) {
            case FRAME -> FrameScene.show(room, knobs);
            case TOY -> TrellisScenes.toy(knobs);
            case TRELLIS -> TrellisScenes.speech(room, knobs, progress);
            case BAUM_WELCH -> TrainingScenes.baumWelch(room, knobs, progress);
            case MIXTURES -> TrainingScenes.mixtures(room, knobs, progress);
            case UNSEEN -> TyingScenes.unseen(room, knobs);
            case TREE -> TyingScenes.tree(room, knobs, progress);
            case SIZES -> TyingScenes.sizes(room, knobs, progress);
            case PTM -> TyingScenes.ptm(room, knobs, progress);
            case TRACT -> SpeakerScenes.tract(room, knobs, progress);
            case ADAPT -> SpeakerScenes.adapt(room, knobs, progress);
        };
    }
}
