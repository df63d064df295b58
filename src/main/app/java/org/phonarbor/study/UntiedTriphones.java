package org.phonarbor.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.train.BaumWelch;
import org.phonarbor.train.Example;
import org.phonarbor.train.Statistics;
import org.phonarbor.train.TriphoneCloning;
import org.phonarbor.tying.ContextState;
import org.phonarbor.tying.TreeRules;
import org.phonarbor.tying.TreeSite;

/** What trees are grown from: the {@code tri} stage, and the held-out speech pooled by triphone state. */
public record UntiedTriphones(TrainedStage stage, Map<TreeSite, List<ContextState>> heldOut) {

    /** About an hour of speech. More would not change the best threshold. */
    private static final int MAX_HELD_OUT_UTTERANCES = 600;

    public static UntiedTriphones read(Variant variant, Workers workers, Progress progress) {
        return of(TrainedStage.of(variant, variant.require(Stage.UNTIED)), workers, progress);
    }

    /** The stage may be stale. Held-out speech with a phone that it lacks is left out. */
    public static UntiedTriphones of(TrainedStage stage, Workers workers, Progress progress) {
        Variant variant = stage.variant();
        Set<String> phones = stage.model().hmms().phones();
        Predicate<String> known = label -> Phones.isDropped(label) || phones.contains(label);
        List<CheckedCorpus.Entry> usable = variant.inputs().checked().usable().stream()
                .filter(entry -> variant.inputs().heldOut().contains(entry.id()))
                .filter(entry -> stage.labelsOf(entry).stream().allMatch(known))
                .toList();
        List<CheckedCorpus.Entry> entries = TrainedStage.spread(usable, MAX_HELD_OUT_UTTERANCES);
        List<List<String>> labels = entries.stream().map(stage::labelsOf).toList();
        // Triphones that training never saw get states of their own here, so that their frames can be told apart.
        AcousticModel model = TriphoneCloning.expand(stage.model(), labels);
        List<Features> features = stage.featuresOf(entries, progress);
        List<Example> examples = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            examples.add(new Example(
                    entries.get(i).id(), features.get(i), model.hmms().sequenceFor(labels.get(i))));
        }
        Statistics statistics = new BaumWelch(
                        TrainingOptions.pruning(variant.project().settings()), workers)
                .gather(model, examples, progress);
        Map<TreeSite, List<ContextState>> heldOut = new TreeMap<>();
        model.hmms().named().forEach((name, hmm) -> {
            Triphone triphone = Triphone.parse(name);
            for (int position = 0; position < hmm.length() && triphone.hasContext(); position++) {
                int state = hmm.state(position);
                Gaussian old = model.stateOf(hmm, position).components().get(0).gaussian();
                if (statistics.occupancy(state) > 0) {
                    GaussianStatistics pool = GaussianStatistics.of(
                            statistics.occupancy(state),
                            old.dimension(),
                            d -> old.mean(d) + statistics.shift(state, 0, d),
                            d -> statistics.variance(state, 0, d));
                    heldOut.computeIfAbsent(new TreeSite(triphone.centre(), position), site -> new ArrayList<>())
                            .add(new ContextState(triphone, state, pool));
                }
            }
        });
        return new UntiedTriphones(stage, heldOut);
    }

    /** The project's own questions. */
    public List<Question> questions() {
        return stage.variant().inputs().questions().resolve(stage.model(), stage.occupancy());
    }

    /** The project's own rules. */
    public TreeRules rules() {
        return TrainingOptions.treeRules(stage.variant().project().settings(), questions());
    }

    /** The phones that can be a context. */
    public List<String> contexts() {
        HmmSet hmms = stage.model().hmms();
        Predicate<String> ignored =
                phone -> hmms.rules().physical(new Triphone(phone, "?", phone)).equals(Triphone.monophone("?"));
        return hmms.contexts().stream()
                .filter(phone -> !phone.isEmpty() && !ignored.test(phone))
                .toList();
    }
}
