package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Question;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Settings;
import org.phonarbor.train.FlatStart;
import org.phonarbor.train.MixtureSplitting;
import org.phonarbor.train.ShortPause;
import org.phonarbor.train.TriphoneCloning;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.TiedModel;

/** Makes each stage's change of structure: the model and the labels that its iterations start from. */
final class StageStarter {
    private static final double TARGET_TOLERANCE = 0.02;

    private final Project project;
    private final TrainingData data;
    private final Workers workers;
    private final StageLog log;

    StageStarter(Project project, TrainingData data, Workers workers, StageLog log) {
        this.project = project;
        this.data = data;
        this.workers = workers;
        this.log = log;
    }

    StageModel start(Stage stage, Supplier<StageModel> parent, Progress progress) {
        return switch (stage.kind()) {
            case FLAT -> flat(progress);
            case PAUSE ->
                StageModel.untrained(
                        ShortPause.addTo(parent.get().model()), data.inputs().firstPronunciations(true), Double.NaN);
            case REALIGN -> realign(parent.get(), progress);
            case SPLIT -> split(parent.get(), stage.gaussians());
            case TRIPHONES -> triphones(parent.get());
            case TIE -> tie(parent.get(), progress);
            case FEATURES -> throw new IllegalArgumentException("features have no model");
        };
    }

    private StageModel flat(Progress progress) {
        Analysis analysis = project.analysis();
        List<FrameSource> speech = data.entries(false).stream()
                .map(entry -> data.features().of(entry.id()))
                .toList();
        List<String> phones = new ArrayList<>(data.inputs().lexicon().phones());
        phones.add(Phones.SILENCE);
        Gaussian global = FlatStart.globalGaussian(speech, analysis.dimension(), progress);
        AcousticModel model = FlatStart.model(
                phones,
                global,
                project.settings().get(Keys.VARIANCE_FLOOR),
                ParameterKind.of(analysis).toString());
        return StageModel.untrained(model, data.inputs().firstPronunciations(false), Double.NaN);
    }

    private StageModel realign(StageModel parent, Progress progress) {
        List<CheckedCorpus.Entry> entries = data.inputs().checked().usable();
        Beam beam = TrainingOptions.beam(project.settings());
        List<Optional<List<String>>> chosen = new ArrayList<>();
        workers.<Optional<List<String>>>inOrder(
                entries.size(),
                () -> {
                    Aligner aligner = new Aligner(parent.model(), beam, progress);
                    return index -> aligner.align(
                                    entries.get(index).words(),
                                    data.features().of(entries.get(index).id()))
                            .map(Alignment::labels);
                },
                chosen::add,
                progress);
        Map<String, List<String>> labels = data.inputs().firstPronunciations(true);
        int changed = 0;
        for (int i = 0; i < entries.size(); i++) {
            String id = entries.get(i).id();
            if (chosen.get(i).isEmpty()) {
                log.warn(Messages.get("stage.log.notRealigned", id));
            } else if (!spoken(chosen.get(i).get())
                    .equals(spoken(requireNonNull(labels.put(id, chosen.get(i).get()))))) {
                changed++;
            }
        }
        log.add(Messages.get("stage.log.realigned", changed, entries.size()));
        return StageModel.untrained(parent.model(), labels, Double.NaN);
    }

    private static List<String> spoken(List<String> phones) {
        return phones.stream().filter(phone -> !Phones.isPause(phone)).toList();
    }

    private static StageModel split(StageModel parent, int gaussians) {
        return parent.changedTo(MixtureSplitting.upTo(parent.model(), gaussians));
    }

    private StageModel triphones(StageModel parent) {
        List<List<String>> transcripts = data.entries(false).stream()
                .map(entry -> requireNonNull(parent.labels().get(entry.id())))
                .toList();
        AcousticModel model = TriphoneCloning.expand(parent.model(), transcripts);
        log.add(Messages.get(
                "stage.log.triphones",
                model.hmms().named().size() - parent.model().hmms().named().size()));
        return parent.changedTo(model);
    }

    private StageModel tie(StageModel parent, Progress progress) {
        Settings settings = project.settings();
        float[] occupancy = parent.occupancy().get();
        List<Question> questions = data.inputs().questions().resolve(parent.model(), occupancy);
        Forest forest = Forest.grow(
                parent.model(), occupancy, TrainingOptions.treeRules(settings, questions), workers, progress);
        double threshold = TrainingOptions.threshold(settings, forest);
        int states = forest.stateCount(threshold);
        log.add(Messages.get(
                "stage.log.tied",
                states,
                threshold,
                questions.size(),
                data.inputs().questions().origin()));
        int target = settings.get(Keys.TARGET_STATES);
        if (target > 0 && Math.abs(states - target) > TARGET_TOLERANCE * target) {
            log.warn(Messages.get(
                    states < target ? "stage.log.tooFewStates" : "stage.log.tooManyStates", states, target));
        }
        return StageModel.untrained(TiedModel.build(parent.model(), forest, threshold), parent.labels(), threshold);
    }
}
