package org.phonarbor.ui.recognise;

import java.nio.file.Files;
import java.nio.file.Path;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.Session;

/** Recognises in the Recognise view, and saves the hypotheses. */
public final class RecogniseUser {
    private RecogniseUser() {}

    public static void recogniseInto(WindowThread window, Session session, Path file) {
        RecogniseModel model = new RecogniseModel(session, window.jobs());
        window.runUntil(() -> !model.modelJobs.blocked().get());
        model.recognise();
        window.runUntil(() -> model.shown().isPresent());
        model.save(TestFiles.output(file), false);
        window.runUntil(() -> Files.exists(file) && !model.sweep.isLoading());
    }
}
