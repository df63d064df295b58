package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.ui.shared.View;

class SpeakersWindowTest extends WindowTestBase {
    @Test
    void aSpeakerIsAdaptedToAndKeptAsAVariant() {
        Project trained = TrainedProjects.in(root);
        Project project =
                trained.save(trained.settings().with(Keys.SPEAKER, "s1").with(Keys.AMOUNT, 5));
        interact(() -> window.open(project, View.SPEAKERS));
        clickWhenEnabled("#adapt");
        awaitText("#subtitle", "Adapted to 5 utterances");
        awaitText("#adapt-errors", "(9 test items)");
        clickWhenEnabled("#keep-adapted");
        await("the variant", () -> Project.open(project.folder()).variantNames().contains("adapted"));
        awaitIdle();
        assertThat(Variant.read(Project.open(project.folder()).variant("adapted"), new Workers(1), Progress.NONE)
                        .require("imported")
                        .gaussians())
                .isEqualTo(150);
    }
}
