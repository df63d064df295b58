package org.phonarbor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.Correlations;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.StoredPairs;
import org.phonarbor.project.settings.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code correlate}: gathers the statistics of neighbouring frames, and keeps them with a stage or in a file. */
@Command(name = "correlate", sortOptions = false)
final class CorrelateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Option(names = "--speaker", paramLabel = "NAME")
    private String speaker = "";

    @Option(names = "--out", paramLabel = "FILE")
    private @Nullable Path out;

    @Mixin
    private SpeechOptions speech = new SpeechOptions();

    @Option(names = "--fuzzy", paramLabel = "K")
    private @Nullable String neighbours;

    @Mixin
    private ModelOptions model = new ModelOptions();

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    CorrelateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Overrides flags = speech.addTo(
                        new Overrides(spec).value(Keys.ADAPT_CORPUS, "").value(Keys.AMOUNT, 0))
                .value(Keys.FUZZY_CODES, neighbours)
                .value(Keys.SPEAKER, speaker);
        Progress progress = terminal.progress();
        Correlations correlations = new Correlations(
                model.read(threads.workers(), progress.part(0, 0.05)).with(flags), threads.workers());
        boolean general = speaker.isEmpty() && !speech.isGiven();
        Path file = Optional.ofNullable(out)
                .or(() -> correlations.fileOf(speaker).filter(own -> general || !speaker.isEmpty()))
                .orElseThrow(() -> new ParameterException(spec.commandLine(), Messages.get("correlation.where")));
        if (out != null && Files.exists(out) && !StoredPairs.isAt(out)) {
            throw Problem.of("correlation.overOther").in(out).toException();
        }
        StoredPairs gathered = general
                ? correlations.general(progress.part(0.05, 1))
                : correlations.ofChosenSpeech(progress.part(0.05, 1));
        gathered.write(file);
        terminal.endProgress();
        terminal.remark(gathered.describe());
        terminal.printWritten(file, common.json());
        return Terminal.DONE;
    }
}
