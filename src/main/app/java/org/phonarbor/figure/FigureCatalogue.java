package org.phonarbor.figure;

import static org.phonarbor.figure.FigureInput.ALIGNMENT;
import static org.phonarbor.figure.FigureInput.CORRELATIONS;
import static org.phonarbor.figure.FigureInput.FRAMES;
import static org.phonarbor.figure.FigureInput.PART;
import static org.phonarbor.figure.FigureInput.PHONE;
import static org.phonarbor.figure.FigureInput.STAGE;
import static org.phonarbor.figure.FigureInput.STATE;
import static org.phonarbor.figure.FigureInput.THRESHOLD;
import static org.phonarbor.figure.FigureInput.TRIPHONE;
import static org.phonarbor.figure.FigureInput.TYING;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.phonarbor.align.BoundaryReport;
import org.phonarbor.experiment.Sweep;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.State;
import org.phonarbor.hmnet.HmNet;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.study.CorrelationStudy;
import org.phonarbor.study.Coverage;
import org.phonarbor.study.Occurrence;
import org.phonarbor.study.Projection;
import org.phonarbor.study.SpeakerSpread;
import org.phonarbor.study.TrainedPoint;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.tying.TiedState;
import org.phonarbor.tying.TreeNode;

/**
 * The figures of a project, for the command line, the report and the window. An entry says how its figure is drawn from
 * {@link FigureInput}s, and what it cannot do without. Its title is the text {@code figure.title.NAME}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum FigureCatalogue {
    PHONES(
            in -> new PhoneCountFigure(
                    in.variant.inputs().checked().phoneCounts().entrySet()),
            Need.SPEECH),
    SIGNAL(in -> in.get(FigureInput.SIGNAL).draw(in), Need.SPEECH),
    LIKELIHOOD(in -> new LikelihoodFigure(in.get(FigureInput.VARIANTS)), Need.SPEECH),
    COVERAGE(in -> new CoverageFigure(Coverage.of(in.variant)), Need.SPEECH),
    CONFIDENCE(in -> new ConfidenceFigure(in.get(ALIGNMENT).alignment().utterances()), Need.SPEECH),
    BOUNDARIES(FigureCatalogue::boundaries, Need.SPEECH),
    CONFUSIONS(in -> new ConfusionFigure(in.get(FigureInput.RECOGNITION).main().confusions(), null), Need.SPEECH),
    SWEEP(FigureCatalogue::sweep, Need.SPEECH),
    THRESHOLDS(in -> new ThresholdFigure(advised(in), in.get(TRIPHONE).centre(), in.get(THRESHOLD)), Need.SPEECH),

    GRID(in -> new StateGridFigure(in.get(TYING).forest(), in.get(THRESHOLD), null), Need.SPEECH),
    TREE(FigureCatalogue::tree, Need.SPEECH, Need.PHONE),
    LEAF(FigureCatalogue::leaf, Need.SPEECH, Need.PHONE),

    HMM(FigureCatalogue::hmm, Need.PHONE),
    SPECTRA(
            in -> new SpectraFigure(
                    in.get(STAGE).spectralComponentsOf(in.get(STATE), in.progress),
                    in.get(STAGE).analysis()),
            Need.PHONE),
    ELLIPSES(FigureCatalogue::ellipses, Need.PHONE),

    WEIGHTS(
            in -> new WeightsFigure(
                    in.get(STAGE).model(), in.get(STATE), in.get(STAGE).occupancy()),
            Need.PHONE),
    CODEBOOK(FigureCatalogue::codebook, Need.PHONE),
    CORRELATION(FigureCatalogue::correlation, Need.PHONE),
    CONSTRAINT(FigureCatalogue::constraint, Need.PHONE),
    THRESHOLD_MAP(FigureCatalogue::thresholdMap, Need.SPEECH),
    HMNET(FigureCatalogue::hmNet, Need.PHONE),
    SPEAKERS(in -> new SpeakersFigure(SpeakerSpread.of(in.get(STAGE), in.progress)), Need.SPEECH);

    private final Function<FigureInputs, Figure> drawing;
    private final Set<Need> needs;

    private enum Need {
        /** A corpus and a dictionary that can be trained on. An imported model may have neither. */
        SPEECH,
        PHONE
    }

    FigureCatalogue(Function<FigureInputs, Figure> drawing, Need... needs) {
        this.drawing = drawing;
        this.needs = Set.of(needs);
    }

    public boolean needsPhone() {
        return needs.contains(Need.PHONE);
    }

    public Figure draw(FigureInputs inputs) {
        if (needsPhone() && inputs.get(PHONE).isEmpty()) {
            throw Problem.of("figure.needsPhone").toException();
        }
        if (needs.contains(Need.SPEECH)) {
            InputException.throwIfAny(inputs.variant.inputs().obstacles());
        }
        return drawing.apply(inputs);
    }

    public String title() {
        return Messages.get(Messages.keyOf("figure.title", this));
    }

    /** Its name on the command line. */
    @Override
    public String toString() {
        return Messages.idOf(this);
    }

    private static Figure boundaries(FigureInputs in) {
        BoundaryReport report = in.get(ALIGNMENT)
                .againstReferences(in.progress)
                .orElseThrow(() -> Problem.of("figure.noReference").toException());
        return new BoundaryFigure(report, in.get(PHONE));
    }

    private static Figure sweep(FigureInputs in) {
        Sweep sweep = Sweep.known(in.variant.project(), in.workers, in.progress);
        if (sweep.points().isEmpty()) {
            throw Problem.of("figure.noSweep").toException();
        }
        return new SweepFigure(sweep);
    }

    private static Figure tree(FigureInputs in) {
        TreeFigure.Highlights path =
                new TreeFigure.Highlights(in.get(TRIPHONE).hasContext() ? pathOf(in) : List.of(), null);
        OptionalDouble against = in.given(FigureInput.AGAINST_TEXT).stream()
                .mapToDouble(TrainingOptions::parseThreshold)
                .findFirst();
        return new TreeFigure(
                in.get(FigureInput.TREE), in.get(THRESHOLD), in.get(FigureInput.WHOLE_TREE), path, against);
    }

    private static Figure leaf(FigureInputs in) {
        List<TreeNode> path = pathOf(in);
        TiedState state = in.get(FigureInput.TREE).stateOf(path.get(path.size() - 1), in.get(THRESHOLD));
        TrainedStage untied = in.get(TYING).untied().stage();
        return new SpectraFigure(List.of(new State.Component(1, state.gaussian(untied.model()))), untied.analysis());
    }

    private static TyingStudy advised(FigureInputs in) {
        in.get(TYING).findMixtures(in.workers, in.progress);
        return in.get(TYING);
    }

    private static Figure thresholdMap(FigureInputs in) {
        TyingStudy study = advised(in);
        List<Variant> variants =
                Variant.readAll(study.untied().stage().variant().project(), in.workers, in.progress);
        return new ThresholdMapFigure(
                study, in.get(THRESHOLD), TrainedPoint.of(study, variants, in.workers, in.progress));
    }

    private static List<TreeNode> pathOf(FigureInputs in) {
        return in.get(FigureInput.TREE).pathOf(in.get(TRIPHONE), in.get(THRESHOLD));
    }

    private static Figure hmNet(FigureInputs in) {
        HmNet net =
                new StageFolder(in.variant.require(Stage.Series.HMNET.nameOf(1)).folder()).hmNet();
        String phone = in.get(TRIPHONE).centre();
        if (!net.phones().contains(phone)) {
            throw Problem.of("figure.noNet", phone, String.join(", ", net.phones()))
                    .toException();
        }
        return new HmNetFigure(
                net, phone, Math.max(0, in.given(FigureInput.SPLITS).orElse(net.splits())));
    }

    private static Figure hmm(FigureInputs in) {
        AcousticModel model = in.get(STAGE).model();
        double shiftMs = in.get(STAGE).analysis().frames().shiftMs();
        return new HmmFigure(in.get(PHONE), model, model.hmms().get(in.get(PHONE)), shiftMs, -1);
    }

    private static Figure ellipses(FigureInputs in) {
        List<Features> frames = in.get(STAGE).occurrencesOf(in.get(STATE), in.progress).stream()
                .map(Occurrence::stateFrames)
                .toList();
        List<String> names = in.get(STAGE).valueNames();
        List<String> axes = in.get(FigureInput.DIMENSIONS);
        Projection plane = axes.isEmpty()
                ? Projection.principal(frames, names)
                : Projection.ofValues(names, names.indexOf(axes.get(0)), names.indexOf(axes.get(1)));
        State state = in.get(STAGE).model().states().get(in.get(STATE));
        return new EllipsesFigure(TrainedStage.mainComponents(state), frames, plane);
    }

    /**
     * Unless a stage is named, it shows the first that stands aside: the continuous stages have no universal codebook.
     */
    private static Figure codebook(FigureInputs inputs) {
        Optional<Stage> aside = inputs.variant.stages().stream()
                .filter(status -> status.stage().isAside() && status.state() == StageStatus.State.DONE)
                .map(StageStatus::stage)
                .findFirst();
        boolean named = inputs.given(FigureInput.STAGE_NAME).isPresent();
        FigureInputs in = named || aside.isEmpty()
                ? inputs
                : inputs.with(FigureInput.STAGE_NAME, aside.get().name());
        int state = in.get(STATE);
        if (!in.get(STAGE).model().hasUniversalCodebooks()) {
            throw Problem.of("correlation.needsCodebooks", CODEBOOK).toException();
        }
        Optional<CorrelationStudy.Pair> frames = in.given(FigureInput.TIME).map(time -> in.get(FRAMES));
        return new PlotFigure(in.get(CORRELATIONS).codebook(state, in.get(PART) - 1, frames));
    }

    private static Figure correlation(FigureInputs in) {
        int state = in.get(STATE);
        CorrelationStudy study = in.get(CORRELATIONS);
        return study.hasCodebooks()
                ? MatrixFigure.ofBigram(study, state, in.get(PART) - 1)
                : new PlotFigure(study.correlations(state));
    }

    private static Figure constraint(FigureInputs in) {
        int state = in.get(STATE);
        return new PlotFigure(in.get(CORRELATIONS).distribution(state, in.get(PART) - 1, in.get(FRAMES)));
    }
}
