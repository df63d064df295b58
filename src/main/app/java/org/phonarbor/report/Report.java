package org.phonarbor.report;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.FigureCatalogue;
import org.phonarbor.figure.FigureInput;
import org.phonarbor.figure.FigureInputs;
import org.phonarbor.figure.TreeFigure;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.OutputFile;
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
import org.phonarbor.settings.Settings;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.study.UntiedTriphones;
import org.phonarbor.tying.GrownTree;
import org.phonarbor.tying.TreeSite;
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

    /**
     * A stale stage is marked as such. One that is up to date recognises the test speech, unless it was only imported.
     */
    public static void write(Variant variant, OutputFile file, Workers workers, Progress progress) {
        if (!Folders.nameOf(file.path()).matches("(?i).+\\.html?")) {
            throw Problem.of("report.notHtml").in(file.path()).toException();
        }
        InputException.throwIfAny(variant.inputs().obstacles());
        progress.describe(Messages.get("report.job"));
        Report report = new Report(variant, workers);
        MethodsText methods = new MethodsText(variant);
        report.page.paragraph(Messages.get(
                "report.written", LocalDate.now(ZoneId.systemDefault()).toString()));
        if (variant.built().stream().anyMatch(variant::isStale)) {
            report.page.paragraph(Messages.get("report.stale"));
        }
        report.page.heading(Messages.get("report.methods"));
        report.page.paragraph(methods.paragraph());
        report.addCorpus();
        report.addTraining();
        variant.finished(Stage.TIED).ifPresent(tied -> report.addTrees(tied, progress.part(0, 0.4)));
        variant.lastFinished()
                .filter(last -> !last.name().equals(Stage.IMPORTED)
                        || variant.project().settings().has(Keys.TEST_CORPUS))
                .ifPresent(any -> report.addScores(variant.stageFor(Use.RECOGNISING), progress.part(0.4, 1)));
        report.addVariants(progress.part(1, 1));
        report.addSettings();
        if (!methods.references().isEmpty()) {
            report.page.heading(Messages.get("report.references"));
            report.page.numbered(methods.references());
        }
        file.writeText(report.page.finish());
    }

    private void addCorpus() {
        TrainingInputs inputs = variant.inputs();
        page.heading(Messages.get("window.view.corpus"));
        page.paragraph(inputs.summary());
        SortedMap<String, List<Utterance>> bySpeaker = inputs.checked().usable().stream()
                .map(CheckedCorpus.Entry::utterance)
                .collect(Collectors.groupingBy(Utterance::speaker, TreeMap::new, Collectors.toList()));
        if (bySpeaker.size() <= MAX_SPEAKERS) {
            table(
                    bySpeaker.values(),
                    this::speakerRow,
                    "corpus.column.speaker",
                    "corpus.column.sex",
                    "corpus.column.utterances",
                    "corpus.column.minutes",
                    "corpus.use.held-out");
        }
        Map<Finding.Kind, Integer> counts = new TreeMap<>();
        inputs.findings().forEach(finding -> counts.merge(finding.kind(), 1, Integer::sum));
        table(
                counts.keySet(),
                kind -> List.of(kind.label(), kind.severity().label(), "" + counts.get(kind)),
                "corpus.column.kind",
                "corpus.column.effect",
                "corpus.column.count");
        addFigure(FigureCatalogue.PHONES, figureInputs);
    }

    private List<String> speakerRow(List<Utterance> utterances) {
        TrainingInputs inputs = variant.inputs();
        String speaker = utterances.get(0).speaker();
        String sex = Messages.get(Messages.keyOf("corpus.sex", inputs.corpus().sexOf(speaker)));
        double minutes = utterances.stream().mapToDouble(Utterance::seconds).sum() / 60;
        long heldOut = utterances.stream()
                .map(Utterance::id)
                .filter(inputs.heldOut()::contains)
                .count();
        return List.of(speaker, sex, "" + utterances.size(), Decimals.fixed(minutes, 1), "" + heldOut);
    }

    private void addTraining() {
        page.heading(Messages.get("window.view.training"));
        if (variant.built().isEmpty()) {
            page.paragraph(Messages.get("stage.noneBuilt"));
            return;
        }
        addFigure(FigureCatalogue.LIKELIHOOD, figureInputs.with(FigureInput.VARIANTS, List.of(variant)));
        table(
                variant.built(),
                this::stageRow,
                "training.column.stage",
                "training.column.states",
                "training.column.gaussians",
                "training.column.training",
                "training.column.heldOut");
    }

    private List<String> stageRow(StageSummary stage) {
        String training = fixed(stage.last().training(), 3);
        String heldOut = fixed(stage.last().heldOut(), 3);
        return List.of(variant.labelOf(stage), "" + stage.states(), "" + stage.gaussians(), training, heldOut);
    }

    private void addTrees(StageSummary tied, Progress progress) {
        UntiedTriphones untied = UntiedTriphones.read(variant, workers, progress.part(0, 0.5));
        TyingStudy study = new TyingStudy(untied, untied.rules(), workers, progress.part(0.5, 1));
        page.heading(Messages.get("window.view.tying"));
        FigureInputs cut = figureInputs.with(FigureInput.TYING, study).with(FigureInput.THRESHOLD, tied.threshold());
        addFigure(FigureCatalogue.THRESHOLDS, cut);
        Comparator<GrownTree> readableFirst = Comparator.comparing(
                tree -> new TreeFigure(tree, tied.threshold(), false, TreeFigure.Highlights.NONE).preferredSize().width
                        > READABLE_WIDTH);
        List<GrownTree> trees = new ArrayList<>(study.forest().trees());
        trees.sort(readableFirst.thenComparingDouble(tree -> -tree.root().pool().occupancy()));
        for (GrownTree tree : trees.subList(0, Math.min(TREES, trees.size()))) {
            TreeSite site = tree.site();
            FigureInputs state = cut.withState(Triphone.monophone(site.phone()), site.position());
            addFigure(FigureCatalogue.TREE, state, site.phone(), site.position() + 2);
        }
    }

    private void addScores(StageInUse stage, Progress progress) {
        page.heading(Messages.get("report.scores"));
        try {
            CorpusRecognition result =
                    RecognitionRun.of(ReadyModel.of(stage), workers, progress).result();
            String key =
                    variant.project().settings().has(Keys.TEST_CORPUS) ? "report.onTestCorpus" : "report.onHeldOut";
            String tuning = result.tuning().describe(result.task().grammar());
            page.paragraph(Messages.get(key, stage.name(), result.utterances().size()) + " " + tuning);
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
        table(
                all.stream().filter(each -> each.lastBuilt().isPresent()).toList(),
                each -> variantRow(each, progress),
                "window.variant",
                "training.column.changes",
                "training.column.stage",
                "training.column.states",
                "training.column.gaussians",
                "training.column.heldOut",
                "training.column.errors");
    }

    private List<String> variantRow(Variant shown, Progress progress) {
        StageSummary last = shown.lastBuilt().orElseThrow();
        String changes = shown.changes().stream()
                .map(change -> change.replaceFirst("=.*[/\\\\]", "="))
                .collect(Collectors.joining(", "));
        String heldOut = fixed(last.last().heldOut(), 3);
        Optional<ErrorRate> rate = ErrorRates.knownFor(shown, workers, progress);
        String errors = rate.isPresent() ? fixed(rate.get().percent(), 1) : "";
        return List.of(
                shown.title(),
                changes,
                shown.labelOf(last),
                "" + last.states(),
                "" + last.gaussians(),
                heldOut,
                errors);
    }

    private void addSettings() {
        Settings settings = variant.project().settings();
        List<Setting<?>> shown = new ArrayList<>();
        for (Setting<?> setting : Keys.all()) {
            boolean changed = !settings.get(setting).equals(setting.baseline());
            boolean matters =
                    setting.scope() != Setting.Scope.USE || (changed && Dependency.matters(setting, settings));
            if (matters && !settings.text(setting).isEmpty()) {
                shown.add(setting);
            }
        }
        page.heading(Messages.get("training.settings"));
        table(shown, this::settingRow, "report.setting", "report.key", "report.value");
    }

    private List<String> settingRow(Setting<?> setting) {
        Project project = variant.project();
        String text = (project.settings().text(setting) + " " + setting.unit()).strip();
        String value = project.pathOf(setting).map(Folders::nameOf).orElse(text);
        return List.of(setting.label(), setting.key(), value);
    }

    private void addFigure(FigureCatalogue figure, FigureInputs inputs, Object... captionArguments) {
        page.figure(figure.draw(inputs), Messages.get(Messages.keyOf("report.figure", figure), captionArguments));
    }

    private <T> void table(Collection<T> items, Function<T, List<String>> row, String... columnKeys) {
        List<String> columns = Arrays.stream(columnKeys).map(Messages::get).toList();
        page.table(columns, items.stream().map(row).toList());
    }

    private static String fixed(double value, int places) {
        return Double.isNaN(value) ? "" : Decimals.fixed(value, places);
    }
}
