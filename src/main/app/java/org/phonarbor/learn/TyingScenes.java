package org.phonarbor.learn;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    private record Trees(Classroom.Fit untied, TreeRules rules, Forest forest) {}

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
                missing.add(new Plot.Point(
                        count,
                        100.0
                                * test.stream()
                                        .filter(triphone -> !seen.contains(triphone))
                                        .count()
                                / Math.max(1, test.size())));
            }
        }
        long phones = room.variant().inputs().lexicon().phones().size();
        long possible =
                room.cached("possible", () -> Coverage.of(room.variant()).possible());
        return new Display(
                new PanelsFigure(List.of(List.of(
                        Plots.linear(
                                Plots.text("seen"),
                                Plots.text("utterances"),
                                Messages.get("figure.triphoneAxis"),
                                new Plot.Series("", 0, Plot.Style.CURVE, different)),
                        Plots.linear(
                                Plots.text("unseen"),
                                Plots.text("utterances"),
                                Plots.text("unseenShare"),
                                new Plot.Series("", 1, Plot.Style.CURVE, missing))))),
                List.of(Messages.get(
                        "learn.reading.unseen",
                        phones,
                        possible,
                        amount,
                        seen.size(),
                        100.0 * seen.size() / possible,
                        missing.get(missing.size() - 1).y())),
                knobs.declared());
    }

    static Display tree(Classroom room, Knobs knobs, Progress progress) {
        Trees trees = treesOf(room, progress);
        ChosenTree root = ChosenTree.rootOf(
                trees.forest()
                        .treeAt(new TreeSite(knobs.choice("phone", room.commonestPhones(progress)), 0))
                        .orElseThrow(),
                trees.rules());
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
            long better = choices.stream()
                    .filter(score -> score.gain() > chosen.get().gain() + 1e-6)
                    .count();
            readings = new ArrayList<>(List.of(
                    better == 0
                            ? Messages.get(
                                    "learn.reading.bestQuestion",
                                    name,
                                    chosen.get().gain(),
                                    choices.size())
                            : Messages.get(
                                    "learn.reading.question",
                                    name,
                                    chosen.get().gain(),
                                    better + 1,
                                    choices.size(),
                                    choices.get(0).question().name(),
                                    choices.get(0).gain())));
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
        Figure gains = Plots.linear(
                Plots.text("gained"),
                Plots.text("questions"),
                Messages.get("tying.column.gain"),
                summed(Plots.text("yours"), 0, own),
                summed(Plots.text("best"), 1, best));
        return new Display(
                asked.isEmpty() ? tree : new PanelsFigure(List.of(List.of(tree), List.of(gains))),
                readings,
                knobs.declared());
    }

    static Display sizes(Classroom room, Knobs knobs, Progress progress) {
        int most = knobs.choice(
                "codebook",
                List.of(0, 1, 2, 3),
                count -> Integer.toString(1 << count),
                count -> Integer.toString(1 << count));
        List<Plot.Series> curves = new ArrayList<>();
        List<String> readings = new ArrayList<>();
        for (int doublings : IntStream.of(0, most).distinct().toArray()) {
            List<Plot.Point> points = STATES_PER_TREE.stream()
                    .map(perSite -> {
                        AcousticModel model =
                                tied(room, perSite, doublings, progress).model();
                        return new Plot.Point(
                                model.states().size(),
                                room.cached(
                                        List.of("held-out score", perSite, doublings),
                                        () -> room.score(model, room.heldOut(progress), progress)));
                    })
                    .distinct()
                    .toList();
            int states = (int) Collections.max(points, Comparator.comparingDouble(Plot.Point::y))
                    .x();
            curves.add(new Plot.Series(
                    Messages.get("figure.ofGaussians", 1 << doublings), curves.size(), Plot.Style.MEASURED, points));
            readings.add(Messages.get(
                    "learn.reading.bestSize",
                    1 << doublings,
                    states,
                    room.training(progress).stream()
                                    .mapToInt(speech -> speech.features().frames())
                                    .sum()
                            / (states << doublings)));
        }
        return new Display(
                Plots.linear(
                        Plots.text("statesAndGaussians"),
                        Messages.get("figure.states"),
                        Messages.get("figure.likelihood"),
                        curves,
                        Map.of()),
                readings,
                knobs.declared());
    }

    static Display ptm(Classroom room, Knobs knobs, Progress progress) {
        int doublings = knobs.choice(
                "codebook",
                List.of(3, 1, 2, 4, 5),
                count -> Integer.toString(1 << count),
                count -> Integer.toString(1 << count));
        int perSite = (int) knobs.slider("contexts", 3, 1, 8, 1);
        Classroom.Fit tied = tied(room, perSite, 0, progress);
        Classroom.Fit separate = tied(room, perSite, doublings, progress);
        Classroom.Fit shared = room.cached(
                List.of("ptm", perSite, doublings),
                () -> room.fit(
                        TiedMixtures.join(
                                TrainingScenes.split(room, 100, doublings, progress)
                                        .model(),
                                tied.model()),
                        room.training(progress),
                        TrainingScenes.ITERATIONS_PER_SPLIT,
                        progress));
        String phone = knobs.choice("phone", room.commonestPhones(progress));
        List<Integer> states = requireNonNull(shared.model().hmms().trees().get(phone))
                .get(0)
                .states()
                .distinct()
                .boxed()
                .toList();
        List<Plot.Series> weights = IntStream.range(0, Math.min(3, states.size()))
                .mapToObj(i -> {
                    State state = shared.model().states().get(states.get(i));
                    return Plots.series(
                            state.name(),
                            i,
                            Plot.Style.BARS,
                            state.components().size(),
                            m -> m + 1,
                            m -> state.components().get(m).weight());
                })
                .toList();
        List<AcousticModel> models = List.of(separate.model(), shared.model());
        // The monophones do not grow with the trees, and so give the other two bars their scale.
        List<AcousticModel> bars = List.of(
                separate.model(),
                shared.model(),
                TrainingScenes.split(room, 100, doublings, progress).model());
        Plot sizes = new Plot(
                Plots.text("size"),
                Plot.Across.named("", List.of(Plots.text("own"), "PTM", Plots.text("monophones"))),
                Plots.text("thousands"),
                List.of(Plots.series("", 0, Plot.Style.BARS, 3, i -> i, i -> parameterCount(bars.get(i)) / 1000.0)));
        return new Display(
                new PanelsFigure(List.of(List.of(
                        Plots.linear(
                                Plots.text("weights", phone),
                                Messages.get("figure.gaussianNumber"),
                                Messages.get("figure.weight"),
                                weights,
                                Map.of()),
                        new PlotFigure(sizes)))),
                IntStream.range(0, 2)
                        .mapToObj(i -> Messages.get(
                                i == 0 ? "learn.reading.tied" : "learn.reading.ptm",
                                models.get(i).states().size(),
                                models.get(i).gaussianCount(),
                                parameterCount(models.get(i)),
                                room.cached(
                                        List.of("size score", perSite, doublings, i),
                                        () -> room.score(models.get(i), room.heldOut(progress), progress))))
                        .toList(),
                knobs.declared());
    }

    /** Offers the next questions, sorted by name, since sorting by gain would give the best one away. */
    private static void offerQuestions(Knobs knobs, ChosenTree own, List<String> asked, List<String> readings) {
        Map<String, String> next = new LinkedHashMap<>();
        own.choices().stream()
                .filter(score -> asked.size() < MAX_QUESTIONS)
                .map(GrownTree.Score::question)
                .sorted(Comparator.comparing(Question::name))
                .forEach(question -> next.put(
                        String.join(
                                SEPARATOR,
                                Stream.concat(asked.stream(), Stream.of(question.name()))
                                        .toList()),
                        question.name() + ":  "
                                + question.patterns().stream()
                                        .limit(PHONES_IN_A_LABEL)
                                        .map(pattern -> pattern.replaceAll("-\\*|\\*\\+", ""))
                                        .collect(Collectors.joining(" "))
                                + (question.patterns().size() > PHONES_IN_A_LABEL ? " …" : "")));
        if (next.isEmpty()) {
            readings.add(Messages.get("learn.reading.treeDone"));
        } else {
            TreeNode leaf = own.nextLeaf().orElseThrow();
            readings.add(Messages.get(
                    "learn.reading.nextLeaf", leaf.members().size(), leaf.pool().occupancy()));
            knobs.action("questions", Knob.Form.MENU, next);
        }
        if (!asked.isEmpty()) {
            knobs.action(
                    "questions",
                    Knob.Form.BUTTON,
                    Map.of(String.join(SEPARATOR, asked.subList(0, asked.size() - 1)), Messages.get("fix.undo")));
        }
    }

    private static Plot.Series summed(String name, int colour, ChosenTree tree) {
        return Plots.series(
                name,
                colour,
                Plot.Style.MEASURED,
                tree.gains().size() + 1,
                i -> i,
                i -> tree.gains().stream().limit(i).mapToDouble(gain -> gain).sum());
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
            AcousticModel start = doublings == 0
                    ? TiedModel.build(
                            trees.untied().model(),
                            trees.forest(),
                            trees.forest()
                                    .thresholdFor(
                                            perSite * trees.forest().trees().size()))
                    : MixtureSplitting.upTo(
                            tied(room, perSite, doublings - 1, progress).model(), 1 << doublings);
            return room.fit(start, room.training(progress), TrainingScenes.ITERATIONS_PER_SPLIT, progress);
        });
    }

    private static Trees treesOf(Classroom room, Progress progress) {
        return room.cached("trees", () -> {
            List<Classroom.Speech> speech = room.training(progress);
            Classroom.Fit untied = room.fit(
                    TriphoneCloning.expand(
                            room.monophones(Classroom.ITERATIONS, progress).model(),
                            speech.stream().map(Classroom.Speech::phones).toList()),
                    speech,
                    2,
                    progress);
            TreeRules rules = new TreeRules(
                    room.variant().inputs().questions().resolve(untied.model(), untied.occupancy()),
                    Criterion.GAIN,
                    MIN_OCCUPANCY,
                    false);
            return new Trees(
                    untied,
                    rules,
                    Forest.grow(untied.model(), untied.occupancy(), rules, Workers.allCores(), progress));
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
