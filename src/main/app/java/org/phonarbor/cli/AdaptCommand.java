package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.adapt.AdaptationOptions;
import org.phonarbor.adapt.WarpEstimate;
import org.phonarbor.figure.MatrixFigure;
import org.phonarbor.figure.ShiftFigure;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.speaker.SpeakerAdaptation;
import org.phonarbor.study.AdaptationPlots;
import org.phonarbor.use.ReadyModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code adapt}: moves a model towards a speaker, and writes it as an exported folder or keeps it as a variant. */
@Command(name = "adapt")
final class AdaptCommand extends ThreadedCommand {

    @Mixin
    private SpeechOptions speech = new SpeechOptions();

    @Option(names = "--method", paramLabel = "NAME")
    private @Nullable String method;

    @Option(names = "--out", paramLabel = "DIR")
    private @Nullable Path out;

    @Option(names = "--keep", paramLabel = "VARIANT")
    private @Nullable String keep;

    @Option(names = "--speaker", paramLabel = "NAME")
    private @Nullable String speaker;

    @Option(names = "--figure", paramLabel = "FILE")
    private @Nullable Path figure;

    @Option(names = "--plot", paramLabel = "KIND")
    private Picture picture = Picture.SHIFTS;

    @Mixin
    private CoefficientOptions coefficients = new CoefficientOptions();

    @Mixin
    private ModelOptions model = new ModelOptions();

    private enum Picture {
        SHIFTS,
        CONTROL,
        LIKELIHOOD,
        MATRIX
    }

    record AdaptJson(
            int utterances,
            @Nullable Double factor,
            @Nullable Double errorsBefore,
            @Nullable Double errorsAfter,
            List<String> warnings) {}

    @Override
    public Integer call() {
        Overrides flags = coefficients
                .addTo(speech.addTo(overrides()))
                .value(Keys.METHOD, method)
                .value(Keys.SPEAKER, speaker);
        Optional<FigureFile> figureFile = FigureFile.at(outputIfGiven(figure));
        Progress progress = terminal.progress();
        ReadyModel ready = model.read(Use.ALIGNING, flags, workers(), terminal);
        if (keep == null ? out == null : ready.setup().project().isEmpty()) {
            throw misuse("adapt.where");
        }
        if ((picture == Picture.LIKELIHOOD || picture == Picture.MATRIX)
                && SpeakerOptions.forAdaptation(ready.settings()).namedWarp().isEmpty()) {
            throw misuse("adapt.noWarp");
        }
        SpeakerAdaptation result = SpeakerAdaptation.run(ready, workers(), progress.part(0.05, 0.6));
        List<String> warnings = new ArrayList<>(result.warnings());
        if (out != null) {
            warnings.addAll(result.adapted().export(out, Progress.NONE).warnings());
        }
        if (keep != null) {
            result.keepAsVariant(ready.setup().project().orElseThrow(), keep);
        }
        figureFile.ifPresent(file -> file.write(figureOf(result)));
        Optional<SpeakerAdaptation.Errors> errors = result.errors(workers(), progress.part(0.6, 1));
        terminal.endProgress();
        warnings.forEach(terminal::warn);
        if (json) {
            terminal.printJson(new AdaptJson(
                    result.utterances(),
                    result.steps().warp().map(WarpEstimate::factor).orElse(null),
                    errors.map(each -> each.before().percent()).orElse(null),
                    errors.map(each -> each.after().percent()).orElse(null),
                    warnings));
        } else {
            terminal.print(result.summary());
            errors.map(SpeakerAdaptation.Errors::describe).ifPresent(terminal::print);
        }
        return Terminal.DONE;
    }

    private Figure figureOf(SpeakerAdaptation result) {
        Settings settings = result.original().settings();
        AdaptationOptions options = AdaptationSettings.optionsOf(settings);
        return switch (picture) {
            case SHIFTS -> new ShiftFigure(result.shifts(), true);
            case CONTROL -> new PlotFigure(AdaptationPlots.control(options.control(), options.alpha()));
            case LIKELIHOOD ->
                new PlotFigure(AdaptationPlots.likelihood(
                        settings.get(Keys.SPEAKER), result.steps().warp().orElseThrow()));
            case MATRIX ->
                MatrixFigure.ofWarp(
                        AdaptationSettings.warpingOf(settings),
                        result.steps().warp().orElseThrow());
        };
    }
}
