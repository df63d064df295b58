package org.phonarbor.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.WordCheck;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.study.CorpusReading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code check}: lists every finding. */
@Command(name = "check")
final class CheckCommand extends Subcommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--reading")
    private boolean reading;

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
            List<FindingJson> findings,
            ReadingJson reading) {}

    record ReadingJson(
            Map<String, Integer> formats,
            List<String> speakers,
            List<TierJson> tiers,
            List<CorpusReading.Channel> channels,
            Map<String, Long> marks,
            List<FindingJson> encodings) {}

    record TierJson(String name, String use, String speaker) {}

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
                    inputs.checked().phoneCounts().entrySet().stream()
                            .collect(Collectors.toMap(
                                    each -> Phones.written(each.getKey()),
                                    Map.Entry::getValue,
                                    Integer::sum,
                                    TreeMap::new)),
                    inputs.findings().stream().map(CheckCommand::toJson).toList(),
                    toJson(CorpusReading.of(inputs), inputs.corpus())));
        } else {
            if (reading) {
                print(CorpusReading.of(inputs));
            }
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

    private void print(CorpusReading read) {
        printPart(
                "lines",
                read.lines().stream()
                        .map(line -> String.join(
                                "  ",
                                line.place(),
                                line.speaker(),
                                Messages.get("corpus.reading.span", line.start(), line.end()),
                                line.words()))
                        .toList());
        printPart("layout", List.of(read.describeLayout()), Keys.TRANSCRIPTS);
        printPart("encoding", read.describeEncodings(), Keys.ENCODING);
        printPart("speakers.title", List.of(read.describeSpeakers()), Keys.SPEAKERS);
        printPart(
                "tiers",
                read.tiers().stream()
                        .map(tier -> tier.name() + ": " + CorpusReading.describe(tier) + "  “" + tier.sample() + "”")
                        .toList(),
                Keys.TIERS);
        printPart(
                "channels",
                read.channels().stream()
                        .map(channel -> channel.speaker() + ": " + CorpusReading.describe(channel))
                        .toList(),
                Keys.SPEAKER_CHANNELS);
        printPart("marks", read.describeMarks(), Keys.EVENTS, Keys.GUESSES, Keys.IGNORED, Keys.NAMES);
    }

    private void printPart(String name, List<String> lines, Setting<?>... settings) {
        if (!lines.isEmpty()) {
            terminal.print(Messages.get("corpus.reading." + name)
                    + (settings.length == 0
                            ? ""
                            : " ("
                                    + Messages.some(Stream.of(settings)
                                            .map(Setting::key)
                                            .toList()) + ")"));
            lines.forEach(line -> terminal.print("  " + line));
            terminal.print("");
        }
    }

    private static ReadingJson toJson(CorpusReading read, Corpus corpus) {
        return new ReadingJson(
                corpus.form().formats(),
                read.speakers(),
                read.tiers().stream()
                        .map(tier -> new TierJson(tier.name(), Messages.idOf(tier.use()), tier.speaker()))
                        .toList(),
                read.channels(),
                read.marks().stream()
                        .collect(Collectors.toMap(
                                WordCheck.MarkUse::text, WordCheck.MarkUse::count, Long::sum, TreeMap::new)),
                read.encodings().stream().map(CheckCommand::toJson).toList());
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
