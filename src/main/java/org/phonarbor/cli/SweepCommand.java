package org.phonarbor.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.Sweep;
import org.phonarbor.figure.SweepFigure;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sweep}: error rate against the tying threshold and the number of Gaussians. */
@Command(name = "sweep", sortOptions = false)
final class SweepCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--thresholds", paramLabel = "X,Y,...")
    private @Nullable String thresholds;

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private SettingOptions assignments = new SettingOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    SweepCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Optional<List<Double>> given = Optional.ofNullable(thresholds).map(Sweep::parseThresholds);
        Project base = project.openWith(assignments);
        List<Double> wanted =
                given.orElseGet(() -> Sweep.usualThresholds(Variant.read(base, threads.workers(), Progress.NONE)));
        Sweep sweep = Sweep.run(base, wanted, threads.workers(), terminal.progress());
        sweep.warnings().forEach(terminal::warn);
        terminal.printTable(new SweepFigure(sweep).data(), common.json());
        return Terminal.DONE;
    }
}
