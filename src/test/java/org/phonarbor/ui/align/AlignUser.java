package org.phonarbor.ui.align;

import java.nio.file.Path;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.Session;

/** Aligns in the Align view, and saves the TextGrids. */
public final class AlignUser {
    private AlignUser() {}

    public static void alignInto(WindowThread window, Session session, Path folder) {
        AlignModel model = new AlignModel(session, window.jobs());
        window.runUntil(() -> !model.modelJobs.blocked().get());
        model.align();
        window.runUntil(() -> model.outcome().isPresent());
        model.save(folder, AlignmentFiles.Format.TEXTGRID, changed -> {});
        window.runUntil(() -> model.saved.get() != null);
    }
}
