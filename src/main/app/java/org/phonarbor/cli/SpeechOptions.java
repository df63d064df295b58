package org.phonarbor.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.phonarbor.settings.Keys;
import picocli.CommandLine.Option;

/** The speech that a model learns a speaker from, for one run. */
final class SpeechOptions {
    @Option(names = "--corpus", paramLabel = "DIR")
    private @Nullable Path corpus;

    @Option(names = "--dictionary", paramLabel = "FILE")
    private @Nullable Path dictionary;

    @Option(names = "--utterances", paramLabel = "N")
    private @Nullable String amount;

    @Option(names = "--unsupervised")
    private boolean unsupervised;

    boolean isGiven() {
        return corpus != null || amount != null || unsupervised;
    }

    Overrides addTo(Overrides flags) {
        return flags.path(Keys.ADAPT_CORPUS, corpus)
                .path(Keys.ALIGN_DICTIONARY, dictionary)
                .path(Keys.TEST_DICTIONARY, dictionary)
                .value(Keys.AMOUNT, amount)
                .value(Keys.SUPERVISED, unsupervised ? Boolean.FALSE : null);
    }
}
