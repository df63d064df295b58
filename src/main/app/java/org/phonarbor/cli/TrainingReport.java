package org.phonarbor.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.io.Decimals;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageAdvice;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;

/** Runs a training job, and prints a row as each stage finishes or, for programs, everything at the end. */
final class TrainingReport implements TrainingListener {
    private static final String ROW = "%-15s %8s %10s %10s %10s %9s";

    private final Terminal terminal;
    private final boolean json;
    private final Set<String> built = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();

    record IterationJson(
            int iteration, double training, @Nullable Double heldOut, long frames, int skipped) {}

    record StageJson(
            String stage,
            String state,
            boolean built,
            @Nullable Integer states,
            @Nullable Integer gaussians,
            @Nullable Double seconds,
            @Nullable Double boundaryError,
            List<IterationJson> iterations) {}

    record ReportJson(String kernel, int threads, List<StageJson> stages, List<String> warnings) {}

    TrainingReport(Terminal terminal, boolean json) {
        this.terminal = terminal;
        this.json = json;
    }

    Variant train(Project project, Workers workers, @Nullable String until) {
        long start = System.nanoTime();
        Variant trained = new TrainingJob(project, workers, this).run(until, terminal.progress());
        terminal.endProgress();
        if (json) {
            List<StageJson> stages = trained.stages().stream().map(this::toJson).toList();
            terminal.printJson(new ReportJson(MixtureMath.describeKernel(), workers.threads(), stages, warnings));
        } else if (built.isEmpty()) {
            terminal.print(Messages.get("cli.upToDate"));
        } else {
            String took = Messages.duration((System.nanoTime() - start) / 1e9);
            terminal.print(
                    Messages.get("cli.trained", built.size(), took, workers.threads(), MixtureMath.describeKernel()));
        }
        if (!json && trained.hasModel()) {
            boolean chooses = project.settings().is(Keys.ALIGN_STAGE, Modes.AlignStage.AUTO);
            String advice = chooses ? trained.stageFor(Use.ALIGNING).reason() : new StageAdvice(trained).describe();
            Optional.of(advice).filter(text -> !text.isEmpty()).ifPresent(terminal::print);
        }
        return trained;
    }

    @Override
    public void inputsRead(TrainingInputs inputs) {

        terminal.remark(inputs.summary());
        long leftOut = inputs.findings().stream()
                .filter(finding -> finding.severity() == Finding.Severity.LEFT_OUT)
                .count();
        if (leftOut > 0) {
            warn(Messages.get("cli.leftOut", leftOut));
        }
    }

    @Override
    public void stageStarted(Stage stage, List<Iteration> finished) {
        if (!finished.isEmpty()) {
            terminal.remark(Messages.get("cli.resuming", stage.name(), finished.size()));
        }
    }

    @Override
    public void stageFinished(Stage stage, StageSummary summary) {
        if (!json) {
            if (built.isEmpty()) {
                terminal.print(String.format(Locale.ROOT, ROW, (Object[])
                        Messages.get("cli.stageColumns").split(",", -1)));
            }
            Iteration last = summary.last();
            terminal.print(String.format(
                    Locale.ROOT,
                    ROW,
                    stage.name(),
                    summary.states(),
                    summary.gaussians(),
                    Decimals.fixed(last.training(), 3),
                    last.hasHeldOut() ? Decimals.fixed(last.heldOut(), 3) : "-",
                    Decimals.fixed(summary.seconds(), 1)));
        }
        built.add(stage.name());
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
        terminal.warn(message);
    }

    private StageJson toJson(StageStatus status) {
        Optional<StageSummary> summary = Optional.ofNullable(status.summary());
        List<IterationJson> iterations = new ArrayList<>();
        for (Iteration each : status.iterations()) {
            Double heldOut = each.hasHeldOut() ? each.heldOut() : null;
            iterations.add(new IterationJson(each.number(), each.training(), heldOut, each.frames(), each.skipped()));
        }
        String name = status.stage().name();
        Double meanMs = summary.map(found -> found.boundaries().meanMs())
                .filter(Double::isFinite)
                .orElse(null);
        Integer states = summary.map(StageSummary::states).orElse(null);
        Integer gaussians = summary.map(StageSummary::gaussians).orElse(null);
        Double seconds = summary.map(StageSummary::seconds).orElse(null);
        String state = Messages.idOf(status.state());
        return new StageJson(name, state, built.contains(name), states, gaussians, seconds, meanMs, iterations);
    }
}
