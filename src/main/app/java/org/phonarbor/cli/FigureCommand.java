package org.phonarbor.cli;

import static java.util.Objects.requireNonNullElse;

import java.awt.Dimension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.FigureCatalogue;
import org.phonarbor.figure.FigureInput;
import org.phonarbor.figure.FigureInputs;
import org.phonarbor.io.OutputFile;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FigureFormat;
import org.phonarbor.plot.Palette;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code figure}: writes any of the window's figures, or its data, without a display. */
@Command(name = "figure")
final class FigureCommand extends Subcommand {
    private static final Pattern SIZE = Pattern.compile("([1-9]\\d{2,3})x([1-9]\\d{2,3})");

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", paramLabel = "FIGURE", description = "One of: ${COMPLETION-CANDIDATES}.")
    private FigureCatalogue kind;

    @Parameters(index = "2", paramLabel = "OUT", descriptionKey = "out")
    private Path out;

    @Option(names = "--size", paramLabel = "WxH")
    private @Nullable String size;

    @Option(names = "--dark")
    private boolean dark;

    @Option(names = "--stage", paramLabel = "STAGE")
    private @Nullable String stage;

    @Mixin
    private TyingOptions tying = new TyingOptions();

    @Option(names = "--state", paramLabel = "N")
    private int state = 2;

    @Option(names = "--threshold", paramLabel = "X")
    private @Nullable String threshold;

    @Option(names = "--against", paramLabel = "X")
    private @Nullable String against;

    @Option(names = "--splits", paramLabel = "N")
    private @Nullable Integer splits;

    @Option(names = "--whole-tree")
    private boolean wholeTree;

    @Option(names = "--dimensions", paramLabel = "NAME", split = ",")
    private List<String> dimensions = new ArrayList<>();

    @Mixin
    private SignalOptions signal = new SignalOptions();

    @Mixin
    private FrameFigureOptions frames = new FrameFigureOptions();

    @Override
    public Integer call() {
        System.setProperty("java.awt.headless", "true");
        FigureFormat format = FigureFormat.of(out);
        Matcher wanted = SIZE.matcher(requireNonNullElse(size, ""));
        if (!wanted.matches() && size != null) {
            throw misuse("cli.size");
        }
        if (kind.needsPhone() && tying.phone().isEmpty()) {
            throw misuse("cli.needsPhone", kind);
        }
        OutputFile file = output(out);
        Figure figure = kind.draw(inputs());
        Dimension pixels = size == null
                ? figure.preferredSize()
                : new Dimension(Integer.parseInt(wanted.group(1)), Integer.parseInt(wanted.group(2)));
        file.write(draft -> format.write(figure, pixels, dark ? Palette.DARK : Palette.LIGHT, draft));
        terminal.printWritten(out, json);
        return Terminal.DONE;
    }

    private FigureInputs inputs() {
        Variant variant = Variant.read(
                project.open(), Workers.allCores(), terminal.progress().part(0, 0.3));
        FigureInputs inputs = new FigureInputs(variant, Workers.allCores(), terminal.progress())
                .with(FigureInput.STAGE_NAME, stage)
                .with(FigureInput.STATE_NUMBER, state)
                .with(FigureInput.THRESHOLD_TEXT, threshold)
                .with(FigureInput.SPLITS, splits)
                .with(FigureInput.AGAINST_TEXT, against)
                .with(FigureInput.WHOLE_TREE, wholeTree)
                .with(FigureInput.DIMENSIONS, dimensions);
        return frames.addTo(signal.addTo(tying.addTo(inputs)));
    }
}
