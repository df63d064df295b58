package org.phonarbor.recipe;

import java.util.Set;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/** A model that was trained elsewhere. It depends on nothing in the project, and cannot be built again. */
public record ImportStep() implements Step {
    public static StageKey keyIn(Settings settings) {
        return new StageKey(new ImportStep(), settings.get(Keys.IMPORTED), Set.of());
    }

    @Override
    public Stage stage() {
        return new Stage(Stage.IMPORTED, Stage.Kind.IMPORT, 0, Stage.FEATURES);
    }

    @Override
    public void fingerprint(StageFingerprint print, TrainingInputs inputs) {
        print.takeFrom(Keys.IMPORTED);
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        throw Problem.of("stage.importGone").toException();
    }

    /** The name in a project of the dictionary that came with the model. */
    public static final String DICTIONARY = "imported.dict";
}
