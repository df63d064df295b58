package org.phonarbor.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.phonarbor.io.DataTable;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.message.Messages;
import org.phonarbor.model.StartModel;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * {@code phones}: lists the phones, each with the sound that it is read as and the English phones that it starts from.
 */
@Command(name = "phones")
final class PhonesCommand extends Subcommand {
    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Override
    public Integer call() {
        Variant variant = Variant.read(project.open(), Workers.allCores(), terminal.progress());
        PhoneMap map = StartModel.shownFor(
                variant.inputs().lexicon().phones(),
                variant.inputs().fitted(variant.project().settings()));
        Map<String, Integer> counts = variant.inputs().checked().phoneCounts();
        List<List<Object>> rows = new ArrayList<>();
        for (PhoneMap.Entry entry : map.entries()) {
            rows.add(List.of(
                    entry.phone(),
                    counts.getOrDefault(entry.phone(), 0),
                    entry.ipa(),
                    String.join(" ", entry.english())));
        }
        terminal.endProgress();
        terminal.remark(Messages.get("corpus.notation", map.notation().label()));
        terminal.printTable(DataTable.of("phone,count,sound,english", rows.stream()), json);
        return Terminal.DONE;
    }
}
