package org.phonarbor.ui.state;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.Stage;

/** Carries a training job's events to the window's thread. */
record LiveUpdates(Executor windowThread, Consumer<String> warnings, StatusSink sink) implements TrainingListener {

    /** Receives a change of one stage's status. */
    @FunctionalInterface
    interface StatusSink {
        void update(Stage stage, boolean running, UnaryOperator<StageStatus> change);
    }

    @Override
    public void featuresReady(Stage stage) {
        send(stage, false, old -> new StageStatus(stage, StageStatus.State.DONE, List.of(), null));
    }

    @Override
    public void stageStarted(Stage stage, List<Iteration> finished) {
        send(stage, true, old -> new StageStatus(stage, StageStatus.State.INTERRUPTED, finished, null));
    }

    @Override
    public void iterationFinished(Stage stage, Iteration iteration) {
        UnaryOperator<List<Iteration>> longer =
                old -> Stream.concat(old.stream(), Stream.of(iteration)).toList();
        send(stage, true, old -> new StageStatus(stage, old.state(), longer.apply(old.iterations()), null));
    }

    @Override
    public void stageFinished(Stage stage, StageSummary summary) {
        send(stage, false, old -> new StageStatus(stage, StageStatus.State.DONE, summary.iterations(), summary));
    }

    @Override
    public void warn(String message) {
        windowThread.execute(() -> warnings.accept(message));
    }

    private void send(Stage stage, boolean running, UnaryOperator<StageStatus> change) {
        windowThread.execute(() -> sink.update(stage, running, change));
    }
}
