package org.phonarbor.recipe;

import java.util.List;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.train.TiedMixtures;

/** Makes phonetic tied mixtures: the tied states of a phone and position share that monophone state's Gaussians. */
record PtmStep(Stage stage) implements Step {
    static List<Step> in(Settings settings) {
        int codebook = settings.get(Keys.PTM_MIXTURES);
        return codebook == 0
                ? List.of()
                : List.of(new PtmStep(new Stage(Stage.PTM, Stage.Kind.PTM, codebook, Stage.TIED)));
    }

    @Override
    public List<String> parents() {
        return List.of(stage.parent(), Stage.Series.MONOPHONES.nameOf(stage.gaussians()));
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        StageModel tied = context.parent();
        return tied.changedTo(TiedMixtures.join(context.parents().apply(1).model(), tied.model()));
    }
}
