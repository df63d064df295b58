package org.phonarbor.cli;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.io.DataTable;
import org.phonarbor.project.Variant;
import org.phonarbor.study.RecordingRow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code recordings}: lists the echo, the noise and the bandwidth of each recording. */
@Command(name = "recordings")
final class RecordingsCommand extends ThreadedCommand {
    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Override
    public Integer call() {
        Variant variant =
                Variant.read(project.open(), workers(), terminal.progress().part(0, 0.5));
        List<List<Object>> rows = new ArrayList<>();
        for (RecordingRow row : RecordingRow.of(
                variant.inputs().corpus(), workers(), terminal.progress().part(0.5, 1))) {
            rows.add(List.of(
                    row.name(),
                    rounded(row.seconds(), 100),
                    rounded(row.echoSeconds(), 100),
                    rounded(row.quality().signalToNoise(), 1),
                    rounded(row.quality().bandwidth(), 1)));
        }
        terminal.endProgress();
        terminal.printTable(DataTable.of("recording,seconds,echo,signal_to_noise,bandwidth", rows.stream()), json);
        return Terminal.DONE;
    }

    private static double rounded(double value, int steps) {
        return Math.rint(value * steps) / steps;
    }
}
