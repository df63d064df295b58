package org.phonarbor.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.phonarbor.cache.FeatureCache;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recipe.References;
import org.phonarbor.recipe.StageModel;
import org.phonarbor.recipe.TrainingData;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.train.Bands;
import org.phonarbor.train.BaumWelch;
import org.phonarbor.train.Example;
import org.phonarbor.train.Reestimation;
import org.phonarbor.train.Statistics;

/**
 * Times iterations of a trained project's stages on all of its speech, and on a tenth with one thread and with all.
 * Arguments: the project, then the stages. See docs/performance.md.
 */
public final class ScaleBenchmark {
    private static final int PARTS = 10;

    private ScaleBenchmark() {}

    public static void main(String[] arguments) {
        Project project = Project.open(Path.of(arguments[0]));
        Workers all = Workers.allCores();
        Variant variant = Variant.read(project, all, Progress.NONE);
        System.out.printf(
                "%s The heap is %d MB.%n",
                variant.inputs().summary(), Runtime.getRuntime().maxMemory() >> 20);
        try (FeatureCache features = FeatureCache.open(
                project.featuresOf(variant.inputs()),
                variant.inputs().usable(),
                project.analysis(),
                all,
                Progress.NONE)) {
            TrainingData data =
                    new TrainingData(variant.inputs(), features, TrainingOptions.hasOptionalEdges(project.settings()));
            for (String stage : List.of(arguments).subList(1, arguments.length)) {
                AcousticModel model = new StageFolder(variant.require(stage).folder()).model();
                List<Example> whole = data.examples(
                        StageModel.untrained(model, variant.labels(), Double.NaN),
                        variant.inputs().training(),
                        References.NONE,
                        variant.project().analysis().frames(),
                        all,
                        Progress.NONE);
                List<Example> tenth = IntStream.range(0, whole.size() / PARTS)
                        .mapToObj(i -> whole.get(PARTS * i))
                        .toList();
                System.out.printf(
                        "%n%s: %d states, %d Gaussians%n", stage, model.states().size(), model.gaussianCount());
                report("warming up", project, model, tenth, all);
                report("a tenth, one thread", project, model, tenth, new Workers(1));
                report("a tenth", project, model, tenth, all);
                report("all", project, model, whole, all);
            }
        }
    }

    /** A stage's first iteration searches in full and lays the bands, and its second keeps within them. */
    private static void report(
            String what, Project project, AcousticModel model, List<Example> examples, Workers workers) {
        BaumWelch baumWelch = new BaumWelch(TrainingOptions.pruning(project.settings()), workers);
        Bands bands = Bands.ofDepth(project.settings().get(Keys.BAND_DEPTH));
        System.out.printf("%-20s", what);
        for (String search : List.of("in full", "in the band")) {
            long start = System.nanoTime();
            Statistics statistics = baumWelch.gather(model, examples, bands, Progress.NONE);
            Reestimation.update(model, statistics, TrainingOptions.minExamples(project.settings()));
            double nanos = System.nanoTime() - start;
            System.out.printf(
                    Locale.ROOT,
                    " | %s %6.1f s, %5.0f ns per frame",
                    search,
                    nanos / 1e9,
                    nanos / statistics.likelihood().frames());
        }
        System.out.println();
    }
}
