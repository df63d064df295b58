package org.phonarbor.recipe;

import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;
import org.phonarbor.train.ShortPause;

/** Adds the short pause between words. */
record PauseStep() implements Step {
    static final String NAME = "pause";

    @Override
    public Stage stage() {
        return new Stage(NAME, Stage.Kind.PAUSE, 1, FlatStartStep.NAME);
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        AcousticModel parent = context.parent().model();
        AcousticModel model = parent.hmms().phones().contains(Phones.SHORT_PAUSE) ? parent : ShortPause.addTo(parent);
        // The IPA toolkit's pause cannot be skipped, so an alignment must first find where the pauses are.
        return context.inputs().pauses() == PauseStyle.IPA
                ? RealignStep.realigned(model, context, progress)
                : StageModel.untrained(model, context.inputs().firstPronunciations(true), Double.NaN);
    }
}
