package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.AccuracyFigure;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.score.PhoneAccuracy;
import org.phonarbor.settings.Keys;
import org.phonarbor.use.PhoneEvaluation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evaluate}: the label-free accuracy of each phone. */
@Command(name = "evaluate")
final class EvaluateCommand extends ThreadedCommand {

    @Option(names = "--corpus", paramLabel = "DIR")
    private @Nullable Path corpus;

    @Option(names = "--dictionary", paramLabel = "FILE")
    private @Nullable Path dictionary;

    @Option(names = "--figure", paramLabel = "FILE")
    private @Nullable Path figure;

    @Mixin
    private ConstraintOptions correlation = new ConstraintOptions();

    @Mixin
    private ModelOptions model = new ModelOptions();

    record EvaluationJson(
            double mean, double overall, long tokens, List<Map<String, Object>> phones, List<String> warnings) {}

    @Override
    public Integer call() {
        Overrides flags = correlation
                .addTo(overrides(), Keys.TEST_CORRELATION)
                .path(Keys.TEST_CORPUS, corpus)
                .path(Keys.TEST_DICTIONARY, dictionary);
        Optional<FigureFile> plot = FigureFile.at(outputIfGiven(figure));
        Progress progress = terminal.progress();
        PhoneEvaluation result = PhoneEvaluation.run(
                model.read(Use.RECOGNISING, flags, workers(), terminal), workers(), progress.part(0.05, 1));
        PhoneAccuracy accuracy = result.accuracy();
        AccuracyFigure drawn = new AccuracyFigure(accuracy);
        plot.ifPresent(file -> file.write(drawn));
        terminal.endProgress();
        result.warnings().forEach(terminal::warn);
        if (json) {
            List<Map<String, Object>> rows = drawn.data().toMaps();
            terminal.printJson(new EvaluationJson(
                    accuracy.mean(), accuracy.overall(), accuracy.tokens(), rows, result.warnings()));
        } else {
            terminal.printTable(drawn.data(), false);
            terminal.remark(accuracy.describe());
        }
        return Terminal.DONE;
    }
}
