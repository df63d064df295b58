package org.phonarbor.adapt;

import java.util.List;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** Adapts a model to some speech by one method after another. */
public record Adapter(List<Method> methods, AdaptationOptions options, Workers workers) {
    public AdaptedModel adapt(AcousticModel model, List<Spoken> speech, Progress progress) {
        AdaptedModel adapted = AdaptedModel.unchanged(model);
        for (int i = 0; i < methods.size(); i++) {
            AdaptedModel sofar = adapted;
            List<Spoken> mapped = speech.stream()
                    .map(each -> new Spoken(sofar.map(each.features()), each.words()))
                    .toList();
            adapted = sofar.then(by(
                    methods.get(i),
                    sofar.model(),
                    mapped,
                    progress.part((double) i / methods.size(), (i + 1.0) / methods.size())));
        }
        return adapted;
    }

    /** Each pass aligns with the last one's result, and estimates from the first model again. */
    private AdaptedModel by(Method method, AcousticModel model, List<Spoken> speech, Progress progress) {
        GaussianTable table = new GaussianTable(model);
        AdaptedModel result = AdaptedModel.unchanged(model);
        int passes = options.passes() > 0 ? options.passes() : method.usualPasses();
        for (int pass = 1; pass <= passes; pass++) {
            Progress part = progress.part((pass - 1.0) / passes, (double) pass / passes);
            Evidence evidence = Evidence.gather(result, speech, workers, part.part(0, 0.8));
            if (evidence.frames().isEmpty()) {
                break;
            }
            result = estimate(method, table, evidence, pass == passes, part.part(0.8, 1));
        }
        return result;
    }

    AdaptedModel estimate(Method method, GaussianTable table, Evidence evidence, boolean last, Progress progress) {
        if (method == Method.CMLLR) {
            return new AdaptedModel(table.model(), ConstrainedMllr.estimate(table, evidence));
        }
        MeanShifts shifts = new MeanShifts(table, evidence.sumsAbout(table), options, workers, progress);
        return AdaptedModel.unchanged(table.shifted(
                switch (method) {
                    // The toolkit trains the means alone, and smooths once at the end.
                    case VFS -> last ? shifts.vfs() : shifts.shrunk(0);
                    case MAP -> shifts.shrunk(options.tau());
                    case MLLR -> Mllr.shifts(table, shifts.sums());
                    default -> shifts.mapVfs(method == Method.CONTROLLED);
                }));
    }
}
