package org.phonarbor.recipe;

import java.util.List;
import java.util.stream.Stream;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.train.CodebookStart;
import org.phonarbor.train.Lbg;

/** Makes a discrete or a semi-continuous model, over one codebook for each stream. */
record CodebookStep(Stage stage) implements Step {
    private static final int ENERGY_VALUES = 3;
    private static final int MIN_FRAMES_PER_CODE = 20;

    static List<Step> in(Settings settings) {
        return Stream.of(
                        new Stage(Stage.DISCRETE, Stage.Kind.DISCRETE, 0, Stage.REALIGNED),
                        new Stage(Stage.SEMI_CONTINUOUS, Stage.Kind.SEMI_CONTINUOUS, 0, Stage.REALIGNED))
                .filter(stage -> settings.get(stage.isDiscrete() ? Keys.DISCRETE : Keys.SEMI_CONTINUOUS))
                .<Step>map(CodebookStep::new)
                .toList();
    }

    @Override
    public void fingerprint(StageFingerprint print, TrainingInputs inputs) {
        print.addValue(Keys.CODES).addValue(Keys.ENERGY_CODES);
    }

    @Override
    public double cost() {
        return 4;
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        StageModel parent = context.parent();
        List<CodebookStart.Design> designs = CodebookStart.design(
                ParameterKind.streamsOf(context.analysis()).stream()
                        .map(slice -> new CodebookStart.Plan(
                                slice,
                                context.settings().get(slice.size() > ENERGY_VALUES ? Keys.CODES : Keys.ENERGY_CODES)))
                        .toList(),
                context.data().trainingFrames(parent.model().transforms()),
                context.workers(),
                progress);
        for (int stream = 1; stream <= designs.size(); stream++) {
            CodebookStart.Design design = designs.get(stream - 1);
            context.log()
                    .add(Messages.get(
                            "stage.log.codebook",
                            stream,
                            design.cells().size(),
                            design.slice().size(),
                            100 * design.error()));
            double frames =
                    design.cells().stream().mapToInt(Lbg.Cell::frames).average().orElseThrow();
            if (frames < MIN_FRAMES_PER_CODE) {
                context.log().warn(Messages.get("stage.log.thinCodebook", stream, frames));
            }
        }
        return parent.changedTo(
                CodebookStart.model(parent.model(), parent.occupancy().get(), designs, stage.isDiscrete()));
    }
}
