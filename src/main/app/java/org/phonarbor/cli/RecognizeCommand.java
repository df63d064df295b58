package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.ConfusionFigure;
import org.phonarbor.io.OutputFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.settings.Keys;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recognize}: recognises a corpus, and scores it where it has transcripts. */
@Command(name = "recognize", aliases = "recognise")
final class RecognizeCommand extends ThreadedCommand {

    @Option(names = "--corpus", paramLabel = "DIR")
    private @Nullable Path corpus;

    @Option(names = "--out", paramLabel = "FILE")
    private @Nullable Path out;

    @Option(names = "--dictionary", paramLabel = "FILE")
    private @Nullable Path dictionary;

    @Option(names = "--grammar", paramLabel = "NAME")
    private @Nullable String grammar;

    @Option(names = "--lm", paramLabel = "ARPA")
    private @Nullable Path languageModel;

    @Option(names = "--bigram")
    private boolean bigram;

    @Option(names = "--penalty", paramLabel = "X")
    private @Nullable String penalty;

    @Option(names = "--lm-weight", paramLabel = "X")
    private @Nullable String weight;

    @Option(names = "--adapt", paramLabel = "METHOD", arity = "0..1", fallbackValue = Keys.AUTOMATIC)
    private @Nullable String adapt;

    @Option(names = "--beam", paramLabel = "X")
    private @Nullable String beam;

    @Option(names = "--edge-silence", paramLabel = "RULE")
    private @Nullable String edges;

    @Option(names = "--speakers")
    private boolean speakers;

    @Option(names = "--confusions", paramLabel = "FILE")
    private @Nullable Path confusions;

    @Option(names = "--write-reference", paramLabel = "FILE")
    private @Nullable Path referenceOut;

    @Mixin
    private ConstraintOptions correlation = new ConstraintOptions();

    @Mixin
    private ModelOptions model = new ModelOptions();

    @Override
    public Integer call() {
        if (bigram && languageModel != null) {
            throw misuse("cli.lmOrBigram");
        }
        Overrides flags = correlation
                .addTo(overrides(), Keys.TEST_CORRELATION)
                .path(Keys.TEST_CORPUS, corpus)
                .path(Keys.TEST_DICTIONARY, dictionary)
                .path(Keys.LANGUAGE_MODEL, languageModel)
                .value(Keys.LANGUAGE_MODEL, bigram ? Keys.ESTIMATED_LANGUAGE_MODEL : null)
                .value(Keys.GRAMMAR, grammar)
                .value(Keys.PENALTY, penalty)
                .value(Keys.LANGUAGE_WEIGHT, weight)
                .value(Keys.TEST_EDGES, edges)
                .value(Keys.TEST_ADAPT, adapt)
                .value(Keys.TEST_BEAM, beam);
        Optional<FigureFile> figureFile = FigureFile.at(outputIfGiven(confusions));
        Optional<OutputFile> heard = outputIfGiven(out);
        Optional<OutputFile> said = outputIfGiven(referenceOut);
        Progress progress = terminal.progress();
        ReadyModel ready = model.read(Use.RECOGNISING, flags, workers(), terminal);
        RecognitionRun run = RecognitionRun.of(ready, workers(), progress.part(0.05, 1), terminal::remark);
        CorpusRecognition result = run.result();
        terminal.endProgress();
        heard.ifPresent(file -> file.writeText(result.hypothesesText()));
        said.ifPresent(file -> file.writeText(result.referencesText()));
        figureFile.ifPresent(
                file -> file.write(new ConfusionFigure(result.main().confusions(), null)));
        new RecognitionReport(terminal, run).print(json, speakers, out);
        return result.utterances().stream().anyMatch(each -> each.failure() == null)
                ? Terminal.DONE
                : Terminal.BAD_INPUT;
    }
}
