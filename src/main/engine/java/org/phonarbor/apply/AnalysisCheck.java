package org.phonarbor.apply;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.Misfit;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/**
 * Tells when another program's model fits the speech very badly, and looks for the change of analysis that would mend
 * that. A wrong analysis gives no error otherwise, only wrong results.
 */
public final class AnalysisCheck {
    private static final int UTTERANCES = 5;
    private static final double MAX_SECONDS = 20;

    /**
     * The misfit per frame and value above which a model is far worse than one that only meets new speakers. Those had
     * 0.07 to 0.22, and a wrong rate, lifter or channel count over 0.4.
     */
    private static final double VERY_BAD = 0.3;

    /** A change is named if it leaves at most this share of the misfit. */
    private static final double MENDED = 0.6;

    private static final double NO_FIT = Double.POSITIVE_INFINITY;

    private final TrainedModel model;
    private final Settings settings;
    private final List<Sample> samples = new ArrayList<>();
    private final Progress progress;
    private final double misfit;

    private record Sample(Audio sound, List<Word> words) {}

    /** One setting of the analysis, with the value that it has and the one that fits far better. */
    public record Change(Setting<?> setting, String present, String value) {}

    /** Tries the model on a few utterances of a corpus. */
    public AnalysisCheck(TrainedModel model, Corpus corpus, Progress progress) {
        this.model = model;
        this.progress = progress;
        settings = model.over(Settings.BASELINE);
        List<Utterance> usable = corpus.utterances().stream()
                .filter(each -> each.recording().hasSound()
                        && each.seconds() <= MAX_SECONDS
                        && !each.transcript().text().isBlank())
                .toList();
        int count = model.hmms().isDiscrete() ? 0 : Math.min(UTTERANCES, usable.size());
        for (int i = 0; i < count; i++) {
            add(usable.get(i * usable.size() / count));
        }
        misfit = misfitUnder(model.analysis());
    }

    private void add(Utterance utterance) {
        List<Word> words = model.dictionary().wordsOf(utterance.transcript().text());
        try {
            if (!words.isEmpty() && words.stream().allMatch(Word::isKnown)) {
                samples.add(new Sample(utterance.read(), words));
            }
        } catch (InputException reportedWithItsResult) {
            progress.checkCancelled();
        }
    }

    public boolean fitsVeryBadly() {
        return misfit > VERY_BAD;
    }

    /** The one change that helps most, if any helps much. */
    public Optional<Change> remedy() {
        Change best = null;
        double least = MENDED * misfit;
        for (Map.Entry<Setting<?>, List<Object>> suspect : suspects()) {
            for (Object value : suspect.getValue()) {
                Change change = new Change(suspect.getKey(), settings.text(suspect.getKey()), value.toString());
                double left = change.value.equals(change.present) ? Double.NaN : misfitUnder(analysisAfter(change));
                if (left < least) {
                    best = change;
                    least = left;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    public Analysis analysisAfter(Change change) {
        return AnalysisSettings.analysisOf(settings.withText(change.setting, change.value));
    }

    /** The options that a configuration most often leaves out or has wrong, with their usual values. */
    private List<Map.Entry<Setting<?>, List<Object>>> suspects() {
        int ownRate = samples.get(0).sound.sampleRate();
        Stream<Object> rates = Stream.of(8000, 11_025, 16_000, 22_050, 44_100, 48_000, ownRate);
        return List.of(
                Map.entry(Keys.SAMPLE_RATE, rates.distinct().toList()),
                Map.entry(Keys.LIFTER, List.of(0, 22)),
                Map.entry(Keys.CHANNELS, List.of(20, 24, 26, 40)),
                Map.entry(Keys.PRE_EMPHASIS, List.of(0, 0.97)),
                Map.entry(Keys.ENERGY_SCALE, List.of(0.1, 1)),
                Map.entry(Keys.POWER, List.of(true, false)),
                Map.entry(Keys.NORMALISE_ENERGY, List.of(true, false)));
    }

    /**
     * Two signs added up: how far the aligned states lie below the best ones, and how far their log likelihood lies
     * from what they give their own frames, either way. The second keeps features that are merely too small from
     * looking good. NaN if nothing can be tried.
     */
    private double misfitUnder(Analysis analysis) {
        AcousticModel hmms = model.hmms();
        if (!analysis.conflicts().isEmpty() || analysis.dimension() != hmms.dimension()) {
            return Double.NaN;
        }
        FeaturePipeline pipeline = model.with(analysis).pipeline();
        Aligner aligner = Aligner.lenient(hmms, progress);
        Misfit belowBest = new Misfit(hmms, progress);
        List<Double> found = new ArrayList<>();
        for (Sample sample : samples) {
            if (sample.sound.seconds() * 1000 > 2 * analysis.frames().windowMs()) {
                Features speech = pipeline.compute("", frontEnd -> frontEnd.compute(sample.sound, progress));
                Optional<Alignment> path = aligner.align(sample.words, speech);
                found.add(path.map(own -> misfitOf(own, belowBest.perFrame(own, speech)))
                        .orElse(NO_FIT));
            }
        }
        Collections.sort(found);
        return found.isEmpty() ? Double.NaN : found.get((found.size() - 1) / 2);
    }

    private double misfitOf(Alignment path, float[] belowBest) {
        double below = 0;
        for (float frame : belowBest) {
            below += frame;
        }
        double fromOwn = 0;
        for (Alignment.PhoneSpan phone : path.phones()) {
            for (Alignment.StateSpan span : phone.states()) {
                fromOwn += span.score()
                        - (span.end() - span.start())
                                * ownLikelihood(model.hmms().states().get(span.state()));
            }
        }
        return (below + Math.abs(fromOwn)) / belowBest.length / model.hmms().dimension();
    }

    /**
     * About the mean log likelihood of a state's own frames. It is exact for one Gaussian, and for several that lie far
     * apart.
     */
    private static double ownLikelihood(State state) {
        return state.streams().stream()
                .flatMap(stream -> stream.components().stream())
                .filter(part -> part.weight() > 0)
                .mapToDouble(part -> part.weight()
                        * (Math.log(part.weight())
                                - (part.gaussian().normaliser()
                                                + part.gaussian().dimension())
                                        / 2.0))
                .sum();
    }
}
