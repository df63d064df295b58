package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Problem;
import org.phonarbor.study.CutRecordings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cuts}: shows how the long recordings are cut. */
@Command(name = "cuts")
final class CutsCommand extends ThreadedCommand {
    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--out", paramLabel = "DIR")
    private @Nullable Path out;

    @Override
    public Integer call() {
        CutRecordings cuts = CutRecordings.of(project.open(), workers(), terminal.progress());
        Optional<Problem> copies = Optional.ofNullable(out).flatMap(cuts::save);
        terminal.endProgress();
        Stream.concat(cuts.gaps().stream(), copies.stream()).forEach(problem -> terminal.warn(problem.toString()));
        terminal.printTable(
                DataTable.of(
                        "utterance,speaker,start,end,text",
                        cuts.pieces().stream()
                                .map(each -> List.of(
                                        each.id(),
                                        each.speaker(),
                                        each.startSeconds(),
                                        Math.rint(1e7 * (each.startSeconds() + each.seconds())) / 1e7,
                                        each.transcript().text()))),
                json);
        return Terminal.DONE;
    }
}
