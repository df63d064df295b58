package org.phonarbor.cli;

import org.jspecify.annotations.Nullable;
import org.phonarbor.settings.Keys;
import picocli.CommandLine.Option;

/** The coefficients of adaptation, for one run. */
final class CoefficientOptions {
    @Option(names = "--tau", paramLabel = "X")
    private @Nullable String tau;

    @Option(names = "--lambda", paramLabel = "X")
    private @Nullable String lambda;

    @Option(names = "--neighbours", paramLabel = "K")
    private @Nullable String neighbours;

    @Option(names = "--smoothing", paramLabel = "F")
    private @Nullable String smoothing;

    @Option(names = "--formula", paramLabel = "N")
    private @Nullable String formula;

    @Option(names = "--alpha", paramLabel = "X")
    private @Nullable String alpha;

    @Option(names = "--passes", paramLabel = "N")
    private @Nullable String passes;

    @Option(names = "--warp-factor", paramLabel = "X")
    private @Nullable String factor;

    @Option(names = "--warp-channels", paramLabel = "N")
    private @Nullable String channels;

    @Option(names = "--warp-variances")
    private @Nullable Boolean variances;

    Overrides addTo(Overrides flags) {
        return flags.value(Keys.TAU, tau)
                .value(Keys.LAMBDA, lambda)
                .value(Keys.NEIGHBOURS, neighbours)
                .value(Keys.SMOOTHING, smoothing)
                .value(Keys.CONTROL, formula)
                .value(Keys.ALPHA, alpha)
                .value(Keys.PASSES, passes)
                .value(Keys.SPEAKER_FACTOR, factor)
                .value(Keys.WARP_CHANNELS, channels)
                .value(Keys.WARP_VARIANCES, variances);
    }
}
