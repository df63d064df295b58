package org.phonarbor.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.phonarbor.apply.CorpusRecognition;
import org.phonarbor.apply.ReadyModel;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.ConfusionFigure;
import org.phonarbor.figure.LikelihoodFigure;
import org.phonarbor.figure.PhoneCountFigure;
import org.phonarbor.figure.ThresholdFigure;
import org.phonarbor.figure.TreeFigure;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.Stage;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Setting;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.study.UntiedTriphones;

/** A variant's corpus, settings, curves, trees and scores, with a paragraph on its methods. It names no path. */
public final class Report {
    private static final int MOST_SPEAKERS = 100;
    private static final int TREES = 2;

    private final Variant variant;
    private final Workers workers;
    private final HtmlPage page;

    private Report(Variant variant, Workers workers) {
        this.variant = variant;
        this.workers = workers;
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
        report.page.heading(Messages.get("report.methods"));
        report.page.paragraph(methods.paragraph());
        report.addCorpus();
        report.addTraining();
        variant.finished(Stage.TIED).ifPresent(tied -> report.addTrees(tied, progress.part(0, 0.4)));
        variant.lastFinished().ifPresent(last -> report.addScores(last, progress.part(0.4, 1)));
        report.addSettings();
        if (!methods.references().isEmpty()) {
            report.page.heading(Messages.get("report.references"));
            report.page.numbered(methods.references());
        }
        AtomicFile.writeText(file, report.page.finish());
    }

    private void addCorpus() {
        ProjectInputs inputs = variant.inputs();
        page.heading(Messages.get("window.view.corpus"));
        page.paragraph(inputs.summary());
        SortedMap<String, List<Utterance>> bySpeaker = inputs.checked().usable().stream()
                .map(CheckedCorpus.Entry::utterance)
                .collect(Collectors.groupingBy(Utterance::speaker, TreeMap::new, Collectors.toList()));
        if (bySpeaker.size() <= MOST_SPEAKERS) {
            page.table(
                    labels(
                            "corpus.column.speaker",
                            "corpus.column.sex",
                            "corpus.column.utterances",
                            "corpus.column.minutes",
                            "corpus.use.held-out"),
                    bySpeaker.entrySet().stream()
                            .map(own -> List.of(
                                    own.getKey(),
                                    Messages.get(Messages.keyOf(
                                            "corpus.sex", inputs.corpus().sexOf(own.getKey()))),
                                    "" + own.getValue().size(),
                                    Decimals.fixed(
                                            own.getValue().stream()
                                                            .mapToDouble(Utterance::seconds)
                                                            .sum()
                                                    / 60,
                                            1),
                                    ""
                                            + own.getValue().stream()
                                                    .filter(each ->
                                                            inputs.heldOut().contains(each.id()))
                                                    .count()))
                            .toList());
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
        page.figure(
                new PhoneCountFigure(inputs.checked().phoneCounts().entrySet()), Messages.get("report.figure.phones"));
    }

    private void addTraining() {
        page.heading(Messages.get("window.view.training"));
        if (variant.finished().isEmpty()) {
            page.paragraph(Messages.get("stage.noneBuilt"));
            return;
        }
        page.figure(new LikelihoodFigure(List.of(variant)), Messages.get("report.figure.likelihood"));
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
        page.figure(new ThresholdFigure(study, "", tied.threshold()), Messages.get("report.figure.thresholds"));
        study.forest().trees().stream()
                .sorted(Comparator.comparingDouble(tree -> -tree.root().pool().occupancy()))
                .limit(TREES)
                .forEach(tree -> page.figure(
                        new TreeFigure(tree, tied.threshold(), false, TreeFigure.Highlights.NONE),
                        Messages.get(
                                "report.figure.tree",
                                tree.site().phone(),
                                tree.site().position() + 2)));
    }

    private void addScores(StageSummary last, Progress progress) {
        page.heading(Messages.get("report.scores"));
        try {
            CorpusRecognition result = CorpusRecognition.run(ReadyModel.of(variant, last.name()), workers, progress);
            page.paragraph(Messages.get(
                            variant.project().settings().isDefault(Keys.TEST_CORPUS)
                                    ? "report.onHeldOut"
                                    : "report.onTestCorpus",
                            last.name(),
                            result.utterances().size())
                    + " " + result.tuning().describe(result.task().grammar()));
            result.describeRates().forEach(page::paragraph);
            if (!result.main().isEmpty() && result.main().rate().counts().errors() > 0) {
                page.figure(
                        new ConfusionFigure(result.main().confusions(), null),
                        Messages.get("report.figure.confusions"));
            }
        } catch (InputException nothingToTestOn) {
            page.paragraph(nothingToTestOn.first().cause());
        }
    }

    private void addSettings() {
        Project project = variant.project();
        page.heading(Messages.get("training.settings"));
        page.table(
                labels("report.setting", "report.key", "report.value"),
                Keys.all().stream()
                        .filter(setting -> setting.scope() != Setting.Scope.USE
                                || !project.settings().isDefault(setting))
                        .filter(setting -> !project.settings().text(setting).isEmpty())
                        .map(setting -> List.of(
                                setting.label(),
                                setting.key(),
                                project.pathOf(setting)
                                        .map(Folders::nameOf)
                                        .orElse((project.settings().text(setting) + " " + setting.unit()).strip())))
                        .toList());
    }

    private static List<String> labels(String... keys) {
        return Arrays.stream(keys).map(key -> Messages.get(key)).toList();
    }

    private static String fixed(double value, int places) {
        return Double.isNaN(value) ? "" : Decimals.fixed(value, places);
    }
}
