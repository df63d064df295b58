package org.phonarbor.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.FigureInput;
import org.phonarbor.figure.FigureInputs;
import picocli.CommandLine.Option;

/** Options that try other ways of growing the trees, without changing the project. */
final class TyingOptions {
    @Option(names = "--criterion", paramLabel = "NAME")
    private @Nullable String criterion;

    @Option(names = "--questions", paramLabel = "FILE")
    private @Nullable Path questions;

    @Option(names = "--phone", paramLabel = "PHONE")
    private String phone = "";

    String phone() {
        return phone;
    }

    FigureInputs addTo(FigureInputs inputs) {
        return inputs.with(FigureInput.CRITERION, criterion)
                .with(FigureInput.QUESTION_FILE, questions)
                .with(FigureInput.PHONE, phone);
    }
}
