package org.phonarbor.cli;

import static org.phonarbor.study.CorpusReading.describe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.study.CorpusReading;
import org.phonarbor.use.HeardReadings;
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
        TrainingInputs inputs = ProjectInputs.read(project.open(), Workers.allCores(), terminal.progress());
        boolean trainable = inputs.obstacles().isEmpty();
        terminal.endProgress();
        if (json) {
            Map<String, Integer> phones = new TreeMap<>();
            inputs.checked()
                    .phoneCounts()
                    .forEach((phone, count) -> phones.merge(Phones.written(phone), count, Integer::sum));
            terminal.printJson(new CheckJson(
                    trainable,
                    inputs.corpus().utterances().size(),
                    inputs.checked().usable().size(),
                    inputs.heldOut().utteranceIds().size(),
                    phones,
                    inputs.findings().stream().map(CheckCommand::toJson).toList(),
                    toJson(CorpusReading.of(inputs), inputs.corpus())));
        } else {
            if (reading) {
                print(CorpusReading.of(inputs));
                List<String> heard = HeardReadings.of(
                        Variant.read(project.open(), Workers.allCores(), Progress.NONE),
                        Workers.allCores(),
                        terminal.progress());
                terminal.endProgress();
                printPart("heard", heard);
            }
            Groups.sorted(inputs.findings(), Finding::kind).forEach(this::printGroup);
            terminal.print(inputs.summary());
            terminal.print(Messages.get(
                    trainable ? "cli.trainable" : "cli.notTrainable",
                    inputs.findings().size()));
        }
        return trainable ? Terminal.DONE : Terminal.BAD_INPUT;
    }

    private void print(CorpusReading read) {
        Stream<String> lines = read.lines().stream()
                .map(line -> String.join("  ", line.place(), line.speaker(), line.span(), line.words()));
        Stream<String> tiers =
                read.tiers().stream().map(tier -> tier.name() + ": " + describe(tier) + "  “" + tier.sample() + "”");
        Stream<String> channels = read.channels().stream().map(each -> each.speaker() + ": " + describe(each));
        printPart("lines", lines.toList());
        printPart("layout", List.of(read.describeLayout()), Keys.TRANSCRIPTS);
        printPart("encoding", read.describeEncodings(), Keys.ENCODING);
        printPart("speakers.title", List.of(read.describeSpeakers()), Keys.SPEAKERS);
        printPart("tiers", tiers.toList(), Keys.TIERS);
        printPart("channels", channels.toList(), Keys.SPEAKER_CHANNELS);
        printPart("marks", read.describeMarks(), Keys.EVENTS, Keys.GUESSES, Keys.IGNORED, Keys.NAMES);
    }

    private void printPart(String name, List<String> lines, Setting<?>... settings) {
        if (!lines.isEmpty()) {
            String keys = Messages.some(Stream.of(settings).map(Setting::key).toList());
            terminal.print(Messages.get("corpus.reading." + name) + (keys.isEmpty() ? "" : " (" + keys + ")"));
            lines.forEach(line -> terminal.print("  " + line));
            terminal.print("");
        }
    }

    private static ReadingJson toJson(CorpusReading read, Corpus corpus) {
        List<TierJson> tiers = new ArrayList<>();
        read.tiers().forEach(tier -> tiers.add(new TierJson(tier.name(), Messages.idOf(tier.use()), tier.speaker())));
        Map<String, Long> marks = new TreeMap<>();
        read.marks().forEach(mark -> marks.merge(mark.text(), mark.count(), Long::sum));
        List<FindingJson> guesses =
                read.encodings().stream().map(CheckCommand::toJson).toList();
        return new ReadingJson(corpus.form().formats(), read.speakers(), tiers, read.channels(), marks, guesses);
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
