package org.phonarbor.ui.training;

import java.nio.file.Path;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.Session;

/** Trains in the Training view, and exports the stage that the view proposes. */
public final class TrainingUser {
    private TrainingUser() {}

    public static void trainAndExport(WindowThread window, Session session, Path folder) {
        TrainingModel model = new TrainingModel(session, window.jobs());
        session.train(null);
        window.finishJobs();
        model.export(model.stageToExport().orElseThrow(), folder, result -> {});
        window.finishJobs();
    }
}
