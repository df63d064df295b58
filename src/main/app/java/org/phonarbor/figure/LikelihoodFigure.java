package org.phonarbor.figure;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;

/**
 * The likelihood of every iteration, stage after stage, with the variants laid over each other: figure 3.5 of the IPA
 * toolkit's manual. A stage that variants share is drawn once.
 */
public final class LikelihoodFigure implements ChartFigure {
    private static final double STALE_STRENGTH = 0.3;

    private final List<Variant> variants;
    private final List<Run> runs = new ArrayList<>();

    /** One band for each stage name, in the recipe's order. */
    private final Map<String, Stage> stages = new LinkedHashMap<>();

    /** The width of a stage's band, in iterations. A run of another length is stretched to fit. */
    private final int length;

    private record Run(int variant, StageStatus status) {
        /** Its probabilities cannot be compared with densities, and so have an axis of their own. */
        boolean isDiscrete() {
            return status.stage().isDiscrete();
        }
    }

    public LikelihoodFigure(List<Variant> variants) {
        this.variants = variants;
        Set<List<Iteration>> drawn = new HashSet<>();
        List<Run> all = IntStream.range(0, variants.size())
                .boxed()
                .flatMap(v -> variants.get(v).stages().stream()
                        .filter(status ->
                                status.stage().hasModel() && !status.stage().isImported())
                        .map(status -> new Run(v, status)))
                .toList();
        all.stream()
                .filter(run -> !run.status().iterations().isEmpty()
                        && drawn.add(run.status().iterations()))
                .forEach(runs::add);
        all.stream()
                .map(run -> run.status().stage())
                .sorted(Stage.RECIPE_ORDER)
                .forEachOrdered(stage -> stages.putIfAbsent(stage.name(), stage));
        length = variants.isEmpty() ? 1 : variants.get(0).project().settings().get(Keys.ITERATIONS);
    }

    @Override
    public JFreeChart chart(Palette palette) {
        boolean stretched = runs.isEmpty() || runs.stream().anyMatch(run -> lengthOf(run) != length);
        NumberAxis iterations = Charts.countAxis(
                Messages.get(stretched && !runs.isEmpty() ? "figure.stretched" : "figure.iteration"), palette);
        iterations.setTickLabelsVisible(!stretched);
        NumberAxis likelihood = Charts.axis(Messages.get("figure.likelihood"), palette);
        XYPlot plot = Charts.linePlot(iterations, likelihood, palette);
        plot.setDomainGridlinesVisible(false);
        plot.setNoDataMessage(Messages.get("figure.noIterations"));
        if (runs.stream().anyMatch(Run::isDiscrete)) {
            NumberAxis probability = Charts.axis(Messages.get("figure.discreteLikelihood"), palette);
            probability.setUpperMargin(0.16);
            Charts.addRightAxis(plot, probability);
        }
        int first = 0;
        boolean shaded = true;
        for (Stage stage : stages.values()) {
            plot.addDomainMarker(band(stage.shortName(), first, length, shaded, palette), Layer.BACKGROUND);
            for (Run run : runs) {
                if (run.status().stage().name().equals(stage.name())) {
                    addCurves(plot, run, first, palette);
                }
            }
            first += length;
            shaded = !shaded;
        }
        iterations.setRange(0.5, Math.max(first, 1) + 0.5);
        // The stages' names stand above the curves.
        likelihood.setUpperMargin(0.16);
        likelihood.setTickLabelsVisible(!runs.isEmpty());
        plot.setRangeGridlinesVisible(!runs.isEmpty());
        plot.setFixedLegendItems(legend(palette));
        return Charts.chart(plot, true, palette);
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "variant,stage,status,iteration,training,heldout",
                variants.stream()
                        .flatMap(variant -> variant.stages().stream()
                                .flatMap(status -> status.iterations().stream()
                                        .map(iteration -> List.of(
                                                variant.title(),
                                                status.stage().name(),
                                                Messages.idOf(status.state()),
                                                iteration.number(),
                                                iteration.training(),
                                                iteration.heldOut())))));
    }

    private void addCurves(XYPlot plot, Run run, int first, Palette palette) {
        double strength = run.status().state() == StageStatus.State.STALE ? STALE_STRENGTH : 1;
        int dataset = run.isDiscrete() ? 1 : 0;
        XYSeries training =
                Charts.addSeries(plot, dataset, palette.faded(palette.series(run.variant()), strength), Charts.LINE);
        XYSeries heldOut = Charts.addSeries(
                plot,
                dataset,
                palette.faded(palette.series(variants.size() == 1 ? 1 : run.variant()), strength),
                Charts.DASHED);
        for (Iteration iteration : run.status().iterations()) {
            double x = first + 0.5 + (iteration.number() - 0.5) * length / lengthOf(run);
            training.add(x, iteration.training(), false);
            if (iteration.hasHeldOut()) {
                heldOut.add(x, iteration.heldOut(), false);
            }
        }
        XYLineAndShapeRenderer lines = (XYLineAndShapeRenderer) plot.getRenderer(dataset);
        int count = plot.getDataset(dataset).getSeriesCount();
        for (int series = count - 2; series < count; series++) {
            lines.setSeriesShapesVisible(series, training.getItemCount() == 1);
            lines.setSeriesShape(series, new Ellipse2D.Double(-2, -2, 4, 4));
        }
    }

    private int lengthOf(Run run) {
        boolean unfinished = run.status().state() == StageStatus.State.INTERRUPTED;
        return unfinished
                ? run.status()
                        .stage()
                        .iterations(variants.get(run.variant()).project().settings())
                : run.status().iterations().size();
    }

    private static IntervalMarker band(String name, int first, int length, boolean shaded, Palette palette) {
        IntervalMarker band =
                new IntervalMarker(first + 0.5, first + length + 0.5, shaded ? palette.band() : palette.background());
        band.setAlpha(1);
        band.setOutlinePaint(null);
        band.setLabel(name);
        band.setLabelFont(Palette.SMALL);
        band.setLabelPaint(palette.muted());
        band.setLabelBackgroundColor(new Color(0, true));
        band.setLabelAnchor(RectangleAnchor.TOP);
        band.setLabelTextAnchor(TextAnchor.TOP_CENTER);
        band.setLabelOffset(new RectangleInsets(4, 0, 0, 0));
        return band;
    }

    private LegendItemCollection legend(Palette palette) {
        LegendItemCollection items = new LegendItemCollection();
        boolean alone = variants.size() == 1;
        IntStream.range(0, variants.size())
                .forEach(v -> items.add(Charts.legendLine(
                        alone
                                ? Messages.get("figure.training")
                                : variants.get(v).title(),
                        palette.series(v),
                        Charts.LINE)));
        if (runs.stream().flatMap(run -> run.status().iterations().stream()).anyMatch(Iteration::hasHeldOut)) {
            items.add(Charts.legendLine(
                    Messages.get("figure.heldOut"), alone ? palette.series(1) : palette.muted(), Charts.DASHED));
        }
        if (runs.stream().anyMatch(run -> run.status().state() == StageStatus.State.STALE)) {
            items.add(Charts.legendLine(
                    Messages.get("figure.stale"), palette.faded(palette.series(0), STALE_STRENGTH), Charts.LINE));
        }
        return items;
    }
}
