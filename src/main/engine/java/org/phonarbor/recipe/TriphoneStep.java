package org.phonarbor.recipe;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.train.Reestimation;
import org.phonarbor.train.Statistics;
import org.phonarbor.train.TriphoneCloning;

/** Gives each phone a model of its own in every context that occurs. */
record TriphoneStep() implements Step {
    @Override
    public Stage stage() {
        return new Stage(Stage.UNTIED, Stage.Kind.TRIPHONES, 1, Stage.REALIGNED);
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        StageModel parent = context.parent();
        List<List<String>> transcripts = context.inputs().training().stream()
                .map(entry -> requireNonNull(parent.labels().get(entry.id())))
                .toList();
        AcousticModel model = TriphoneCloning.expand(parent.model(), transcripts);
        int added = model.hmms().named().size() - parent.model().hmms().named().size();
        context.log().add(Messages.get("stage.log.triphones", added));
        ContextRules rules = model.hmms().rules();
        if (!rules.statements().isEmpty()) {
            List<Triphone> logical = rules.logical(model.hmms().phones());
            long distinct = logical.stream().map(rules::physical).distinct().count();
            context.log().add(Messages.get("stage.log.physical", logical.size(), distinct));
        }
        return parent.changedTo(model);
    }

    /** These Gaussians are the statistics that the trees grow from, so they are not smoothed. */
    @Override
    public Reestimation.Result update(AcousticModel model, Statistics statistics, int iteration, Settings settings) {
        return Reestimation.update(model, statistics, TrainingOptions.minExamplesUnsmoothed(settings));
    }
}
