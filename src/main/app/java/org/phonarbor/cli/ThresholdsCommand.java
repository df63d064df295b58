package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.FigureInput;
import org.phonarbor.figure.FigureInputs;
import org.phonarbor.figure.ThresholdFigure;
import org.phonarbor.figure.ThresholdMapFigure;
import org.phonarbor.format.htk.QuestionFile;
import org.phonarbor.io.OutputFile;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Workers;
import org.phonarbor.study.TyingStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code thresholds}: the table of state counts and likelihoods against the tying threshold. */
@Command(name = "thresholds")
final class ThresholdsCommand extends Subcommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Mixin
    private TyingOptions tying = new TyingOptions();

    @Option(names = "--write-questions", paramLabel = "FILE")
    private @Nullable Path questionFile;

    @Option(names = "--map")
    private boolean map;

    @Override
    public Integer call() {
        Optional<OutputFile> questions = outputIfGiven(questionFile);
        FigureInputs inputs = new FigureInputs(project.read(terminal), Workers.allCores(), terminal.progress());
        TyingStudy study = tying.addTo(inputs).get(FigureInput.TYING);
        questions.ifPresent(
                file -> file.writeText(QuestionFile.toText(study.rules().questions())));
        study.findMixtures(Workers.allCores(), terminal.progress());
        terminal.printTable(
                map
                        ? new ThresholdMapFigure(study, 0, List.of()).data()
                        : new ThresholdFigure(
                                        study, Triphone.parse(tying.phone()).centre(), 0)
                                .data(),
                json);
        Optional.of(study.describeAdvice()).filter(advice -> !advice.isEmpty()).ifPresent(terminal::remark);
        return Terminal.DONE;
    }
}
