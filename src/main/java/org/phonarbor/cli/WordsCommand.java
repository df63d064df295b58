package org.phonarbor.cli;

import java.util.List;
import java.util.Map;
import org.phonarbor.figure.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.study.WordList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code words}: lists the words of the texts with their pronunciations. */
@Command(name = "words")
final class WordsCommand extends Subcommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Override
    public Integer call() {
        terminal.printTable(
                DataTable.of(
                        "word,count,source,pronunciations",
                        WordList.of(Variant.read(project.open(), Workers.allCores(), terminal.progress()), Map.of())
                                .stream()
                                .map(row -> List.of(
                                        row.word().spelling(),
                                        row.count(),
                                        Messages.idOf(row.source()),
                                        row.pronunciations()))),
                json);
        return Terminal.DONE;
    }
}
