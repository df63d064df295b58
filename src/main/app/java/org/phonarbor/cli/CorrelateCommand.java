package org.phonarbor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Problem;
import org.phonarbor.model.StoredPairs;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.settings.Keys;
import org.phonarbor.use.Correlations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code correlate}: gathers the statistics of neighbouring frames, and keeps them with a stage or in a file. */
@Command(name = "correlate")
final class CorrelateCommand extends ThreadedCommand {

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

    @Override
    public Integer call() {
        Overrides flags = speech.addTo(overrides().value(Keys.ADAPT_CORPUS, "").value(Keys.AMOUNT, 0))
                .value(Keys.FUZZY_CODES, neighbours)
                .value(Keys.SPEAKER, speaker);
        Progress progress = terminal.progress();
        Correlations correlations =
                new Correlations(model.read(Use.RECOGNISING, flags, workers(), terminal), workers());
        boolean general = speaker.isEmpty() && !speech.isGiven();
        Path file = Optional.ofNullable(out)
                .or(() -> correlations.fileOf(speaker).filter(own -> general || !speaker.isEmpty()))
                .orElseThrow(() -> misuse("correlation.where"));
        if (out != null && Files.exists(out) && !StoredPairs.isAt(out)) {
            throw Problem.of("correlation.overOther").in(out).toException();
        }
        StoredPairs gathered = general
                ? correlations.general(progress.part(0.05, 1))
                : correlations.ofChosenSpeech(progress.part(0.05, 1));
        gathered.write(file);
        terminal.endProgress();
        terminal.remark(gathered.describe());
        terminal.printWritten(file, json);
        return Terminal.DONE;
    }
}
