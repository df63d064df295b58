package org.phonarbor.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.adapt.SharedTransforms;
import org.phonarbor.adapt.StateScatter;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.State;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Keys;
import org.phonarbor.train.FlatStart;

/** Moves the tied states, while each has one Gaussian, into a feature space that is learnt from their frames. */
record TransformStep(Stage stage) implements Step {
    static final TransformStep LDA = new TransformStep(new Stage("lda", Stage.Kind.LDA, 1, Stage.TIED));
    static final TransformStep MLLT = new TransformStep(new Stage("mllt", Stage.Kind.MLLT, 1, "lda"));

    /** The frames on each side whose static values LDA sees. */
    private static final int REACH = 4;

    @Override
    public StageModel start(StepContext context, Progress progress) {
        AcousticModel model = context.parent().model();
        int[] inputs = equals(LDA)
                ? splicedStatics(context.analysis())
                : IntStream.range(0, model.dimension()).toArray();
        int reach = equals(LDA) ? REACH : 0;
        StateScatter scatter = new StateScatter(model.states().size(), inputs.length, equals(LDA));
        Consumer<TrainingData.Aligned> gather = aligned -> {
            for (Alignment.PhoneSpan phone : aligned.phones()) {
                for (Alignment.StateSpan span : phone.states()) {
                    for (int t = span.start(); t < span.end(); t++) {
                        scatter.add(span.state(), valuesAt(aligned.speech(), t, inputs, reach));
                    }
                }
            }
        };
        context.alignEach(context.inputs().training(), model, gather, progress);
        SharedTransforms.Result learnt = equals(LDA)
                ? SharedTransforms.lda(scatter, Math.min(inputs.length, model.dimension()))
                : SharedTransforms.mllt(scatter);
        SimpleMatrix narrow = learnt.transform().matrix();
        SimpleMatrix wide = new SimpleMatrix(narrow.getNumRows(), (2 * reach + 1) * model.dimension() + 1);
        for (int j = 0; j <= inputs.length; j++) {
            wide.insertIntoThis(0, j < inputs.length ? inputs[j] : wide.getNumCols() - 1, narrow.getColumn(j));
        }
        List<State> states = new ArrayList<>();
        for (State state : model.states()) {
            states.add(new State(state.name(), learnt.gaussians().get(states.size())));
        }
        List<Float> floor =
                FlatStart.floorOf(learnt.global(), context.settings().get(Keys.VARIANCE_FLOOR));
        AcousticModel moved = new AcousticModel(model.featureKind(), states, model.matrices(), model.hmms(), floor);
        return context.parent()
                .changedTo(moved.withTransforms(model.transforms().then("", new FeatureTransform(wide))));
    }

    /** The places of the static values in a row of neighbouring frames. The deltas follow from them. */
    private static int[] splicedStatics(Analysis analysis) {
        int statics = analysis.spectralDimension() + (analysis.spec().has(FeatureSpec.Part.ENERGY) ? 1 : 0);
        return IntStream.range(0, (2 * REACH + 1) * analysis.dimension())
                .filter(place -> place % analysis.dimension() < statics)
                .toArray();
    }

    private static double[] valuesAt(Features speech, int t, int[] places, int reach) {
        double[] values = new double[places.length];
        for (int j = 0; j < places.length; j++) {
            int frame = Math.max(0, Math.min(speech.frames() - 1, t + places[j] / speech.dimension() - reach));
            values[j] = speech.get(frame, places[j] % speech.dimension());
        }
        return values;
    }
}
