package org.phonarbor.project.training;

import java.util.List;
import java.util.function.Consumer;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.StageSummary;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.TrainingInputs;

/** Follows a training job. It is called on the job's thread. */
public interface TrainingListener {
    /** Hears nothing. */
    TrainingListener NONE = new TrainingListener() {};

    /** Hears only the warnings. */
    static TrainingListener warningsTo(Consumer<String> warnings) {
        return new TrainingListener() {
            @Override
            public void warn(String message) {
                warnings.accept(message);
            }
        };
    }

    /** The corpus and dictionary were read, and nothing prevents training. */
    default void inputsRead(TrainingInputs inputs) {}

    default void featuresReady(Stage stage) {}

    /** A stage begins, with the iterations that an interrupted run had already done. */
    default void stageStarted(Stage stage, List<Iteration> finished) {}

    default void iterationFinished(Stage stage, Iteration iteration) {}

    default void stageFinished(Stage stage, StageSummary summary) {}

    /** Something was built differently from what was asked, or left out. */
    default void warn(String message) {}
}
