package org.phonarbor.ui.tying;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import org.phonarbor.edit.EditHistory;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.TyingVariant;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.DraftQuestions;
import org.phonarbor.recipe.QuestionSource;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.study.Occurrence;
import org.phonarbor.study.TrainedPoint;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.study.UntiedTriphones;
import org.phonarbor.tying.ContextState;
import org.phonarbor.tying.Criterion;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.GrownTree;
import org.phonarbor.tying.TiedState;
import org.phonarbor.tying.TreeNode;
import org.phonarbor.tying.TreeRules;
import org.phonarbor.tying.TreeSite;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** The Tying view without its controls. Nothing here changes a model until {@link #trainAtThreshold}. */
final class TyingModel {
    private static final EditHistory.Label QUESTIONS_EDIT = new EditHistory.Label("window.edit.questions", "", false);

    final Loader<UntiedTriphones> untied;
    final Loader<List<Occurrence>> examples;
    /** The trained variants, once the curves of every size have been found for the present trees. */
    final Loader<List<TrainedPoint>> advised;

    final QuestionDraft questions = new QuestionDraft();

    /** The threshold that the tree is compared with, if any. */
    final ObjectProperty<OptionalDouble> pinned = new SimpleObjectProperty<>(OptionalDouble.empty());

    private final Session session;
    private final Jobs jobs;
    private final DraftQuestions drafts;
    private final Loader<Grown> grown;
    private final ObjectProperty<@Nullable TyingStudy> study = new SimpleObjectProperty<>();
    private final ObjectProperty<Criterion> criterion = new SimpleObjectProperty<>(Criterion.GAIN);
    private final DoubleProperty threshold = new SimpleDoubleProperty();
    private final IntegerProperty stateCount = new SimpleIntegerProperty();
    private final ObjectProperty<@Nullable Focus> focus = new SimpleObjectProperty<>();
    private Optional<Source> source = Optional.empty();
    /** Gives the growing trees their threshold. It is kept, because an edit of the questions may restart the growth. */
    private Function<TyingStudy, OptionalDouble> awaitedThreshold = TyingModel::keepThreshold;

    private @Nullable TreeNode clicked;
    private @Nullable TiedState exemplified;

    /** What the trees depend on; while it stays the same, they need not be grown again. */
    private record Source(Path stage, QuestionSource questions, Map<String, String> tying, int gaussians) {
        static Source of(Variant variant, StageSummary stage) {
            Settings settings = variant.project().settings();
            Map<String, String> tying = settings.changesIn(Dependency.TYING.settings());
            return new Source(stage.folder(), variant.inputs().questions(), tying, settings.get(Keys.TIED_MIXTURES));
        }
    }

    /** New trees, with the threshold to show them at if the present one does not suit them. */
    private record Grown(TyingStudy study, OptionalDouble threshold) {}

    /**
     * The tree that is shown, and the node of it that is explained.
     *
     * @param path the way of the selected triphone; empty if only a phone is selected
     */
    record Focus(TyingStudy study, GrownTree tree, double threshold, List<TreeNode> path, TreeNode node) {
        boolean isLeaf() {
            return tree.statesAt(threshold).stream()
                    .anyMatch(state -> state.leaves().contains(node));
        }

        TiedState state() {
            return tree.stateOf(node, threshold);
        }
    }

    TyingModel(Session session, Jobs jobs) {
        this.session = session;
        this.jobs = jobs;
        drafts = new DraftQuestions(session.project().folder());
        untied = new Loader<>(jobs);
        grown = new Loader<>(jobs);
        examples = new Loader<>(jobs);
        advised = new Loader<>(jobs);
        study.subscribe((before, after) -> {
            advised.clear();
            advise();
        });
        // Training changes the variants at every iteration, and would never let the curves finish.
        session.variantsProperty().subscribe((before, after) -> {
            if (!session.trainingProperty().get()) {
                advise();
            }
        });
        untied.valueProperty().subscribe((before, after) -> start());
        grown.valueProperty().subscribe((before, after) -> take(after));
        session.edits().onReversed(label -> {
            if (label.equals(QUESTIONS_EDIT) || label.key().equals("window.edit.variant")) {
                takeDraft();
            }
        });
        questions.onEdit(() -> {
            List<Question> draft = questions.changed();
            session.edits().make(QUESTIONS_EDIT, () -> drafts.save(draft), saved -> {});
            grow(awaitedThreshold);
        });
        session.selection().unitProperty().subscribe((before, after) -> clicked = null);
        Ui.follow(this::reload, session.variantProperty());
        Ui.follow(this::cut, threshold, session.selection().unitProperty());
    }

    ReadOnlyObjectProperty<@Nullable TyingStudy> studyProperty() {
        return study;
    }

    Optional<TyingStudy> study() {
        return Optional.ofNullable(study.get());
    }

    ReadOnlyObjectProperty<Criterion> criterionProperty() {
        return criterion;
    }

    ReadOnlyDoubleProperty thresholdProperty() {
        return threshold;
    }

    ReadOnlyIntegerProperty stateCountProperty() {
        return stateCount;
    }

    ReadOnlyObjectProperty<@Nullable Focus> focusProperty() {
        return focus;
    }

    Optional<Focus> focus() {
        return Optional.ofNullable(focus.get());
    }

    /** The states of the pauses, which no tree ties. */
    long pauseStates() {
        return untied.value().stream()
                .flatMap(data -> data.stage().model().hmms().named().entrySet().stream())
                .filter(named ->
                        Phones.isPause(named.getKey()) || named.getKey().equals(Phones.CATCH_ALL))
                .flatMapToInt(
                        named -> IntStream.range(0, named.getValue().length()).map(named.getValue()::state))
                .distinct()
                .count();
    }

    void setThreshold(double value) {
        threshold.set(value);
    }

    void setTargetStates(int target) {
        study().ifPresent(trees -> threshold.set(trees.thresholdFor(target)));
    }

    /** The two criteria have different scales, so the model keeps its size and not its threshold. */
    void setCriterion(Criterion wanted) {
        int states = stateCount.get();
        criterion.set(wanted);
        pinned.set(OptionalDouble.empty());
        grow(fresh -> OptionalDouble.of(fresh.thresholdFor(states)));
    }

    void selectSite(TreeSite site) {
        Triphone triphone = session.selection()
                .unit()
                .map(Selection.Unit::triphone)
                .filter(old -> old.centre().equals(site.phone()))
                .orElse(Triphone.monophone(site.phone()));
        session.selection().select(triphone, site.position());
    }

    void selectNode(TreeNode node) {
        clicked = node;
        cut();
    }

    /** Saves what is shown as a variant beside the present model, and trains it. */
    void trainAtThreshold() {
        double cut = threshold.get();
        Criterion chosen = criterion.get();
        List<Question> edited = questions.changed();
        UnaryOperator<Project> save = project -> {
            Project saved = TyingVariant.save(project, chosen, cut, edited);
            if (drafts.read().equals(edited)) {
                drafts.save(List.of());
            }
            return saved;
        };
        session.addVariant(save, true);
    }

    private static OptionalDouble keepThreshold(TyingStudy unused) {
        return OptionalDouble.empty();
    }

    private void reload() {
        Optional<Variant> variant = session.variant();
        Optional<StageSummary> stage = variant.flatMap(ready -> ready.built(Stage.UNTIED));
        Optional<Source> now = stage.map(found -> Source.of(variant.orElseThrow(), found));
        if (now.equals(source)) {
            return;
        }
        source = now;
        if (stage.isEmpty()) {
            untied.clear();
        } else {
            untied.load(progress -> UntiedTriphones.of(
                    TrainedStage.of(variant.orElseThrow(), stage.get()), Workers.allCores(), progress));
        }
    }

    private void start() {
        UntiedTriphones data = untied.valueProperty().get();
        if (data == null) {
            grown.clear();
            return;
        }
        criterion.set(data.rules().criterion());
        awaitedThreshold = fresh -> OptionalDouble.of(fresh.ownThreshold());
        takeDraft();
    }

    /** It is read after the writes that still wait, so that it is never older than the last edit. */
    private void takeDraft() {
        jobs.inTurn(
                drafts::read,
                draft -> untied.value().ifPresent(data -> {
                    questions.startFrom(data.rules().questions(), draft);
                    grow(awaitedThreshold);
                }));
    }

    private void grow(Function<TyingStudy, OptionalDouble> thresholdOf) {
        awaitedThreshold = thresholdOf;
        untied.value().ifPresent(data -> {
            Settings settings = data.stage().variant().project().settings().with(Keys.CRITERION, criterion.get());
            TreeRules rules = TrainingOptions.treeRules(settings, questions.all());
            grown.load(progress -> {
                TyingStudy fresh = new TyingStudy(data, rules, Workers.allCores(), progress);
                return new Grown(fresh, thresholdOf.apply(fresh));
            });
        });
    }

    private void take(@Nullable Grown result) {
        clicked = null;
        awaitedThreshold = TyingModel::keepThreshold;
        study.set(result == null ? null : result.study());
        if (result != null) {
            result.threshold().ifPresent(threshold::set);
        }
        cut();
    }

    private void advise() {
        List<Variant> variants = session.variantsProperty().get();
        study().ifPresent(trees -> advised.load(progress -> {
            trees.findMixtures(Workers.allCores(), progress);
            return TrainedPoint.of(trees, variants, Workers.allCores(), progress);
        }));
    }

    private void cut() {
        TyingStudy trees = study.get();
        if (trees == null) {
            focus.set(null);
            return;
        }
        stateCount.set(trees.forest().stateCount(threshold.get()));
        Focus now = focusIn(trees);
        focus.set(now);
        findExamples(now);
    }

    private Focus focusIn(TyingStudy trees) {
        Forest forest = trees.forest();
        Optional<Selection.Unit> unit = session.selection().unit();
        Optional<GrownTree> selected = unit.flatMap(
                chosen -> forest.treeAt(new TreeSite(chosen.triphone().centre(), chosen.position())));
        GrownTree tree = selected.orElseGet(() -> firstToShow(forest));
        List<TreeNode> path = unit.map(Selection.Unit::triphone)
                .filter(triphone -> selected.isPresent() && triphone.hasContext())
                .map(triphone -> tree.pathOf(triphone, threshold.get()))
                .orElse(List.of());
        TreeNode last = path.isEmpty() ? tree.root() : path.get(path.size() - 1);
        return new Focus(trees, tree, threshold.get(), path, requireNonNullElse(clicked, last));
    }

    /** A tree with much speech. The one with the most is too large to read at a glance. */
    private static GrownTree firstToShow(Forest forest) {
        return forest.trees().stream()
                .sorted(Comparator.comparingDouble(tree -> tree.root().pool().occupancy()))
                .toList()
                .get(forest.trees().size() * 7 / 8);
    }

    private void findExamples(Focus now) {
        TiedState state = now.state();
        if (now.isLeaf() && !state.equals(exemplified)) {
            exemplified = state;
            Set<Triphone> triphones =
                    state.members().stream().map(ContextState::triphone).collect(Collectors.toSet());
            TrainedStage stage = now.study().untied().stage();
            examples.load(
                    progress -> stage.occurrencesOf(triphones, now.tree().site().position(), progress));
        }
    }
}
