package org.phonarbor.ui.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Loader;

class ModelsModelTest {
    @Test
    void followsTheSelectionThroughTriphoneAndMonophoneStages(@TempDir Path root) {
        WindowThread window = new WindowThread();
        Session session = window.open(TrainedProjects.in(root));
        ModelsModel model = new ModelsModel(session, window.jobs());
        Runnable settle = () -> window.runUntil(
                () -> Stream.of(session.stageChoice().trained(), model.sharers, model.examples, model.ellipses)
                        .noneMatch(Loader::isLoading));
        session.selection().select(Triphone.parse("a-m+i"), 2);
        settle.run();
        assertThat(model.shown().orElseThrow().state().name()).startsWith("TC_m4_");
        assertThat(model.sharers.value().orElseThrow()).containsKey(Triphone.parse("a-m+i"));
        assertThat(model.examples.value().orElseThrow())
                .isNotEmpty()
                .allMatch(example -> model.sharers.value().orElseThrow().containsKey(example.triphone())
                        && example.word().contains("m"));

        session.stageChoice().pick("mono-2");
        settle.run();
        assertThat(model.shown().orElseThrow().state().name()).isEqualTo("m_s4");
        assertThat(model.sharers.value().orElseThrow().keySet())
                .hasSizeGreaterThan(3)
                .allMatch(triphone -> triphone.centre().equals("m"));
        assertThat(model.ellipses.value()).isPresent();
    }
}
