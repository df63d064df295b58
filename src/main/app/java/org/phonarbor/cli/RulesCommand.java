package org.phonarbor.cli;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.io.DataTable;
import org.phonarbor.lexicon.RuleFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StoredRules;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.study.RuleSheet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rules}: lists and changes the rules for spelling, and the optional rules for pronunciations. */
@Command(name = "rules")
final class RulesCommand extends Subcommand {
    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--guess-spelling")
    private boolean guess;

    @Option(names = "--spell", paramLabel = "RULE")
    private List<String> spelled = new ArrayList<>();

    @Option(names = "--optional", paramLabel = "RULE")
    private List<String> optional = new ArrayList<>();

    @Option(names = "--remove", paramLabel = "RULE")
    private List<String> removed = new ArrayList<>();

    @Override
    public Integer call() {
        Variant variant = read(project.open());
        List<String> known = new ArrayList<>();
        for (StoredRules kind : StoredRules.values()) {
            kind.read(variant.project()).rows().forEach(row -> known.add(row.toString()));
        }
        InputException.throwIfAny(removed.stream()
                .map(rule -> RuleFile.rowOf(rule).toString())
                .filter(rule -> !known.contains(rule))
                .map(rule -> Problem.of("corpus.rules.unknown", rule, NearMatch.hint(rule, known)))
                .toList());
        List<List<Object>> rows = new ArrayList<>();
        for (StoredRules kind : StoredRules.values()) {
            Project before = variant.project();
            RuleSheet.Source source = RuleSheet.Source.of(variant);
            RuleFile rules = changed(kind, kind.read(before), source);
            RuleSheet sheet = RuleSheet.of(kind, rules, source, Progress.NONE);
            if (!rules.equals(kind.read(before))) {
                variant = read(edit(before, () -> kind.save(before, rules)));
            }
            if (kind == StoredRules.OPTIONAL
                    || TrainingOptions.spelling(variant.project().settings()).isPresent()) {
                sheet.lines().forEach(line -> rows.add(cellsOf(kind, line)));
            }
        }
        terminal.endProgress();
        terminal.printTable(DataTable.of("kind,rule,count,example,phones", rows.stream()), json);
        return Terminal.DONE;
    }

    private Variant read(Project opened) {
        return Variant.read(opened, Workers.allCores(), terminal.progress());
    }

    private RuleFile changed(StoredRules kind, RuleFile stored, RuleSheet.Source source) {
        boolean ofSpelling = kind == StoredRules.SPELLING;
        RuleFile rules = guess && ofSpelling ? stored.completedBy(source.guesses(Progress.NONE)) : stored;
        for (String line : removed) {
            rules = rules.without(RuleFile.rowOf(line));
        }
        for (String line : ofSpelling ? spelled : optional) {
            RuleFile.Row rule = RuleFile.rowOf(line);
            rules = rules.replacing(
                    old -> ofSpelling ? rule.competesWith(old) : old.toString().equals(rule.toString()), rule);
        }
        return rules;
    }

    private static List<Object> cellsOf(StoredRules kind, RuleSheet.Line line) {
        RuleSheet.Example first = line.examples().stream().findFirst().orElse(new RuleSheet.Example("", 0, ""));
        return List.of(Messages.idOf(kind), line.rule().toString(), line.count(), first.word(), first.phones());
    }
}
