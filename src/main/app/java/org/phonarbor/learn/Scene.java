package org.phonarbor.learn;

import java.util.Map;
import java.util.function.Function;
import org.phonarbor.audio.Audio;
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
    SIZES,
    HMM,
    BOUNDARY;

    /** Computes the scene, on any thread. A knob that has no value among {@code values} takes its default. */
    public Display show(Classroom room, Map<String, String> values, Progress progress) {
        Knobs knobs = new Knobs(values);
        Display shown = switch (this) {
            case HMM -> HmmScene.show(room, knobs, progress);
            case BOUNDARY -> BoundaryScene.show(room, knobs, progress);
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
        // Whatever is computed from one utterance can be heard.
        Function<Knob, Audio> read = chosen ->
                room.variant().inputs().corpus().require(chosen.value()).read();
        return shown.knob("utterance")
                .map(chosen -> shown.with(new Display.Sound("utterance", () -> read.apply(chosen))))
                .orElse(shown);
    }
}
