package org.phonarbor.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.experiment.Sweep;
import org.phonarbor.figure.SweepFigure;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sweep}: error rate against the tying threshold and the number of Gaussians. */
@Command(name = "sweep")
final class SweepCommand extends ThreadedCommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--thresholds", paramLabel = "X,Y,...")
    private @Nullable String thresholds;

    @Mixin
    private SettingOptions assignments = new SettingOptions();

    @Override
    public Integer call() {
        Optional<List<Double>> given = Optional.ofNullable(thresholds).map(Sweep::parseThresholds);
        Project base = project.openWith(assignments);
        List<Double> wanted =
                given.orElseGet(() -> Sweep.usualThresholds(Variant.read(base, workers(), Progress.NONE)));
        Sweep sweep = Sweep.run(base, wanted, workers(), terminal.progress());
        sweep.warnings().forEach(terminal::warn);
        terminal.printTable(new SweepFigure(sweep).data(), json);
        return Terminal.DONE;
    }
}
