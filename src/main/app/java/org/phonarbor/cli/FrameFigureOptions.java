package org.phonarbor.cli;

import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.FigureInput;
import org.phonarbor.figure.FigureInputs;
import picocli.CommandLine.Option;

/** The options of the figures of codebooks and frame correlation. */
final class FrameFigureOptions {
    @Option(names = "--part", paramLabel = "N")
    private int part = 1;

    @Option(names = "--time", paramLabel = "SECONDS")
    private @Nullable Double time;

    @Option(names = "--own-speaker")
    private boolean ownSpeaker;

    FigureInputs addTo(FigureInputs inputs) {
        return inputs.with(FigureInput.PART, part)
                .with(FigureInput.TIME, time)
                .with(FigureInput.OWN_SPEAKER, ownSpeaker);
    }
}
