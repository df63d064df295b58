package org.phonarbor.report;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.FigureCatalogue;
import org.phonarbor.figure.FigureInput;
import org.phonarbor.figure.FigureInputs;
import org.phonarbor.figure.TreeFigure;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageInUse;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.study.UntiedTriphones;
import org.phonarbor.tying.GrownTree;
import org.phonarbor.use.ErrorRates;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;

/** A variant's corpus, settings, curves, trees and scores, with a paragraph on its methods. It names no path. */
public final class Report {
    private static final int MAX_SPEAKERS = 100;
    private static final int TREES = 2;
    /** A wider tree would be scaled down until nobody could read it. */
    private static final int READABLE_WIDTH = 1100;

    private final Variant variant;
    private final Workers workers;
    private final FigureInputs figureInputs;
    private final HtmlPage page;

    private Report(Variant variant, Workers workers) {
        this.variant = variant;
        this.workers = workers;
        figureInputs = new FigureInputs(variant, workers, Progress.NONE);
        String name = variant.project().name();
        page = new HtmlPage(Messages.get(
                "report.title",
                variant.project().variantName().isEmpty() ? name : name + " (" + variant.title() + ")"));
    }

    /** Only stages that are up to date are reported. The last one recognises the test speech. */
    public static void write(Variant variant, Path file, Workers workers, Progress progress) {
        if (!Folders.nameOf(file).matches("(?i).+\\.html?")) {
            throw Problem.of("report.notHtml").in(file).toException();
        }
        InputException.throwIfAny(variant.inputs().obstacles());
        progress.describe(Messages.get("report.job"));
        Report report = new Report(variant, workers);
        MethodsText methods = new MethodsText(variant);
        report.page.paragraph(Messages.get(
                "report.written", LocalDate.now(ZoneId.systemDefault()).toString()));
        report.page.heading(Messages.get("report.methods"));
        report.page.paragraph(methods.paragraph());
        report.addCorpus();
        report.addTraining();
        variant.finished(Stage.TIED).ifPresent(tied -> report.addTrees(tied, progress.part(0, 0.4)));
        variant.lastFinished()
                .ifPresent(any -> report.addScores(variant.stageFor(Use.RECOGNISING), progress.part(0.4, 1)));
        report.addVariants(progress.part(1, 1));
        report.addSettings();
        if (!methods.references().isEmpty()) {
            report.page.heading(Messages.get("report.references"));
            report.page.numbered(methods.references());
        }
        AtomicFile.writeText(file, report.page.finish());
    }

    private void addCorpus() {
        TrainingInputs inputs = variant.inputs();
        page.heading(Messages.get("window.view.corpus"));
        page.paragraph(inputs.summary());
        SortedMap<String, List<Utterance>> bySpeaker = inputs.checked().usable().stream()
                .map(CheckedCorpus.Entry::utterance)
                .collect(Collectors.groupingBy(Utterance::speaker, TreeMap::new, Collectors.toList()));
        if (bySpeaker.size() <= MAX_SPEAKERS) {
            page.table(
                    labels(
                            "corpus.column.speaker",
                            "corpus.column.sex",
                            "corpus.column.utterances",
                            "corpus.column.minutes",
                            "corpus.use.held-out"),
                    bySpeaker.values().stream().map(this::speakerRow).toList());
        }
        page.table(
                labels("corpus.column.kind", "corpus.column.effect", "corpus.column.count"),
                inputs.findings().stream()
                        .collect(Collectors.groupingBy(Finding::kind, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(kind -> List.of(
                                kind.getKey().label(), kind.getKey().severity().label(), "" + kind.getValue()))
                        .toList());
        addFigure(FigureCatalogue.PHONES, figureInputs);
    }

    private List<String> speakerRow(List<Utterance> utterances) {
        TrainingInputs inputs = variant.inputs();
        String speaker = utterances.get(0).speaker();
        return List.of(
                speaker,
                Messages.get(Messages.keyOf("corpus.sex", inputs.corpus().sexOf(speaker))),
                "" + utterances.size(),
                Decimals.fixed(
                        utterances.stream().mapToDouble(Utterance::seconds).sum() / 60, 1),
                ""
                        + utterances.stream()
                                .map(Utterance::id)
                                .filter(inputs.heldOut()::contains)
                                .count());
    }

    private void addTraining() {
        page.heading(Messages.get("window.view.training"));
        if (variant.finished().isEmpty()) {
            page.paragraph(Messages.get("stage.noneBuilt"));
            return;
        }
        addFigure(FigureCatalogue.LIKELIHOOD, figureInputs.with(FigureInput.VARIANTS, List.of(variant)));
        page.table(
                labels(
                        "training.column.stage",
                        "training.column.states",
                        "training.column.gaussians",
                        "training.column.training",
                        "training.column.heldOut"),
                variant.finished().stream()
                        .map(stage -> List.of(
                                stage.name(),
                                "" + stage.states(),
                                "" + stage.gaussians(),
                                fixed(stage.last().training(), 3),
                                fixed(stage.last().heldOut(), 3)))
                        .toList());
    }

    private void addTrees(StageSummary tied, Progress progress) {
        UntiedTriphones untied = UntiedTriphones.read(variant, workers, progress.part(0, 0.5));
        TyingStudy study = new TyingStudy(untied, untied.rules(), workers, progress.part(0.5, 1));
        page.heading(Messages.get("window.view.tying"));
        FigureInputs cut = figureInputs.with(FigureInput.TYING, study).with(FigureInput.THRESHOLD, tied.threshold());
        addFigure(FigureCatalogue.THRESHOLDS, cut);
        study.forest().trees().stream()
                .sorted(Comparator.comparing((GrownTree tree) ->
                                new TreeFigure(tree, tied.threshold(), false, TreeFigure.Highlights.NONE)
                                                .preferredSize()
                                                .width
                                        > READABLE_WIDTH)
                        .thenComparingDouble(tree -> -tree.root().pool().occupancy()))
                .limit(TREES)
                .map(GrownTree::site)
                .forEach(site -> addFigure(
                        FigureCatalogue.TREE,
                        cut.withState(Triphone.monophone(site.phone()), site.position()),
                        site.phone(),
                        site.position() + 2));
    }

    private void addScores(StageInUse stage, Progress progress) {
        page.heading(Messages.get("report.scores"));
        try {
            CorpusRecognition result =
                    RecognitionRun.of(ReadyModel.of(stage), workers, progress).result();
            page.paragraph(Messages.get(
                            variant.project().settings().has(Keys.TEST_CORPUS)
                                    ? "report.onTestCorpus"
                                    : "report.onHeldOut",
                            stage.name(),
                            result.utterances().size())
                    + " " + result.tuning().describe(result.task().grammar()));
            result.describeRates().forEach(page::paragraph);
            if (!result.main().isEmpty() && result.main().rate().counts().errors() > 0) {
                addFigure(FigureCatalogue.CONFUSIONS, figureInputs.with(FigureInput.RECOGNITION, result));
            }
        } catch (InputException nothingToTestOn) {
            page.paragraph(nothingToTestOn.first().cause());
        }
    }

    /** Error rates stand only where they were measured before. */
    private void addVariants(Progress progress) {
        if (variant.project().variantNames().isEmpty()) {
            return;
        }
        List<Variant> all = Variant.readAll(variant.project(), workers, progress);
        page.heading(Messages.get("training.page.variants"));
        page.table(
                labels(
                        "window.variant",
                        "training.column.changes",
                        "training.column.stage",
                        "training.column.states",
                        "training.column.gaussians",
                        "training.column.heldOut",
                        "training.column.errors"),
                all.stream()
                        .flatMap(each -> each.lastFinished().stream()
                                .map(last -> List.of(
                                        each.title(),
                                        String.join(
                                                ", ",
                                                each.changes().stream()
                                                        .map(change -> change.replaceFirst("=.*[/\\\\]", "="))
                                                        .toList()),
                                        last.name(),
                                        "" + last.states(),
                                        "" + last.gaussians(),
                                        fixed(last.last().heldOut(), 3),
                                        fixed(
                                                ErrorRates.knownFor(each, workers, progress)
                                                        .map(ErrorRate::percent)
                                                        .orElse(Double.NaN),
                                                1))))
                        .toList());
    }

    private void addSettings() {
        Project project = variant.project();
        page.heading(Messages.get("training.settings"));
        page.table(
                labels("report.setting", "report.key", "report.value"),
                Keys.all().stream()
                        .filter(setting -> setting.scope() != Setting.Scope.USE
                                || (!project.settings().get(setting).equals(setting.baseline())
                                        && Dependency.matters(setting, project.settings())))
                        .filter(setting -> !project.settings().text(setting).isEmpty())
                        .map(setting -> List.of(
                                setting.label(),
                                setting.key(),
                                project.pathOf(setting)
                                        .map(Folders::nameOf)
                                        .orElse((project.settings().text(setting) + " " + setting.unit()).strip())))
                        .toList());
    }

    private void addFigure(FigureCatalogue figure, FigureInputs inputs, Object... captionArguments) {
        page.figure(figure.draw(inputs), Messages.get(Messages.keyOf("report.figure", figure), captionArguments));
    }

    private static List<String> labels(String... keys) {
        return Arrays.stream(keys).map(key -> Messages.get(key)).toList();
    }

    private static String fixed(double value, int places) {
        return Double.isNaN(value) ? "" : Decimals.fixed(value, places);
    }
}
