package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.TrainedProjects;

class ThresholdsCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    @Test
    void theThresholdTableFallsToOneStatePerTreeAndMarksTheBest() throws IOException {
        Project project = TrainedProjects.in(root);
        assertThat(run("thresholds", project.folder(), "--criterion", "distance", "--json"))
                .isZero();
        JsonNode rows = new ObjectMapper().readTree(out.toString());
        assertThat(rows.get(rows.size() - 1).get("states").asInt()).isEqualTo(5 * 3);
        run("thresholds", project.folder(), "--criterion", "distance", "--map", "--json");
        Map<Double, Double> finished = new HashMap<>();
        new ObjectMapper().readTree(out.toString()).forEach(cell -> {
            if (cell.get("gaussians").asInt() == project.settings().get(Keys.TIED_MIXTURES)) {
                finished.put(
                        cell.get("threshold").asDouble(), cell.get("heldout").asDouble());
            }
        });
        assertThat(rows)
                .filteredOn(row -> row.get("best").asBoolean())
                .singleElement()
                .satisfies(row -> assertThat(finished.get(row.get("threshold").asDouble()))
                        .as("for the size that is trained")
                        .isCloseTo(Collections.max(finished.values()), within(0.02)));
    }
}
