package org.phonarbor.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ProjectInputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code check}: lists every finding. */
@Command(name = "check")
final class CheckCommand extends Subcommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    record FindingJson(
            String kind,
            String severity,
            String subject,
            @Nullable String file,
            int line,
            String cause,
            String remedy) {}

    record CheckJson(
            boolean trainable,
            int utterances,
            int usable,
            int heldOut,
            Map<String, Integer> phoneCounts,
            List<FindingJson> findings) {}

    @Override
    public Integer call() {
        ProjectInputs inputs = ProjectInputs.read(project.open(), Workers.allCores(), terminal.progress());
        boolean trainable = inputs.obstacles().isEmpty();
        terminal.endProgress();
        if (json) {
            terminal.printJson(new CheckJson(
                    trainable,
                    inputs.corpus().utterances().size(),
                    inputs.checked().usable().size(),
                    inputs.heldOut().utteranceIds().size(),
                    inputs.checked().phoneCounts(),
                    inputs.findings().stream().map(CheckCommand::toJson).toList()));
        } else {
            inputs.findings().stream()
                    .collect(Collectors.groupingBy(Finding::kind, TreeMap::new, Collectors.toList()))
                    .forEach(this::printGroup);
            terminal.print(inputs.summary());
            terminal.print(Messages.get(
                    trainable ? "cli.trainable" : "cli.notTrainable",
                    inputs.findings().size()));
        }
        return trainable ? Terminal.DONE : Terminal.BAD_INPUT;
    }

    private void printGroup(Finding.Kind kind, List<Finding> findings) {
        terminal.print(Messages.get("cli.findingGroup", kind.severity().label(), kind.label(), findings.size()));
        findings.forEach(finding -> terminal.print("  " + finding.problem()));
        terminal.print("");
    }

    private static FindingJson toJson(Finding finding) {
        Problem problem = finding.problem();
        return new FindingJson(
                Messages.idOf(finding.kind()),
                Messages.idOf(finding.severity()),
                finding.subject(),
                problem.file() == null ? null : problem.file().toString(),
                problem.line(),
                problem.cause(),
                problem.remedy());
    }
}
