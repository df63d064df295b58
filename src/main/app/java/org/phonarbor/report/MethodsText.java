package org.phonarbor.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.phonarbor.adapt.Method;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.model.StartModel;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.recipe.References;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.tying.Criterion;
import org.phonarbor.use.ModelCards;

/** How a project's last model was made, in a paragraph for a paper, and the works that it cites. */
final class MethodsText {
    private final Variant variant;
    private final Settings settings;
    private final List<String> cited = new ArrayList<>();
    private final List<String> sentences = new ArrayList<>();

    MethodsText(Variant variant) {
        this.variant = variant;
        Optional<StageSummary> aligning =
                variant.hasModel() ? Optional.of(variant.stageFor(Use.ALIGNING).summary()) : Optional.empty();
        Optional<StageSummary> last =
                aligning.filter(variant::isStale).isPresent() ? variant.lastBuilt() : variant.lastFinished();
        Settings now = variant.project().settings();
        // A stale model is described as it was trained.
        Settings then = last.filter(variant::isStale)
                .map(stage -> new StageFolder(stage.folder()).settings())
                .orElse(now);
        settings = now.withAll(Setting.Scope.FEATURES, then)
                .withAll(Setting.Scope.TRAINING, then)
                .withAll(Setting.Scope.TYING, then);
        addFeatures(AnalysisSettings.analysisOf(settings));
        last.ifPresent(this::addModel);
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
        if (frames.removeEcho()) {
            add("echo");
        }
        if (cepstra.byRecording() && cepstra.removeMean()) {
            add("byRecording");
        }
        if (!spec.laifBlocks().isEmpty()) {
            add("laif", cite("laif"));
        }
    }

    private void addModel(StageSummary last) {
        int iterations = settings.get(Keys.ITERATIONS);
        if (settings.has(Keys.IMPORTED)) {
            ModelCards.ofImported(variant)
                    .filter(card -> !card.speech().isEmpty())
                    .ifPresentOrElse(card -> add("named", card.name(), card.speech()), () -> add("imported"));
            if (!last.name().equals(Stage.IMPORTED)) {
                add("retrained", iterations, ModelCards.speechOf(variant, last));
            }
        } else {
            int units = variant.inputs().lexicon().phones().size();
            add(TrainingOptions.hasWholeWords(settings) ? "words" : "phones", units, settings.get(Keys.WORD_STATES));
            boolean mapped = StartModel.mapFor(variant.inputs().lexicon().phones(), settings)
                    .isPresent();
            add("training", iterations, cite("ipa"), mapped ? 1 : 0);
            add("speech", ModelCards.speechOf(variant, last));
            if (TrainingOptions.startsByEnergy(settings) || settings.get(Keys.ANNEALING)) {
                add("start", TrainingOptions.startsByEnergy(settings) ? 1 : 0, settings.get(Keys.ANNEALING) ? 1 : 0);
            }
            if (settings.get(Keys.PRIOR_FRAMES) > 0) {
                add("smoothing", settings.get(Keys.PRIOR_FRAMES));
            }
        }
        if (!TrainingOptions.hasWholeWords(settings)
                && !ModelCards.dictionaryOf(variant).isEmpty()) {
            add("dictionary", ModelCards.dictionaryOf(variant));
        }
        Predicate<StageSummary> isMeant = stage -> variant.isStale(last) || !variant.isStale(stage);
        variant.built(Stage.TIED).filter(isMeant).ifPresent(tied -> {
            double threshold = Decimals.rounded(tied.threshold(), 4);
            int criterion = settings.is(Keys.CRITERION, Criterion.GAIN) ? 0 : 1;
            add("tying", tied.states(), threshold, criterion, settings.get(Keys.MIN_OCCUPANCY));
        });
        variant.built(Stage.PTM)
                .filter(isMeant)
                .ifPresent(ptm -> add("ptm", settings.get(Keys.PTM_MIXTURES), cite("ipa")));
        add("size", last.name(), last.states(), last.gaussians());
        addBoundaries();
        addAdaptation("adapted", Keys.TEST_ADAPT);
        if (!settings.is(Keys.TEST_CORRELATION, Keys.NONE)) {
            add("correlation", cite("correlation"));
        }
    }

    private void addAdaptation(String sentence, Setting<String> setting) {
        if (!settings.is(setting, Keys.NONE)) {
            List<Method> methods = AdaptationSettings.methodsOf(settings, setting);
            Set<String> citations = new LinkedHashSet<>();
            for (Method method : methods) {
                if (method == Method.VTLN || method.isField()) {
                    citations.add(" " + cite(method == Method.VTLN ? "vtln" : "mapVfs"));
                }
            }
            add(sentence, AdaptationSettings.textOf(methods), String.join("", citations));
        }
    }

    private void addBoundaries() {
        References references = variant.inputs().references();
        StageSummary aligning = variant.stageFor(Use.ALIGNING).summary();
        if (!references.isEmpty()
                && !variant.isStale(aligning)
                && !aligning.name().equals(Stage.IMPORTED)) {
            add("references", references.byUtterance().size() - references.heldOutCount());
        }
        addAdaptation("adaptedToAlign", Keys.ALIGN_ADAPT);
        if (settings.is(Keys.BOUNDARIES, Modes.Boundaries.POSTERIOR) || !references.isEmpty()) {
            add("posterior", aligning.name());
        }
        addCorrections();
    }

    private void addCorrections() {
        List<Utterance> speech = variant.inputs().corpus().utterances();
        CorrectedBoundaries stored = new CorrectedBoundaries(variant.project().folder());
        List<Authorship> all = speech.stream()
                .flatMap(each -> stored.of(each, variant.inputs().lexicon()).stream())
                .map(Annotation::authorship)
                .toList();
        int texts =
                new CorrectedTexts(variant.project().folder()).inForceIn(speech).size();
        if (!all.isEmpty() || texts > 0) {
            add(
                    "corrections",
                    speech.size(),
                    all.stream().filter(Authorship::accepted).count(),
                    all.stream().mapToInt(each -> each.moved().size()).sum(),
                    texts);
        } else if (variant.inputs().references().isEmpty()) {
            add("uncorrected");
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
