package org.phonarbor.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.hmm.State;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TrainedProjects;

class TiedMixturesTest {
    @Test
    void aPtmScoresAsItsDefinitionSaysAndNeverLosesLikelihood(@TempDir Path root) {
        Variant variant = TrainedProjects.trained(Project.create(
                root.resolve("project"),
                SyntheticCorpus.write(root, 4, 8).settings().with(Keys.PTM_MIXTURES, 4)));
        StageSummary stage = variant.require(Stage.PTM);
        AcousticModel ptm = new StageFolder(stage.folder()).model();
        assertThat(ptm.codebooks())
                .hasSize(3 * 6)
                .allMatch(codebook -> codebook.gaussians().size() == 4);
        assertThat(ptm.states()).hasSize(variant.require(Stage.TIED).states());
        assertThat(stage.iterations()).map(each -> each.training()).isSorted();

        Features frames = RandomModels.frames(new Random(1), 2 * FrameBlocks.SIZE, ptm.dimension());
        FrameBlocks blocks = new FrameBlocks();
        frames.readInto(blocks);
        Emissions emissions = new Emissions(ptm, blocks);
        for (int t = 0; t < frames.frames(); t++) {
            emissions.moveTo(t);
            for (int state = 0; state < ptm.states().size(); state++) {
                assertThat((double) emissions.of(state, t))
                        .isCloseTo(RandomModels.logDensity(ptm.states().get(state), frames, t), withinPercentage(0.01));
            }
        }
        assertThat(ptm.states())
                .allSatisfy(state -> assertThat(state.components().stream()
                                .mapToDouble(State.Component::weight)
                                .sum())
                        .isCloseTo(1, within(1e-4)));
    }
}
