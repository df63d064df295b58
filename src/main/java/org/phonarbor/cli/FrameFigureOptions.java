package org.phonarbor.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.Figure;
import org.phonarbor.figure.MatrixFigure;
import org.phonarbor.figure.PlotFigure;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.study.CorrelationStudy;
import org.phonarbor.study.TrainedStage;
import picocli.CommandLine.Option;

/** The options of the figures of codebooks and frame correlation. */
final class FrameFigureOptions {
    @Option(names = "--part", paramLabel = "N")
    private int part = 1;

    @Option(names = "--time", paramLabel = "SECONDS")
    private @Nullable Double time;

    @Option(names = "--own-speaker")
    private boolean ownSpeaker;

    Figure figure(FigureCommand.Kind kind, TrainedStage stage, int state, Utterance utterance, Progress progress) {
        if (kind == FigureCommand.Kind.CODEBOOK && !stage.model().hasUniversalCodebooks()) {
            throw Problem.of("correlation.needsCodebooks", kind).toException();
        }
        CorrelationStudy study =
                CorrelationStudy.of(stage.ready(), ownSpeaker ? utterance : null, Workers.allCores(), progress);
        if (part < 1 || part > study.parts().size()) {
            throw Problem.of("correlation.noPart", part, study.parts().size(), String.join(", ", study.parts()))
                    .toException();
        }
        CorrelationStudy.Pair pair = study.pairAt(utterance, time == null ? utterance.seconds() / 2 : time, progress);
        return switch (kind) {
            case CODEBOOK ->
                new PlotFigure(study.codebook(state, part - 1, Optional.of(pair).filter(any -> time != null)));
            case CORRELATION ->
                study.hasCodebooks()
                        ? MatrixFigure.ofBigram(study, state, part - 1)
                        : new PlotFigure(study.correlations(state));
            default -> new PlotFigure(study.distribution(state, part - 1, pair));
        };
    }
}
