package org.phonarbor.adapt;

import java.util.List;
import org.phonarbor.feature.Analysis;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** Adapts a model to some speech by one method after another. A warp, if there is one, comes first. */
public record Adapter(List<Method> methods, AdaptationOptions options, WarpOptions warping, Workers workers) {
    public Adapter {
        if (methods.stream().skip(1).anyMatch(Method::isWarp)) {
            throw new IllegalArgumentException("A warp must come first: " + methods);
        }
    }

    /** An adapter whose warps assume that the model has the features of {@link Analysis#IPA}. */
    public Adapter(List<Method> methods, AdaptationOptions options, Workers workers) {
        this(methods, options, WarpOptions.of(Analysis.IPA), workers);
    }

    public AdaptedModel adapt(AcousticModel model, List<Spoken> speech, Progress progress) {
        if (model.isDiscrete() && !methods.isEmpty()) {
            throw Problem.of("adapt.discrete").toException();
        }
        if (methods.stream().anyMatch(Method::isWarp)) {
            model.transforms().requireNone();
        }
        AdaptedModel adapted = AdaptedModel.unchanged(model);
        for (int i = 0; i < methods.size(); i++) {
            Progress part = progress.part((double) i / methods.size(), (i + 1.0) / methods.size());
            adapted = adapted.then(adaptBy(methods.get(i), adapted.model(), adapted.mapped(speech, progress), part));
        }
        return adapted;
    }

    /** Runs one method. Each pass aligns with the previous pass's result, but estimates from the original model. */
    private AdaptedModel adaptBy(Method method, AcousticModel model, List<Spoken> speech, Progress progress) {
        if (method == Method.VTLN_SEARCH) {
            return new FilterBankSearch(model, warping, workers).estimate(speech, progress);
        }
        GaussianTable table = new GaussianTable(model);
        AdaptedModel result = AdaptedModel.unchanged(model);
        int passes = options.passes() > 0 ? options.passes() : method.defaultPasses();
        for (int pass = 1; pass <= passes; pass++) {
            Progress part = progress.part((pass - 1.0) / passes, (double) pass / passes);
            AdaptationStatistics statistics = AdaptationStatistics.gather(result, speech, workers, part.part(0, 0.8));
            AdaptedModel estimated = estimate(method, table, statistics, pass == passes, part.part(0.8, 1));
            if (statistics.provedEmpty()) {
                break;
            }
            result = estimated;
        }
        return result;
    }

    AdaptedModel estimate(
            Method method, GaussianTable table, AdaptationStatistics statistics, boolean last, Progress progress) {
        if (method == Method.CMLLR) {
            return AdaptedModel.unchanged(table.model()).with(ConstrainedMllr.estimate(table, statistics));
        }
        AdaptationStatistics.Sums sums = statistics.sumsAbout(table);
        if (method.isWarp()) {
            return new ModelWarp(method, table, warping).estimate(sums, workers, progress);
        }
        if (method == Method.MLLR) {
            return AdaptedModel.unchanged(table.shifted(Mllr.shifts(table, sums)));
        }
        ShiftField field = new ShiftField(table, sums);
        MeanShifts shifts = new MeanShifts(field, g -> true, options, workers, progress);
        // As in the IPA toolkit, VFS trains the means without smoothing until the last pass.
        return AdaptedModel.unchanged(
                        table.shifted(method == Method.VFS && !last ? shifts.mapShifts(0) : shifts.by(method)))
                .with(field);
    }
}
