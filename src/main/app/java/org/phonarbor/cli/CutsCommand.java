package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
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
        List<List<Object>> rows = new ArrayList<>();
        for (Utterance piece : cuts.pieces()) {
            double end = Math.rint(1e7 * (piece.startSeconds() + piece.seconds())) / 1e7;
            String text = piece.transcript().text();
            rows.add(List.of(piece.id(), piece.speaker(), piece.startSeconds(), end, text));
        }
        terminal.printTable(DataTable.of("utterance,speaker,start,end,text", rows.stream()), json);
        return Terminal.DONE;
    }
}
