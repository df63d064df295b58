package org.phonarbor.ui.wizard;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.phonarbor.project.Project;
import org.phonarbor.testing.WindowThread;

/** Goes through the wizard, and changes nothing that it proposes but the project's place. */
public final class WizardUser {
    private WizardUser() {}

    public static Project create(WindowThread window, Path corpus, Path folder) {
        List<Project> created = new ArrayList<>();
        WizardModel model = new WizardModel(window.jobs(), created::add);
        model.path(WizardModel.Step.RECORDINGS).set(corpus.toString());
        model.path(WizardModel.Step.PROJECT).set(folder.toString());
        for (WizardModel.Step step : WizardModel.Step.values()) {
            window.runUntil(() -> !model.preview(step).isLoading());
            model.next();
        }
        window.finishJobs();
        return created.get(0);
    }
}
