package org.phonarbor.ui.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.project.Project;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.WindowThread;

class LearnModelTest {
    private final WindowThread window = new WindowThread();
    private LearnModel model;

    @BeforeEach
    void open(@TempDir Path root) {
        Project project = Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 1, 3).settings());
        model = new LearnModel(window.open(project), window.jobs());
        model.goTo(new LearnModel.Place(model.lessons.require("mfcc"), 0));
    }

    @Test
    void theLastValueOfADragIsTheOneThatIsShown() {
        for (String milliseconds : List.of("10", "30", "50")) {
            model.set(Map.of("window", milliseconds));
        }
        assertThat(reading()).as("50 ms at 16 kHz").contains("800 samples become 512 frequencies");
    }

    @Test
    void aPredictionAppliesTheAnswerAndIsRemembered() {
        assertThat(model.placeAt(-5)).as("the first lesson has four steps").isEmpty();
        LearnModel.Place question = model.placeAt(2).orElseThrow();
        model.goTo(question);
        assertThat(model.isAsking()).isTrue();

        model.predict(1);
        model.goTo(model.placeAt(-2).orElseThrow());
        assertThat(reading()).as("25 ms").contains("400 samples");
        model.goTo(question);

        assertThat(model.isAsking()).isFalse();
        assertThat(model.predictionProperty().get()).hasValue(1);
        assertThat(reading()).as("5 ms").contains("80 samples");
    }

    private String reading() {
        window.runUntil(() -> !model.display.isLoading());
        return model.display.value().orElseThrow().readings().get(0);
    }
}
