package org.phonarbor.cli;

import static java.util.Objects.requireNonNullElse;

import java.awt.Dimension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.BoundaryReport;
import org.phonarbor.apply.CorpusAlignment;
import org.phonarbor.apply.CorpusRecognition;
import org.phonarbor.apply.ReadyModel;
import org.phonarbor.apply.Sweep;
import org.phonarbor.feature.Features;
import org.phonarbor.figure.BoundaryFigure;
import org.phonarbor.figure.ConfidenceFigure;
import org.phonarbor.figure.ConfusionFigure;
import org.phonarbor.figure.CoverageFigure;
import org.phonarbor.figure.EllipsesFigure;
import org.phonarbor.figure.Figure;
import org.phonarbor.figure.FigureFormat;
import org.phonarbor.figure.HmmFigure;
import org.phonarbor.figure.LikelihoodFigure;
import org.phonarbor.figure.Palette;
import org.phonarbor.figure.PhoneCountFigure;
import org.phonarbor.figure.SpectraFigure;
import org.phonarbor.figure.StateGridFigure;
import org.phonarbor.figure.SweepFigure;
import org.phonarbor.figure.ThresholdFigure;
import org.phonarbor.figure.TreeFigure;
import org.phonarbor.figure.WeightsFigure;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Stage;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.study.Coverage;
import org.phonarbor.study.Occurrence;
import org.phonarbor.study.Projection;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.tying.GrownTree;
import org.phonarbor.tying.TreeNode;
import org.phonarbor.tying.TreeSite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code figure}: writes any of the window's figures, or its data, without a display. */
@Command(name = "figure", sortOptions = false)
final class FigureCommand implements Callable<Integer> {
    private static final Pattern SIZE = Pattern.compile("([1-9]\\d{2,3})x([1-9]\\d{2,3})");

    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", paramLabel = "FIGURE", descriptionKey = "kind")
    private Kind kind;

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

    @Option(names = "--whole-tree")
    private boolean wholeTree;

    @Option(names = "--dimensions", paramLabel = "NAME", split = ",")
    private List<String> dimensions = new ArrayList<>();

    @Mixin
    private SignalOptions signal = new SignalOptions();

    @Mixin
    private FrameFigureOptions frames = new FrameFigureOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    /** The figures, by the names that the command takes. */
    enum Kind {
        PHONES,
        SIGNAL,
        LIKELIHOOD,
        COVERAGE,
        CONFIDENCE,
        BOUNDARIES,
        CONFUSIONS,
        SWEEP,
        THRESHOLDS,
        GRID,
        TREE,
        LEAF,
        HMM,
        SPECTRA,
        ELLIPSES,
        WEIGHTS,
        CODEBOOK,
        CORRELATION,
        CONSTRAINT;

        @Override
        public String toString() {
            return Messages.idOf(this);
        }
    }

    FigureCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        System.setProperty("java.awt.headless", "true");
        FigureFormat format = FigureFormat.of(out);
        Matcher wanted = SIZE.matcher(requireNonNullElse(size, ""));
        if (!wanted.matches() && size != null) {
            throw new ParameterException(spec.commandLine(), Messages.get("cli.size"));
        }
        if (kind.compareTo(Kind.TREE) >= 0 && tying.phone().isEmpty()) {
            throw new ParameterException(spec.commandLine(), Messages.get("cli.needsPhone", kind));
        }
        // An imported model can be drawn without any speech.
        Figure figure = figure(
                kind.compareTo(Kind.HMM) >= 0
                        ? Variant.read(project.open(), Workers.allCores(), terminal.progress())
                        : project.read(terminal),
                terminal.progress());
        format.write(
                figure,
                size == null
                        ? figure.preferredSize()
                        : new Dimension(Integer.parseInt(wanted.group(1)), Integer.parseInt(wanted.group(2))),
                dark ? Palette.DARK : Palette.LIGHT,
                out);
        terminal.printWritten(out, common.json());
        return Terminal.DONE;
    }

    private Figure figure(Variant variant, Progress progress) {
        return switch (kind) {
            case PHONES ->
                new PhoneCountFigure(variant.inputs().checked().phoneCounts().entrySet());
            case SIGNAL -> signal.figure(variant, stage, progress);
            case LIKELIHOOD ->
                new LikelihoodFigure(Variant.readAll(variant.project(), Workers.allCores(), Progress.NONE));
            case COVERAGE -> new CoverageFigure(Coverage.of(variant));
            case CONFIDENCE, BOUNDARIES, CONFUSIONS, SWEEP -> ofResults(variant, progress);
            case THRESHOLDS, GRID, TREE, LEAF -> ofTying(tying.study(variant, progress), variant);
            case HMM, SPECTRA, ELLIPSES, WEIGHTS, CORRELATION, CONSTRAINT ->
                ofModel(new TrainedStage(variant, stage), progress);
            case CODEBOOK ->
                ofModel(
                        new TrainedStage(
                                variant,
                                stage != null
                                        ? stage
                                        : Stream.of(Stage.DISCRETE, Stage.SEMI_CONTINUOUS)
                                                .filter(name ->
                                                        variant.finished(name).isPresent())
                                                .findFirst()
                                                .orElse(null)),
                        progress);
        };
    }

    private Figure ofResults(Variant variant, Progress progress) {
        Workers workers = Workers.allCores();
        if (kind == Kind.SWEEP) {
            Sweep sweep = Sweep.known(variant.project(), workers, progress);
            if (sweep.points().isEmpty()) {
                throw Problem.of("cli.noSweep").toException();
            }
            return new SweepFigure(sweep);
        }
        ReadyModel model = ReadyModel.of(variant, stage);
        if (kind == Kind.CONFUSIONS) {
            return new ConfusionFigure(
                    CorpusRecognition.run(model, workers, progress).main().confusions(), null);
        }
        CorpusAlignment alignment = CorpusAlignment.run(model, workers, progress);
        return kind == Kind.CONFIDENCE
                ? new ConfidenceFigure(alignment.utterances())
                : new BoundaryFigure(
                        BoundaryReport.of(alignment, progress)
                                .orElseThrow(() -> Problem.of("cli.noReference").toException()),
                        tying.phone());
    }

    private Figure ofTying(TyingStudy study, Variant variant) {
        double cut = threshold == null ? study.ownThreshold() : Keys.THRESHOLD.parse(threshold);
        Triphone triphone = Triphone.parse(tying.phone());
        if (kind == Kind.THRESHOLDS || kind == Kind.GRID) {
            return kind == Kind.GRID
                    ? new StateGridFigure(study.forest(), cut, null)
                    : new ThresholdFigure(study, triphone.centre(), cut);
        }
        GrownTree tree = study.tree(new TreeSite(triphone.centre(), state - 2));
        List<TreeNode> path = tree.pathOf(triphone, cut);
        if (kind == Kind.TREE) {
            return new TreeFigure(
                    tree, cut, wholeTree, new TreeFigure.Highlights(triphone.hasContext() ? path : List.of(), null));
        }
        Gaussian gaussian = tree.stateOf(path.get(path.size() - 1), cut)
                .gaussian(study.untied().stage().model());
        return new SpectraFigure(
                List.of(new State.Component(1, gaussian)), variant.project().analysis());
    }

    private Figure ofModel(TrainedStage trained, Progress progress) {
        AcousticModel model = trained.model();
        Hmm hmm = model.hmms().get(tying.phone());
        if (kind == Kind.HMM) {
            return new HmmFigure(
                    tying.phone(), model, hmm, trained.analysis().frames().shiftMs(), -1);
        }
        List<String> names = trained.analysis().valueNames();
        if (state < 2
                || state > hmm.length() + 1
                || !(dimensions.isEmpty() || (dimensions.size() == 2 && names.containsAll(dimensions)))) {
            throw Problem.of("cli.stateOptions", hmm.length() + 1, String.join(", ", names))
                    .toException();
        }
        if (kind.compareTo(Kind.CODEBOOK) >= 0) {
            return frames.figure(kind, trained, hmm.state(state - 2), signal.utteranceIn(trained.variant()), progress);
        }
        if (kind == Kind.WEIGHTS) {
            return new WeightsFigure(model, hmm.state(state - 2), trained.occupancy());
        }
        List<State.Component> components = TrainedStage.mainComponents(model.stateOf(hmm, state - 2));
        if (kind == Kind.SPECTRA) {
            return new SpectraFigure(components, trained.analysis());
        }
        List<Features> emitted = trained.occurrencesOf(hmm.state(state - 2), progress).stream()
                .map(Occurrence::stateFrames)
                .toList();
        return new EllipsesFigure(
                components,
                emitted,
                dimensions.isEmpty()
                        ? Projection.principal(emitted, names)
                        : Projection.ofValues(
                                names, names.indexOf(dimensions.get(0)), names.indexOf(dimensions.get(1))));
    }
}
