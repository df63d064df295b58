package org.phonarbor.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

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
        List<Stage> all = new ArrayList<>();
        for (int v = 0; v < variants.size(); v++) {
            for (StageStatus status : variants.get(v).stages()) {
                if (status.stage().hasModel() && !status.stage().isImported()) {
                    all.add(status.stage());
                    if (!status.iterations().isEmpty() && drawn.add(status.iterations())) {
                        runs.add(new Run(v, status));
                    }
                }
            }
        }
        all.sort(Stage.RECIPE_ORDER);
        all.forEach(stage -> stages.putIfAbsent(stage.name(), stage));
        length = variants.isEmpty() ? 1 : variants.get(0).project().settings().get(Keys.ITERATIONS);
    }

    @Override
    public JFreeChart chart(Palette palette) {
        boolean stretched = runs.stream().anyMatch(run -> lengthOf(run) != length);
        NumberAxis iterations = Axes.count(Messages.get(stretched ? "figure.stretched" : "figure.iteration"));
        iterations.setTickLabelsVisible(!stretched && !runs.isEmpty());
        iterations.setRange(0.5, Math.max(stages.size() * length, 1) + 0.5);
        Chart chart = new Chart(iterations, likelihoodAxis("figure.likelihood"), palette);
        chart.plot().setDomainGridlinesVisible(false);
        chart.plot().setRangeGridlinesVisible(!runs.isEmpty());
        chart.plot().setNoDataMessage(Messages.get("figure.noIterations"));
        int index = 0;
        for (Stage stage : stages.values()) {
            Color shade = index % 2 == 0 ? palette.band() : palette.background();
            chart.band(index * length + 0.5, (index + 1) * length + 0.5, stage.shortName(), shade);
            index++;
        }
        runs.stream().filter(run -> !run.isDiscrete()).forEach(run -> addCurves(chart, run, palette));
        if (runs.stream().anyMatch(Run::isDiscrete)) {
            chart.nextLayer(likelihoodAxis("figure.discreteLikelihood"));
            runs.stream().filter(Run::isDiscrete).forEach(run -> addCurves(chart, run, palette));
        }
        addLegend(chart, palette);
        return chart.finish();
    }

    @Override
    public DataTable data() {
        List<List<Object>> rows = new ArrayList<>();
        for (Variant variant : variants) {
            for (StageStatus status : variant.stages()) {
                String stage = status.stage().name();
                String state = Messages.idOf(status.state());
                for (Iteration each : status.iterations()) {
                    rows.add(List.of(variant.title(), stage, state, each.number(), each.training(), each.heldOut()));
                }
            }
        }
        return DataTable.of("variant,stage,status,iteration,training,heldout", rows.stream());
    }

    /** The stages' names stand above the curves. */
    private NumberAxis likelihoodAxis(String key) {
        NumberAxis axis = Axes.linear(Messages.get(key));
        axis.setUpperMargin(0.16);
        axis.setTickLabelsVisible(!runs.isEmpty());
        return axis;
    }

    private void addCurves(Chart chart, Run run, Palette palette) {
        double strength = run.status().state() == StageStatus.State.STALE ? STALE_STRENGTH : 1;
        String stage = run.status().stage().name();
        int first = length * List.copyOf(stages.keySet()).indexOf(stage);
        String name = (variants.size() == 1 ? "" : variants.get(run.variant()).title() + ", ") + stage + ", ";
        for (boolean heldOut : List.of(false, true)) {
            Color colour = palette.faded(palette.series(heldOut && variants.size() == 1 ? 1 : run.variant()), strength);
            String speech = Messages.get(heldOut ? "figure.heldOut" : "figure.training");
            XYSeries series = chart.line(name + speech, colour, heldOut ? Chart.DASHED : Chart.LINE);
            for (Iteration iteration : run.status().iterations()) {
                double x = first + 0.5 + (iteration.number() - 0.5) * length / lengthOf(run);
                if (!heldOut || iteration.hasHeldOut()) {
                    series.add(x, heldOut ? iteration.heldOut() : iteration.training());
                }
            }
            if (series.getItemCount() == 1) {
                chart.markPoints(3);
            }
        }
    }

    private int lengthOf(Run run) {
        boolean unfinished = run.status().state() == StageStatus.State.INTERRUPTED;
        Settings settings = variants.get(run.variant()).project().settings();
        StageStatus status = run.status();
        return unfinished
                ? status.stage().iterations(settings)
                : status.iterations().size();
    }

    private void addLegend(Chart chart, Palette palette) {
        boolean alone = variants.size() == 1;
        for (int v = 0; v < variants.size(); v++) {
            chart.list(
                    alone ? Messages.get("figure.training") : variants.get(v).title(), palette.series(v), Chart.LINE);
        }
        if (runs.stream().flatMap(run -> run.status().iterations().stream()).anyMatch(Iteration::hasHeldOut)) {
            chart.list(Messages.get("figure.heldOut"), alone ? palette.series(1) : palette.muted(), Chart.DASHED);
        }
        if (runs.stream().anyMatch(run -> run.status().state() == StageStatus.State.STALE)) {
            chart.list(Messages.get("figure.stale"), palette.faded(palette.series(0), STALE_STRENGTH), Chart.LINE);
        }
    }
}
