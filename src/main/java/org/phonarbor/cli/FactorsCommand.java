package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.adapt.Method;
import org.phonarbor.apply.SpeakerFactors;
import org.phonarbor.figure.FactorsFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.settings.AdaptationSettings;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code factors}: the warp factor of every speaker. */
@Command(name = "factors", sortOptions = false)
final class FactorsCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SpeechOptions speech = new SpeechOptions();

    @Option(names = "--method", paramLabel = "NAME")
    private @Nullable String method;

    @Option(names = "--figure", paramLabel = "FILE")
    private @Nullable Path figure;

    @Mixin
    private ModelOptions model = new ModelOptions();

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    FactorsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Overrides flags =
                speech.addTo(new Overrides(spec).value(Keys.AMOUNT, 0)).value(Keys.METHOD, method);
        if (method != null
                && !AdaptationSettings.methodsOf(flags.apply(Settings.DEFAULTS), Keys.METHOD).stream()
                        .allMatch(Method::isWarp)) {
            throw new ParameterException(spec.commandLine(), Messages.get("adapt.notAWarp"));
        }
        Optional<FigureFile> plot = FigureFile.at(figure);
        Progress progress = terminal.progress();
        SpeakerFactors factors = SpeakerFactors.run(
                model.read(threads.workers(), progress.part(0, 0.05)).with(flags),
                threads.workers(),
                progress.part(0.05, 1));
        FactorsFigure drawn = new FactorsFigure(factors, "");
        plot.ifPresent(file -> file.write(drawn));
        terminal.printTable(drawn.data(), common.json());
        factors.warnings().forEach(terminal::warn);
        terminal.remark(factors.summary());
        return Terminal.DONE;
    }
}
