package org.phonarbor.decode;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.speech.FeatureRun;
import org.phonarbor.use.ReadyModel;

/**
 * Times the label-free evaluation against rescoring, on one thread. Its arguments are a project and some of its stages.
 */
public final class EvaluationBenchmark {
    private static final int UTTERANCES = 150;

    private EvaluationBenchmark() {}

    public static void main(String[] arguments) {
        Variant variant = Variant.read(Project.open(Path.of(arguments[0])), Workers.allCores(), Progress.NONE);
        Map<String, List<String>> labels = variant.labels();
        List<CheckedCorpus.Entry> entries =
                variant.inputs().training().stream().limit(UTTERANCES).toList();
        List<Features> speech = FeatureRun.all(
                entries.stream().map(CheckedCorpus.Entry::utterance).toList(),
                new FeaturePipeline(variant.project().analysis()),
                Progress.NONE);
        for (String stage : List.of(arguments).subList(1, arguments.length)) {
            AcousticModel model = ReadyModel.of(variant, stage).hmms();
            List<BiFunction<List<String>, Features, List<Substitutions.Answer>>> ways = List.of(
                    new Substitutions(model, Progress.NONE)::evaluate,
                    new Rescoring(model, TrainingOptions.beam(variant.project().settings()))::evaluate);
            double[][] seconds = new double[2][3];
            Set<List<String>> answers = new HashSet<>();
            for (int run = 0; run < 6; run++) {
                BiFunction<List<String>, Features, List<Substitutions.Answer>> way = ways.get(run % 2);
                long start = System.nanoTime();
                answers.add(IntStream.range(0, entries.size())
                        .boxed()
                        .flatMap(i -> way.apply(labels.get(entries.get(i).id()), speech.get(i)).stream())
                        .map(Substitutions.Answer::hypothesis)
                        .toList());
                seconds[run % 2][run / 2] = (System.nanoTime() - start) / 1e9;
            }
            Arrays.stream(seconds).forEach(Arrays::sort);
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.2f s against %.2f s for rescoring, %.0f times as fast; the %d answers %s%n",
                    stage,
                    seconds[0][1],
                    seconds[1][1],
                    seconds[1][1] / seconds[0][1],
                    answers.iterator().next().size(),
                    answers.size() == 1 ? "agree" : "differ");
        }
    }
}
