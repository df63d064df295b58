package org.phonarbor.recipe;

import java.util.List;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Dependency;

/** The root of every recipe. Its result is the feature cache, which the job opens for all the others. */
record FeatureStep() implements Step {
    @Override
    public Stage stage() {
        return new Stage(Stage.FEATURES, Stage.Kind.FEATURES, 0, "");
    }

    @Override
    public List<String> parents() {
        return List.of();
    }

    @Override
    public void fingerprint(StageFingerprint print, TrainingInputs inputs) {
        print.addChanges(Dependency.FEATURES.settings());
        for (Utterance utterance : inputs.usable()) {
            print.inputs().add(utterance.id()).add(utterance.recording().checksum());
            print.inputs().add(utterance.start()).add(utterance.end());
        }
    }

    @Override
    public double cost() {
        return 2;
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        throw new IllegalStateException("features have no model");
    }
}
