package org.phonarbor.ui.corpus;

import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;
import org.phonarbor.lexicon.RuleFile;
import org.phonarbor.project.StoredRules;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.study.RuleSheet;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** The Corpus view's editors of a variant's two kinds of rules. */
final class ProjectRules extends VBox {
    private record Stored(RuleSheet.Source source, RuleFile rules) {}

    /** @param shown nothing is counted until it is */
    ProjectRules(Session session, Jobs jobs, ObservableValue<Boolean> shown) {
        super(8);
        Settings settings = session.project().settings();
        boolean spells = TrainingOptions.spelling(settings).isPresent() || NewProject.lacksDictionary(settings);
        ObjectProperty<StoredRules> chosen =
                new SimpleObjectProperty<>(spells ? StoredRules.SPELLING : StoredRules.OPTIONAL);
        getChildren().add(Ui.toolbar(Pickers.ofEnum("rules-kind", "corpus.rules", chosen)));
        ObservableValue<TrainingInputs> inputs = session.variantProperty().map(Variant::inputs);
        for (StoredRules kind : StoredRules.values()) {
            RulesModel model = new RulesModel(
                    kind,
                    jobs,
                    change -> session.changeProject(stored -> kind.save(stored, change.apply(kind.read(stored)))));
            Loader<Stored> loader = new Loader<>(jobs);
            Runnable load = () -> session.variant()
                    .filter(any -> shown.getValue() && chosen.get() == kind)
                    .ifPresent(variant -> loader.load(
                            progress -> new Stored(RuleSheet.Source.of(variant), kind.read(variant.project())),
                            stored -> model.show(stored.rules, stored.source),
                            model::complain));
            Ui.follow(load, shown, chosen, inputs);
            getChildren().add(Ui.shownWhen(chosen.isEqualTo(kind), Ui.growing(new RulesPane(model))));
        }
    }
}
