package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.align.BoundaryReport;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.align.Decisions;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.figure.BoundaryFigure;
import org.phonarbor.io.DataTable;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.settings.Keys;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.Trust;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code align}: aligns a corpus with its transcripts, and writes the times. */
@Command(name = "align")
final class AlignCommand extends ThreadedCommand {
    private static final int MAX_LISTED = 10;

    @Option(names = "--corpus", paramLabel = "DIR")
    private @Nullable Path corpus;

    @Option(names = "--out", paramLabel = "DIR", required = true)
    private Path out = Path.of("");

    @Option(names = "--dictionary", paramLabel = "FILE")
    private @Nullable Path dictionary;

    @Option(names = "--rules", paramLabel = "FILE")
    private @Nullable Path rules;

    @Option(names = "--format", paramLabel = "NAME")
    private AlignmentFiles.Format format = AlignmentFiles.Format.TEXTGRID;

    @Option(names = "--states")
    private @Nullable Boolean states;

    @Option(names = "--labels", paramLabel = "FORM")
    private @Nullable String labels;

    @Option(names = "--boundaries", paramLabel = "FROM")
    private @Nullable String boundaryRule;

    @Option(names = "--for-excel")
    private @Nullable Boolean forExcel;

    @Option(names = "--pauses", paramLabel = "WHERE")
    private @Nullable String pauses;

    @Option(names = "--adapt", paramLabel = "METHOD", arity = "0..1", fallbackValue = Keys.AUTOMATIC)
    private @Nullable String adapt;

    @Option(names = "--beam", paramLabel = "X")
    private @Nullable String beam;

    @Option(names = "--reference", paramLabel = "DIR")
    private @Nullable Path reference;

    @Mixin
    private ConstraintOptions correlation = new ConstraintOptions();

    @Mixin
    private ModelOptions model = new ModelOptions();

    record UtteranceJson(String id, double confidence, List<String> flags) {}

    record AlignJson(
            @Nullable String stage,
            String folder,
            long aligned,
            List<UtteranceJson> utterances,
            Map<String, Long> unknownWords,
            List<Map<String, Object>> boundaries,
            String trust,
            List<String> correctNext,
            List<String> warnings) {}

    @Override
    public Integer call() {
        Overrides flags = correlation
                .addTo(overrides(), Keys.ALIGN_CORRELATION)
                // The project's references belong to the project's choice of corpus.
                .value(Keys.ALIGN_REFERENCE, corpus == null ? null : "")
                .path(Keys.ALIGN_CORPUS, corpus)
                .path(Keys.ALIGN_DICTIONARY, dictionary)
                .path(Keys.OPTIONAL_RULES, rules)
                .path(Keys.ALIGN_REFERENCE, reference)
                .value(Keys.ALIGN_STATES, states)
                .value(Keys.ALIGN_LABELS, labels)
                .value(Keys.BOUNDARIES, boundaryRule)
                .value(Keys.FOR_EXCEL, forExcel)
                .value(Keys.ALIGN_PAUSES, pauses)
                .value(Keys.ALIGN_ADAPT, adapt)
                .value(Keys.ALIGN_BEAM, beam);
        Progress progress = terminal.progress();
        ReadyModel ready = model.read(Use.ALIGNING, flags, workers(), terminal);
        ready.setup().requireSafe(out);
        Folders.create(out);
        AlignmentRun run = AlignmentRun.of(ready, workers(), progress.part(0.05, 0.95));
        CorpusAlignment alignment = run.alignment();
        Optional<Problem> copies = run.filesIn(out).save(format, progress.part(0.95, 1));
        Optional<BoundaryReport> boundaries = run.againstReferences(progress);
        terminal.endProgress();
        ready.setup().project().ifPresent(terminal::offerNewDefaults);

        List<String> warnings = run.warningsWith(boundaries);
        alignment.describeUnknownWords().ifPresent(warnings::add);
        copies.ifPresent(kept -> warnings.add(kept.toString()));
        warnings.forEach(terminal::warn);
        long aligned = alignment.count(each -> each.aligned().isPresent());
        Optional<DataTable> table = boundaries.map(report -> new BoundaryFigure(report, "").data());
        if (json) {
            List<UtteranceJson> utterances = new ArrayList<>();
            for (AlignedUtterance each : alignment.worstFirst()) {
                utterances.add(new UtteranceJson(each.utterance().id(), each.confidence(), each.flagIds()));
            }
            terminal.printJson(new AlignJson(
                    ready.stageName().orElse(null),
                    out.toString(),
                    aligned,
                    utterances,
                    alignment.unknownWords(),
                    table.map(DataTable::toMaps).orElse(List.of()),
                    run.trust().describe(),
                    idsOf(run.trust().toCorrectNext()),
                    warnings));
        } else {
            printSummary(run);
            boundaries.ifPresent(report -> terminal.print(report.summary()));
            table.ifPresent(rows -> terminal.printTable(rows, false));
        }
        return aligned > 0 && boundaries.map(report -> report.recordings() > 0).orElse(true)
                ? Terminal.DONE
                : Terminal.BAD_INPUT;
    }

    private void printSummary(AlignmentRun run) {
        CorpusAlignment alignment = run.alignment();
        terminal.print(alignment.summary());
        Trust trust = run.trust();
        Optional.of(trust.describe()).filter(text -> !text.isEmpty()).ifPresent(terminal::print);
        Decisions.of(alignment.utterances()).forEach(terminal::print);
        alignment.worstFirst().stream()
                .filter(each -> each.isDoubtful() && each.aligned().isPresent())
                .limit(MAX_LISTED)
                .forEach(each -> terminal.print("  " + Decimals.fixed(each.confidence(), 2) + "  "
                        + each.utterance().id() + "  (" + each.describeFlags() + ")"));
        List<String> next = idsOf(trust.toCorrectNext());
        if (!next.isEmpty()
                && run.model().stage() != null
                && !run.model().settings().has(Keys.ALIGN_CORPUS)) {
            terminal.print(Messages.get("cli.correctNext", String.join(", ", next)));
        }
        terminal.print(Messages.get("cli.wroteAlignments", out, AlignmentFiles.CONFIDENCE));
    }

    private static List<String> idsOf(List<AlignedUtterance> utterances) {
        return utterances.stream().map(each -> each.utterance().id()).toList();
    }
}
