package org.phonarbor.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.StageSummary;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.GrownTree;
import org.phonarbor.tying.MixtureCurves;
import org.phonarbor.tying.TreeRules;
import org.phonarbor.tying.TreeSite;
import org.phonarbor.tying.TyingScore;
import org.phonarbor.tying.TyingScorer;

/** The trees under one set of rules, grown once, and what every threshold would make of them. */
public final class TyingStudy {

    private final UntiedTriphones untied;
    private final TreeRules rules;
    private final Forest forest;

    private final double[] thresholds;
    private final Map<String, List<TyingScore>> scoresByPhone = new TreeMap<>();

    private volatile @Nullable MixtureCurves mixtures;

    /** One point of the curve. */
    public record Point(double threshold, TyingScore score) {}

    public TyingStudy(UntiedTriphones untied, TreeRules rules, Workers workers, Progress progress) {
        this.untied = untied;
        this.rules = rules;
        TrainedStage stage = untied.stage();
        forest = Forest.grow(stage.model(), stage.occupancy(), rules, workers, progress);
        TyingScorer scorer = new TyingScorer(stage.model(), forest, untied.heldOut());
        thresholds = forest.spacedThresholds();
        Function<GrownTree, List<TyingScore>> scoring = tree -> Arrays.stream(thresholds)
                .mapToObj(threshold -> scorer.score(tree, threshold))
                .toList();
        List<List<TyingScore>> byTree = workers.map(forest.trees(), scoring, progress);
        for (int i = 0; i < byTree.size(); i++) {
            scoresByPhone.merge(forest.trees().get(i).site().phone(), byTree.get(i), TyingStudy::sum);
        }
    }

    public UntiedTriphones untied() {
        return untied;
    }

    public TreeRules rules() {
        return rules;
    }

    public Forest forest() {
        return forest;
    }

    /** The curve of one phone or, for an empty name, of the whole model. */
    public List<Point> curve(String phone) {
        List<TyingScore> scores = scoresByPhone.entrySet().stream()
                .filter(own -> phone.isEmpty() || own.getKey().equals(phone))
                .map(Map.Entry::getValue)
                .reduce(TyingStudy::sum)
                .orElse(List.of());
        return IntStream.range(0, scores.size())
                .mapToObj(i -> new Point(thresholds[i], scores.get(i)))
                .toList();
    }

    /**
     * Works out the curves for every number of Gaussians, unless that has been done. It takes about as long as training
     * a stage or two.
     */
    public synchronized Optional<MixtureCurves> findMixtures(Workers workers, Progress progress) {
        if (mixtures == null) {
            TrainedStage stage = untied.stage();
            mixtures = stage.variant()
                    .curvesOf(stage.model(), forest, workers, progress)
                    .orElse(null);
        }
        return mixtures();
    }

    /** The curves for every number of Gaussians, once they have been found. */
    public Optional<MixtureCurves> mixtures() {
        return Optional.ofNullable(mixtures);
    }

    /** What the curves say of the size that the project will train, once they have been found. */
    public Optional<MixtureCurves.Advice> advice() {
        return mixtures().map(curves -> TrainingOptions.advice(settings(), curves));
    }

    /** The advice, and what limits it, in a few sentences. */
    public String describeAdvice() {
        MixtureCurves curves = mixtures;
        if (curves == null) {
            return "";
        }
        MixtureCurves.Advice advice = TrainingOptions.advice(settings(), curves);
        if (curves.tyingCannotPay(settings().get(Keys.TIED_MIXTURES))) {
            return advice.describe() + " " + Messages.get("tying.cannotPay");
        }
        boolean stopped = curves.isStoppedByOccupancy(advice.best().gaussians());
        return advice.describe() + (stopped ? " " + Messages.get("tying.stopped") : "");
    }

    /**
     * The best point for the size that the project will train; of those that the held-out speech cannot tell apart, the
     * smallest.
     */
    public Optional<Point> best() {
        findMixtures(Workers.allCores(), Progress.NONE);
        return advice().flatMap(advice -> curve("").stream()
                .filter(point -> point.threshold() == advice.best().threshold())
                .findFirst());
    }

    private Settings settings() {
        return untied.stage().variant().project().settings();
    }

    /** The project's own threshold or, under another criterion, the one that gives a model of the same size. */
    public double ownThreshold() {
        Settings settings = settings();
        TrainedStage stage = untied.stage();
        Optional<StageSummary> tied = stage.variant().finished(Stage.TIED);
        boolean sameCriterion = rules.criterion() == settings.get(Keys.CRITERION);
        if (TrainingOptions.choosesThreshold(settings) && tied.isPresent() && sameCriterion) {
            return tied.get().threshold();
        }
        int target = settings.get(Keys.TARGET_STATES);
        if (target > 0) {
            return thresholdFor(target);
        }
        if (sameCriterion) {
            return TrainingOptions.threshold(settings);
        }
        Forest own = Forest.grow(stage.model(), stage.occupancy(), untied.rules(), Workers.allCores(), Progress.NONE);
        return thresholdFor(own.stateCount(TrainingOptions.threshold(settings)));
    }

    public GrownTree tree(TreeSite site) {
        return forest.treeAt(site)
                .orElseThrow(() -> Problem.of("figure.noTree", site).toException());
    }

    /** The threshold with the fewest digits that gives the state count nearest to a target. */
    public double thresholdFor(int targetStates) {
        double exact = forest.thresholdFor(targetStates);
        int count = forest.stateCount(exact);
        for (int digits = 2; digits <= 8; digits++) {
            BigDecimal rounded = BigDecimal.valueOf(exact).round(new MathContext(digits, RoundingMode.CEILING));
            if (forest.stateCount(rounded.doubleValue()) == count) {
                return rounded.doubleValue();
            }
        }
        return exact;
    }

    private static List<TyingScore> sum(List<TyingScore> one, List<TyingScore> other) {
        return IntStream.range(0, one.size())
                .mapToObj(i -> one.get(i).plus(other.get(i)))
                .toList();
    }
}
