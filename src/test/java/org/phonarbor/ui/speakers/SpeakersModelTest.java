package org.phonarbor.ui.speakers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.adapt.Method;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.study.AdaptationStudy;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Job;

class SpeakersModelTest {
    private final WindowThread window = new WindowThread();
    private Session session;
    private SpeakersModel model;

    @BeforeEach
    void open(@TempDir Path root) {
        session = window.open(TrainedProjects.in(root));
        model = new SpeakersModel(session, window.jobs());
        window.runUntil(() -> !model.speakers.isLoading());
    }

    @Test
    void halfOfASpeakersSpeechIsAdaptedToUntilASettingOutdatesTheRun() {
        assertThat(model.speakers.value().orElseThrow()).hasSize(10).containsEntry("s2", 8L);
        model.chooseSpeaker("s2");
        model.adapt();
        assertThat(model.modelJobs.blocked().get()).isTrue();
        window.finishJobs();

        AdaptationStudy study = model.outcomeProperty().get();
        assertThat(study.adaptation().utterances()).isEqualTo(4);
        assertThat(study.errors().orElseThrow().after().counts().tokens()).isEqualTo(4 * 3);
        assertThat(study.warp().orElseThrow().factor())
                .as("s2 has the tones of the average speaker")
                .isCloseTo(1, within(0.03));
        assertThat(model.isOutdated()).isFalse();

        model.slide(Keys.TAU, "100");
        assertThat(model.isOutdated()).isTrue();
        assertThat(saved().is(Keys.TAU, Keys.TAU.defaultValue())).isTrue();
        model.save();
        window.finishJobs();
        assertThat(saved().get(Keys.TAU)).isEqualTo(100);
        assertThat(window.failures()).isEmpty();
    }

    @Test
    void aChoiceShowsWhileAJobKeepsItFromBeingSaved() {
        Job job = window.jobs().submit("Aligning", WindowThread::untilCancelled, never -> {});

        model.chooseSpeaker("s1");
        model.chooseMethods(List.of(Method.MAP));

        assertThat(model.draftProperty().get().get(Keys.SPEAKER)).isEqualTo("s1");
        assertThat(model.methods()).containsExactly(Method.MAP);
        job.cancel();
        window.finishJobs();
        assertThat(saved()).isEqualTo(model.draftProperty().get());
    }

    private Settings saved() {
        return Project.open(session.project().folder()).settings();
    }

    @Test
    void itStartsOnAHeldOutSpeakerWithSpeechLeftToTestOnAndSavesNothingYet() {
        assertThat(session.inputs().orElseThrow().heldOut().speakers())
                .contains(model.draftProperty().get().get(Keys.SPEAKER));
        assertThat(model.draftProperty().get().get(Keys.AMOUNT)).isEqualTo(4);
        assertThat(!saved().has(Keys.SPEAKER)).isTrue();
    }
}
