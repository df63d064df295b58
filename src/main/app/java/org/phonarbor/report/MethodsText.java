package org.phonarbor.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.phonarbor.adapt.Method;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.References;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.tying.Criterion;

/** How a project's last model was made, in a paragraph for a paper, and the works that it cites. */
final class MethodsText {
    private final Variant variant;
    private final Settings settings;
    private final List<String> cited = new ArrayList<>();
    private final List<String> sentences = new ArrayList<>();

    MethodsText(Variant variant) {
        this.variant = variant;
        settings = variant.project().settings();
        addFeatures(variant.project().analysis());
        variant.lastFinished().ifPresent(this::addModel);
    }

    String paragraph() {
        return String.join(" ", sentences);
    }

    /** In the order of their numbers. */
    List<String> references() {
        return cited.stream().map(work -> Messages.get("report.work." + work)).toList();
    }

    private void addFeatures(Analysis analysis) {
        Analysis.Frames frames = analysis.frames();
        int hamming = frames.hamming() ? 1 : 0;
        add("frames", frames.sampleRate(), frames.windowMs(), frames.shiftMs(), hamming, frames.preEmphasis());
        FeatureSpec spec = analysis.spec();
        List<FeatureSpec.Part> kinds = List.of(FeatureSpec.Part.PLP, FeatureSpec.Part.LPCC, FeatureSpec.Part.FBANK);
        String kind =
                kinds.stream().filter(spec::has).findFirst().map(Messages::idOf).orElse("mfcc");
        Analysis.Cepstra cepstra = analysis.cepstra();
        add(kind, cepstra.count(), analysis.filters().channels(), cepstra.poles());
        add("vector", analysis.dimension(), spec.toString(), cepstra.removeMean() ? 1 : 0);
        if (!spec.laifBlocks().isEmpty()) {
            add("laif", cite("laif"));
        }
    }

    private void addModel(StageSummary last) {
        int iterations = settings.get(Keys.ITERATIONS);
        if (settings.has(Keys.IMPORTED)) {
            add(last.name().equals(Stage.IMPORTED) ? "imported" : "retrained", iterations);
        } else {
            int units = variant.inputs().lexicon().phones().size();
            add(TrainingOptions.hasWholeWords(settings) ? "words" : "phones", units, settings.get(Keys.WORD_STATES));
            add("training", iterations, cite("ipa"));
            if (TrainingOptions.startsByEnergy(settings) || settings.get(Keys.ANNEALING)) {
                add("start", TrainingOptions.startsByEnergy(settings) ? 1 : 0, settings.get(Keys.ANNEALING) ? 1 : 0);
            }
            if (settings.get(Keys.PRIOR_FRAMES) > 0) {
                add("smoothing", settings.get(Keys.PRIOR_FRAMES));
            }
        }
        variant.finished(Stage.TIED).ifPresent(tied -> {
            double threshold = Decimals.rounded(tied.threshold(), 4);
            int criterion = settings.is(Keys.CRITERION, Criterion.GAIN) ? 0 : 1;
            add("tying", tied.states(), threshold, criterion, settings.get(Keys.MIN_OCCUPANCY));
        });
        variant.finished(Stage.PTM).ifPresent(ptm -> add("ptm", settings.get(Keys.PTM_MIXTURES), cite("ipa")));
        add("size", last.name(), last.states(), last.gaussians());
        addBoundaries();
        if (!settings.is(Keys.TEST_ADAPT, Keys.NONE)) {
            List<Method> methods = AdaptationSettings.methodsOf(settings, Keys.TEST_ADAPT);
            Set<String> citations = new LinkedHashSet<>();
            for (Method method : methods) {
                if (method == Method.VTLN || method.isField()) {
                    citations.add(" " + cite(method == Method.VTLN ? "vtln" : "mapVfs"));
                }
            }
            add("adapted", AdaptationSettings.textOf(methods), String.join("", citations));
        }
        if (!settings.is(Keys.TEST_CORRELATION, Keys.NONE)) {
            add("correlation", cite("correlation"));
        }
    }

    private void addBoundaries() {
        References references = variant.inputs().references();
        if (!references.isEmpty()) {
            add("references", references.byUtterance().size() - references.heldOutCount());
        }
        if (settings.is(Keys.BOUNDARIES, Modes.Boundaries.POSTERIOR) || !references.isEmpty()) {
            add("posterior", variant.stageFor(Use.ALIGNING).name());
        }
    }

    private void add(String sentence, Object... arguments) {
        sentences.add(Messages.get("report.method." + sentence, arguments));
    }

    private String cite(String work) {
        if (!cited.contains(work)) {
            cited.add(work);
        }
        return "[" + (cited.indexOf(work) + 1) + "]";
    }
}
