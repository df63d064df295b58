package org.phonarbor.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmnet.HmNet;
import org.phonarbor.hmnet.SpokenPhone;
import org.phonarbor.hmnet.StateSplitting;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.model.HmNetFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/** Grows an HMnet from the monophones. */
record HmNetStep() implements Step {
    /** Of more speech than this, the network grows on an even sample. All of it then trains the states. */
    private static final double MAX_FRAMES = 600_000;

    static List<Step> in(Settings settings) {
        return settings.get(Keys.HMNET_STATES) == 0
                ? List.of()
                : Stream.concat(
                                Stream.of(new HmNetStep()),
                                SplitStep.upTo(Stage.Series.HMNET, settings.get(Keys.HMNET_MIXTURES)).stream())
                        .toList();
    }

    @Override
    public Stage stage() {
        return new Stage(Stage.Series.HMNET.nameOf(1), Stage.Kind.HMNET, 1, Stage.REALIGNED);
    }

    @Override
    public void fingerprint(StageFingerprint print, TrainingInputs inputs) {
        print.addValue(Keys.HMNET_STATES).addValue(Keys.MIN_OCCUPANCY);
    }

    @Override
    public double cost() {
        return 3;
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        AcousticModel model = context.parent().model();
        List<CheckedCorpus.Entry> all = context.inputs().training();
        int every = (int) Math.ceil(context.data().trainingFrames(FeatureTransforms.NONE).stream()
                        .mapToDouble(FrameSource::frames)
                        .sum()
                / MAX_FRAMES);
        List<SpokenPhone> speech = new ArrayList<>();
        List<CheckedCorpus.Entry> sample = IntStream.iterate(0, i -> i < all.size(), i -> i + every)
                .mapToObj(all::get)
                .toList();
        Consumer<TrainingData.Aligned> collect = aligned -> {
            for (Alignment.PhoneSpan phone : aligned.phones()) {
                int states =
                        model.hmms().find(phone.triphone()).map(Hmm::length).orElse(0);
                if (!Phones.isPause(phone.triphone().centre())
                        && states == phone.states().size()) {
                    speech.add(spokenOf(phone, aligned.speech()));
                }
            }
        };
        context.alignEach(sample, model, collect, progress.part(0, 0.2));
        int wanted = context.settings().get(Keys.HMNET_STATES);
        StateSplitting.Result grown = StateSplitting.grow(
                model,
                speech,
                wanted,
                context.settings().get(Keys.MIN_OCCUPANCY) / every,
                context.workers(),
                progress.part(0.2, 1));
        HmNet net = grown.net();
        int states = net.stateCount(net.splits());
        context.log().add(Messages.get("stage.log.hmnet", states, net.splits()));
        if (states != wanted) {
            context.log()
                    .warn(Messages.get(
                            states < wanted ? "stage.log.hmnetStopped" : "stage.log.hmnetSmall", states, wanted));
        }
        context.log().attach(HmNetFile.NAME, HmNetFile.toText(net));
        return context.parent().changedTo(grown.model());
    }

    private static SpokenPhone spokenOf(Alignment.PhoneSpan phone, Features speech) {
        float[][] frames = new float[phone.end() - phone.start()][speech.dimension()];
        IntStream.range(0, frames.length)
                .forEach(t -> speech.asBuffer().get((phone.start() + t) * speech.dimension(), frames[t]));
        IntStream ends = phone.states().stream().mapToInt(state -> state.end() - phone.start());
        return new SpokenPhone(
                phone.triphone(),
                frames,
                IntStream.concat(IntStream.of(0), ends).toArray());
    }
}
