package org.phonarbor.recipe;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.PhoneLabels;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.train.FlatStart;
import org.phonarbor.train.Reestimation;
import org.phonarbor.train.Smoothing;
import org.phonarbor.train.Statistics;

/** Aligns the speech to choose each word's pronunciation and to find the pauses. */
record RealignStep(Stage stage) implements Step {
    static final RealignStep OF_MONOPHONES =
            new RealignStep(new Stage(Stage.REALIGNED, Stage.Kind.REALIGN, 1, PauseStep.NAME));
    static final RealignStep OF_IMPORTED =
            new RealignStep(new Stage(Stage.RETRAINED, Stage.Kind.REALIGN, 0, Stage.IMPORTED));

    @Override
    public List<String> parents() {
        return equals(OF_IMPORTED) ? List.of(stage.parent(), Stage.FEATURES) : List.of(stage.parent());
    }

    @Override
    public void fingerprint(StageFingerprint print, TrainingInputs inputs) {
        if (equals(OF_IMPORTED)) {
            // This recipe has no flat start to cover the training settings and the transcripts.
            new FlatStartStep().fingerprint(print, inputs);
        }
        if (print.covered().get(Keys.KEEP_START)) {
            inputs.references().addTo(print.inputs());
        }
        for (CheckedCorpus.Entry entry : inputs.checked().usable()) {
            for (Word word : entry.words()) {
                print.inputs()
                        .addAll(word.pronunciations().stream()
                                .map(Pronunciation::asModelled)
                                .toList());
            }
            entry.words().stream()
                    .map(PhoneLabels::labelsOf)
                    .filter(labels -> labels.stream().anyMatch(Phones::isDropped))
                    .forEach(print.inputs()::addAll);
        }
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        AcousticModel model = context.parent().model();
        if (model.varianceFloor().isEmpty()) {
            // An imported model may have no variance floor, without which a rare Gaussian would collapse.
            model = new AcousticModel(
                    model.featureKind(),
                    model.states(),
                    model.matrices(),
                    model.hmms(),
                    FlatStart.floorOf(
                            context.globalGaussian(progress), context.settings().get(Keys.VARIANCE_FLOOR)));
        }
        return realigned(model, context, progress);
    }

    @Override
    public boolean choosesLabels() {
        return true;
    }

    /** The model with the pronunciations and pauses that it finds in each utterance. */
    static StageModel realigned(AcousticModel model, StepContext context, Progress progress) {
        List<CheckedCorpus.Entry> entries = context.inputs().checked().usable();

        Map<String, List<String>> labels = context.inputs().firstPronunciations(true);
        Set<String> changed = new HashSet<>();
        Consumer<TrainingData.Aligned> take = aligned -> {
            String id = aligned.entry().id();
            if (aligned.path().isEmpty()) {
                context.log().warn(Messages.get("stage.log.notRealigned", id));
                return;
            }
            List<String> chosen = betweenSilences(aligned.path().get().labels(), context);
            if (!spoken(chosen).equals(spoken(requireNonNull(labels.put(id, chosen))))) {
                changed.add(id);
            }
        };
        context.alignEach(entries, model, take, progress);
        labels.replaceAll((id, phones) -> phones.stream()
                .filter(phone -> !Phones.isPause(phone) || model.hmms().phones().contains(phone))
                .toList());
        context.log().add(Messages.get("stage.log.realigned", changed.size(), entries.size()));
        return StageModel.untrained(model, labels, Double.NaN);
    }

    /** Labels always have one silence at each end, also where training may leave it out. */
    private static List<String> betweenSilences(List<String> labels, StepContext context) {
        if (!context.data().optionalEdges()) {
            return labels;
        }
        int[] speech = IntStream.range(0, labels.size())
                .filter(i -> !Phones.isPause(labels.get(i)))
                .toArray();
        PauseStyle pauses = context.inputs().pauses();
        if (speech.length == 0) {
            return labels;
        }
        List<String> framed = new ArrayList<>(labels.subList(speech[0], speech[speech.length - 1] + 1));
        framed.add(0, pauses.opening());
        framed.add(pauses.closing());
        return framed;
    }

    private static List<String> spoken(List<String> phones) {
        return phones.stream().filter(phone -> !Phones.isPause(phone)).toList();
    }

    /** An imported model is the best prior for itself, and little speech must not undo what it has learnt from much. */
    @Override
    public Reestimation.Result update(AcousticModel model, Statistics statistics, int iteration, Settings settings) {
        if (!equals(OF_IMPORTED)
                || settings.get(Keys.PRIOR_FRAMES) == 0
                || !model.codebooks().isEmpty()) {
            return Step.super.update(model, statistics, iteration, settings);
        }
        Reestimation.Result plain = Reestimation.update(model, statistics, TrainingOptions.minExamples(settings));
        return plain.with(Smoothing.towards(
                model, plain.model(), statistics.occupancies(model.states().size()), settings.get(Keys.PRIOR_FRAMES)));
    }
}
