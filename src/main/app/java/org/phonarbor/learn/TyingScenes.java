package org.phonarbor.learn;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.figure.TreeFigure;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.CentredFigure;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.PanelsFigure;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.study.Coverage;
import org.phonarbor.train.MixtureSplitting;
import org.phonarbor.train.TiedMixtures;
import org.phonarbor.train.TriphoneCloning;
import org.phonarbor.tying.ChosenTree;
import org.phonarbor.tying.ContextState;
import org.phonarbor.tying.Criterion;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.GrownTree;
import org.phonarbor.tying.TiedModel;
import org.phonarbor.tying.TreeNode;
import org.phonarbor.tying.TreeRules;
import org.phonarbor.tying.TreeSite;

/** Unseen triphones, a tree grown by the student, and tied mixtures. */
final class TyingScenes {
    private static final int POINTS = 40;
    private static final int PHONES_IN_A_LABEL = 8;
    private static final double MIN_OCCUPANCY = 20;
    private static final int MAX_QUESTIONS = 6;
    private static final List<Integer> STATES_PER_TREE = List.of(1, 2, 3, 5, 8);

    /** Separates the names of the chosen questions. No question's name has a tab. */
    private static final String SEPARATOR = "\t";

    private record Trees(Classroom.Fit untied, Forest forest, TreeRules rules) {}

    private TyingScenes() {}

    static Display unseen(Classroom room, Knobs knobs) {
        List<List<Triphone>> training = room.cached("training triphones", () -> triphonesOf(room, false));
        List<Triphone> test = room.cached(
                "held-out triphones",
                () -> triphonesOf(room, true).stream().flatMap(List::stream).toList());
        int amount = Math.max(1, training.size() * (int) knobs.slider("share", 100, 10, 100, 10) / 100);
        Set<Triphone> seen = new HashSet<>();
        List<Plot.Point> different = new ArrayList<>();
        List<Plot.Point> missing = new ArrayList<>();
        for (int count = 1; count <= amount; count++) {
            seen.addAll(training.get(count - 1));
            if (count % Math.max(1, training.size() / POINTS) == 0 || count == amount) {
                different.add(new Plot.Point(count, seen.size()));
                long unseen = test.stream()
                        .filter(triphone -> !seen.contains(triphone))
                        .count();
                missing.add(new Plot.Point(count, 100.0 * unseen / Math.max(1, test.size())));
            }
        }
        long phones = room.variant().inputs().lexicon().phones().size();
        long possible =
                room.cached("possible", () -> Coverage.of(room.variant()).possible());
        Plot.Series rising = new Plot.Series("", 0, Plot.Style.CURVE, different);
        Plot.Series falling = new Plot.Series("", 1, Plot.Style.CURVE, missing);
        Figure figure = PanelsFigure.beside(
                Plots.of("seen", "utterances", "figure.triphoneAxis", rising),
                Plots.of("unseen", "utterances", "unseenShare", falling));
        double seenShare = 100.0 * seen.size() / possible;
        double unseenShare = missing.get(missing.size() - 1).y();
        return knobs.display(
                figure,
                Messages.get("learn.reading.unseen", phones, possible, amount, seen.size(), seenShare, unseenShare));
    }

    static Display tree(Classroom room, Knobs knobs, Progress progress) {
        Trees trees = treesOf(room, progress);
        TreeSite site = new TreeSite(knobs.choice("phone", room.commonestPhones(progress)), 0);
        ChosenTree root = ChosenTree.rootOf(trees.forest().treeAt(site).orElseThrow(), trees.rules());
        ChosenTree own = root;
        ChosenTree best = root;
        List<String> asked = new ArrayList<>();
        List<String> readings = new ArrayList<>();
        for (String name : knobs.text("questions").split(SEPARATOR, -1)) {
            List<GrownTree.Score> choices = own.choices();
            Optional<GrownTree.Score> chosen = choices.stream()
                    .filter(score -> score.question().name().equals(name))
                    .findFirst();
            if (chosen.isEmpty()) {
                break;
            }
            readings = new ArrayList<>(List.of(verdictOn(chosen.get(), choices)));
            asked.add(name);
            own = own.after(chosen.get());
            best = best.choices().isEmpty() ? best : best.after(best.choices().get(0));
        }
        offerQuestions(knobs, own, asked, readings);
        GrownTree grown = own.grown();
        Optional<List<ContextState>> next = own.nextLeaf().map(TreeNode::members);
        TreeNode marked = grown.root().subtree().stream()
                .filter(node -> next.equals(Optional.of(node.members())))
                .findFirst()
                .orElse(null);
        Figure tree = new CentredFigure(new TreeFigure(grown, 0, false, new TreeFigure.Highlights(List.of(), marked)));
        Figure gains =
                Plots.of("gained", "questions", "tying.column.gain", summed("yours", 0, own), summed("best", 1, best));
        return new Display(asked.isEmpty() ? tree : PanelsFigure.above(tree, gains), readings, knobs.declared());
    }

    private static String verdictOn(GrownTree.Score chosen, List<GrownTree.Score> choices) {
        long rank = 1
                + choices.stream()
                        .filter(score -> score.gain() > chosen.gain() + 1e-6)
                        .count();
        String name = chosen.question().name();
        String best = choices.get(0).question().name();
        double most = choices.get(0).gain();
        return rank == 1
                ? Messages.get("learn.reading.bestQuestion", name, chosen.gain(), choices.size())
                : Messages.get("learn.reading.question", name, chosen.gain(), rank, choices.size(), best, most);
    }

    /** The student chooses a number of Gaussians, which so many doublings give. */
    private static int doublingsOf(Knobs knobs, Integer... choices) {
        Function<Integer, String> gaussians = count -> Integer.toString(1 << count);
        return knobs.choice("codebook", List.of(choices), gaussians, gaussians);
    }

    private static double heldOutScore(Classroom room, List<Object> key, AcousticModel model, Progress progress) {
        return room.cached(key, () -> room.score(model, room.heldOut(progress), progress));
    }

    static Display sizes(Classroom room, Knobs knobs, Progress progress) {
        int most = doublingsOf(knobs, 0, 1, 2, 3);
        int frames = room.training(progress).stream()
                .mapToInt(speech -> speech.features().frames())
                .sum();
        List<Plot.Series> curves = new ArrayList<>();
        List<String> readings = new ArrayList<>();
        for (int doublings : IntStream.of(0, most).distinct().toArray()) {
            Set<Plot.Point> points = new LinkedHashSet<>();
            for (int perSite : STATES_PER_TREE) {
                AcousticModel model = tied(room, perSite, doublings, progress).model();
                double score = heldOutScore(room, List.of("held-out score", perSite, doublings), model, progress);
                points.add(new Plot.Point(model.states().size(), score));
            }
            int states = (int) Collections.max(points, Comparator.comparingDouble(Plot.Point::y))
                    .x();
            String name = Messages.get("figure.ofGaussians", 1 << doublings);
            curves.add(new Plot.Series(name, curves.size(), Plot.Style.MEASURED, List.copyOf(points)));
            readings.add(
                    Messages.get("learn.reading.bestSize", 1 << doublings, states, frames / (states << doublings)));
        }
        Figure figure = Plots.of("statesAndGaussians", "figure.states", "figure.likelihood", curves);
        return new Display(figure, readings, knobs.declared());
    }

    static Display ptm(Classroom room, Knobs knobs, Progress progress) {
        int doublings = doublingsOf(knobs, 3, 1, 2, 4, 5);
        int perSite = (int) knobs.slider("contexts", 3, 1, 8, 1);
        AcousticModel tied = tied(room, perSite, 0, progress).model();
        AcousticModel separate = tied(room, perSite, doublings, progress).model();
        AcousticModel monophones =
                TrainingScenes.split(room, 100, doublings, progress).model();
        AcousticModel shared = room.cached(List.of("ptm", perSite, doublings), () -> {
            AcousticModel start = TiedMixtures.join(monophones, tied);
            return room.fit(start, room.training(progress), TrainingScenes.ITERATIONS_PER_SPLIT, progress)
                    .model();
        });
        String phone = knobs.choice("phone", room.commonestPhones(progress));
        IntStream states =
                requireNonNull(shared.hmms().trees().get(phone)).get(0).states();
        List<Plot.Series> weights = new ArrayList<>();
        for (int index : states.distinct().limit(3).toArray()) {
            State state = shared.states().get(index);
            IntToDoubleFunction weight = m -> state.components().get(m).weight();
            int count = state.components().size();
            weights.add(Plots.series(state.name(), weights.size(), Plot.Style.BARS, count, m -> m + 1, weight));
        }
        String across = Messages.get("figure.gaussianNumber");
        Figure shares =
                Plots.linear(Plots.text("weights", phone), across, Messages.get("figure.weight"), weights, Map.of());
        // The monophones do not grow with the trees, and so give the other two bars their scale.
        List<AcousticModel> models = List.of(separate, shared, monophones);
        Plot sizes = new Plot(
                Plots.text("size"),
                Plot.Across.named("", List.of(Plots.text("own"), "PTM", Plots.text("monophones"))),
                Plots.text("thousands"),
                List.of(Plots.series("", 0, Plot.Style.BARS, 3, i -> i, i -> parameterCount(models.get(i)) / 1000.0)));
        List<String> readings = new ArrayList<>();
        for (String key : List.of("learn.reading.tied", "learn.reading.ptm")) {
            AcousticModel model = models.get(readings.size());
            double score = heldOutScore(room, List.of(key, perSite, doublings), model, progress);
            readings.add(Messages.get(key, model.states().size(), model.gaussianCount(), parameterCount(model), score));
        }
        return new Display(PanelsFigure.beside(shares, new PlotFigure(sizes)), readings, knobs.declared());
    }

    /** Offers the next questions, sorted by name, since sorting by gain would give the best one away. */
    private static void offerQuestions(Knobs knobs, ChosenTree own, List<String> asked, List<String> readings) {
        Map<String, String> next = new LinkedHashMap<>();
        String before = asked.stream().map(name -> name + SEPARATOR).collect(Collectors.joining());
        own.choices().stream()
                .filter(score -> asked.size() < MAX_QUESTIONS)
                .map(GrownTree.Score::question)
                .sorted(Comparator.comparing(Question::name))
                .forEach(question -> next.put(before + question.name(), labelOf(question)));
        if (next.isEmpty()) {
            readings.add(Messages.get("learn.reading.treeDone"));
        } else {
            TreeNode leaf = own.nextLeaf().orElseThrow();
            readings.add(Messages.get(
                    "learn.reading.nextLeaf", leaf.members().size(), leaf.pool().occupancy()));
            knobs.action("questions", Knob.Form.MENU, next);
        }
        if (!asked.isEmpty()) {
            String undone = String.join(SEPARATOR, asked.subList(0, asked.size() - 1));
            knobs.action("questions", Knob.Form.BUTTON, Map.of(undone, Messages.get("fix.undo")));
        }
    }

    private static String labelOf(Question question) {
        List<String> patterns = question.patterns();
        String first = String.join(" ", patterns.subList(0, Math.min(PHONES_IN_A_LABEL, patterns.size())));
        String more = patterns.size() > PHONES_IN_A_LABEL ? " …" : "";
        return question.name() + ":  " + first.replaceAll("-\\*|\\*\\+", "") + more;
    }

    private static Plot.Series summed(String key, int colour, ChosenTree tree) {
        IntToDoubleFunction sum =
                i -> tree.gains().stream().limit(i).mapToDouble(gain -> gain).sum();
        return Plots.steps(Plots.text(key), colour, tree.gains().size() + 1, sum);
    }

    /** The number of means, variances and weights in a model. */
    private static long parameterCount(AcousticModel model) {
        return 2L * model.dimension() * model.gaussianCount()
                + model.states().stream()
                        .mapToLong(state -> state.components().size())
                        .sum();
    }

    /** Tied triphones with about so many states for each phone and position, after some doublings. */
    private static Classroom.Fit tied(Classroom room, int perSite, int doublings, Progress progress) {
        return room.cached(List.of("tied", perSite, doublings), () -> {
            Trees trees = treesOf(room, progress);
            int states = perSite * trees.forest().trees().size();
            AcousticModel start = doublings == 0
                    ? TiedModel.build(trees.untied.model(), trees.forest, trees.forest.thresholdFor(states))
                    : MixtureSplitting.upTo(
                            tied(room, perSite, doublings - 1, progress).model(), 1 << doublings);
            return room.fit(start, room.training(progress), TrainingScenes.ITERATIONS_PER_SPLIT, progress);
        });
    }

    private static Trees treesOf(Classroom room, Progress progress) {
        return room.cached("trees", () -> {
            List<Classroom.Speech> speech = room.training(progress);
            AcousticModel monophones =
                    room.monophones(Classroom.ITERATIONS, progress).model();
            List<List<String>> phones =
                    speech.stream().map(Classroom.Speech::phones).toList();
            Classroom.Fit untied = room.fit(TriphoneCloning.expand(monophones, phones), speech, 2, progress);
            List<Question> questions = room.variant().inputs().questions().resolve(untied.model(), untied.occupancy());
            TreeRules rules = new TreeRules(questions, Criterion.GAIN, MIN_OCCUPANCY, false);
            Forest forest = Forest.grow(untied.model(), untied.occupancy(), rules, Workers.allCores(), progress);
            return new Trees(untied, forest, rules);
        });
    }

    private static List<List<Triphone>> triphonesOf(Classroom room, boolean heldOut) {
        return room.entries(heldOut).stream()
                .map(entry -> room.variant().inputs().triphonesOf(room.phonesOf(entry)).stream()
                        .filter(Triphone::hasContext)
                        .toList())
                .toList();
    }
}
