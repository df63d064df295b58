package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.DataTable;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.use.ErrorRates;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code variants}: the table of a project's variants. */
@Command(name = "variants")
final class VariantsCommand extends Subcommand {

    @Parameters(paramLabel = "PROJECT", descriptionKey = "project")
    private Path folder;

    @Option(names = "--remove", paramLabel = "NAME")
    private @Nullable String unwanted;

    @Option(names = "--score")
    private boolean score;

    @Override
    public Integer call() {
        Project project = Project.open(folder);
        if (unwanted != null) {
            project = project.variant(unwanted).removeVariant(Workers.allCores(), terminal.progress());
        }
        List<Variant> variants =
                Variant.readAll(project, Workers.allCores(), terminal.progress().part(0, 0.1));
        if (score) {
            ErrorRates.measureAll(
                    variants, Workers.allCores(), terminal.progress().part(0.1, 1));
        }
        Stream<List<Object>> rows = variants.stream().map(variant -> {
            List<Object> row = new ArrayList<>(List.of(variant.title(), String.join(" ", variant.changes())));
            StageSummary last = variant.lastBuilt().orElse(null);
            if (last == null) {
                row.addAll(List.of("", Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN));
            } else {
                row.addAll(List.of(last.name(), last.states(), last.gaussians()));
                row.addAll(List.of(last.last().training(), last.last().heldOut(), variant.seconds()));
            }
            row.add(ErrorRates.knownFor(variant, Workers.allCores(), Progress.NONE)
                    .map(ErrorRate::percent)
                    .orElse(Double.NaN));
            row.add(last != null && variant.isStale(last));
            return row;
        });
        terminal.printTable(
                DataTable.of("variant,changes,stage,states,gaussians,training,heldout,seconds,error_rate,stale", rows),
                json);
        return Terminal.DONE;
    }
}
