package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.adapt.Method;
import org.phonarbor.figure.FactorsFigure;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.speaker.SpeakerFactors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code factors}: the warp factor of every speaker. */
@Command(name = "factors")
final class FactorsCommand extends ThreadedCommand {

    @Mixin
    private SpeechOptions speech = new SpeechOptions();

    @Option(names = "--method", paramLabel = "NAME")
    private @Nullable String method;

    @Option(names = "--figure", paramLabel = "FILE")
    private @Nullable Path figure;

    @Mixin
    private ModelOptions model = new ModelOptions();

    @Override
    public Integer call() {
        Overrides flags = speech.addTo(overrides().value(Keys.AMOUNT, 0)).value(Keys.METHOD, method);
        if (method != null
                && !AdaptationSettings.methodsOf(flags.apply(Settings.DEFAULTS), Keys.METHOD).stream()
                        .allMatch(Method::isWarp)) {
            throw misuse("adapt.notAWarp");
        }
        Optional<FigureFile> plot = FigureFile.at(outputIfGiven(figure));
        Progress progress = terminal.progress();
        SpeakerFactors factors = SpeakerFactors.run(
                model.read(Use.ALIGNING, flags, workers(), terminal), workers(), progress.part(0.05, 1));
        FactorsFigure drawn = new FactorsFigure(factors, "");
        plot.ifPresent(file -> file.write(drawn));
        terminal.printTable(drawn.data(), json);
        factors.warnings().forEach(terminal::warn);
        terminal.remark(factors.summary());
        return Terminal.DONE;
    }
}
