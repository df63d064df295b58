package org.phonarbor.apply;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Misfit;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.use.ReadyModel;

/**
 * Warns when another program's model fits the speech very badly, and looks for the change of analysis that would mend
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

    private final ReadyModel model;
    private final List<Sample> samples = new ArrayList<>();
    private final Progress progress;

    private record Sample(Audio sound, List<Word> words) {}

    private record Change(Setting<?> setting, String value) {}

    private AnalysisCheck(ReadyModel model, Progress progress) {
        this.model = model;
        this.progress = progress;
    }

    /**
     * The model, with the warning if it earns one. A model that was trained here has its own analysis, and is not
     * checked.
     */
    public static ReadyModel applied(ReadyModel model, Corpus corpus, Lexicon lexicon, Progress progress) {
        if (!model.stageName().orElse(Stage.IMPORTED).equals(Stage.IMPORTED)
                || model.model().isDiscrete()
                || model.model().constraint() != null) {
            return model;
        }
        AnalysisCheck check = new AnalysisCheck(model, progress);
        List<Utterance> usable = corpus.utterances().stream()
                .filter(each -> each.recording().hasSound()
                        && each.seconds() <= MAX_SECONDS
                        && !each.transcript().text().isBlank())
                .toList();
        int count = Math.min(UTTERANCES, usable.size());
        IntStream.range(0, count)
                .mapToObj(i -> usable.get(i * usable.size() / count))
                .forEach(each -> check.add(each, lexicon));
        return check.warning()
                .map(warning -> new ReadyModel(
                        model.model(),
                        model.setup(),
                        model.dictionary(),
                        model.stage(),
                        Stream.concat(model.warnings().stream(), Stream.of(warning))
                                .toList(),
                        model.boundaries()))
                .orElse(model);
    }

    private void add(Utterance utterance, Lexicon lexicon) {
        List<Word> words = lexicon.wordsOf(utterance.transcript().text());
        try {
            if (!words.isEmpty() && words.stream().allMatch(Word::isKnown)) {
                samples.add(new Sample(utterance.read(), words));
            }
        } catch (InputException reportedWithItsResult) {
            progress.checkCancelled();
        }
    }

    private Optional<String> warning() {
        double misfit = misfitUnder(model.analysis());

        if (!(misfit > VERY_BAD)) {
            return Optional.empty();
        }
        Map<Change, Double> tried = new LinkedHashMap<>();
        changes()
                .forEach(change -> tried.put(
                        change,
                        misfitUnder(
                                AnalysisSettings.analysisOf(model.settings().withText(change.setting, change.value)))));

        return Optional.of(tried.entrySet().stream()
                .filter(result -> result.getValue() <= MENDED * misfit)
                .min(Map.Entry.comparingByValue())
                .map(best -> Messages.get(
                        "apply.misfit.mended",
                        best.getKey().setting.key(),
                        best.getKey().value,
                        model.settings().text(best.getKey().setting)))
                .orElse(Messages.get("apply.misfit")));
    }

    /** The options that a configuration most often leaves out or has wrong. */
    private Stream<Change> changes() {
        Settings settings = model.settings();
        return Stream.of(
                        Stream.of(
                                        8000,
                                        11_025,
                                        16_000,
                                        22_050,
                                        44_100,
                                        48_000,
                                        samples.get(0).sound.sampleRate())
                                .distinct()
                                .map(rate -> new Change(Keys.SAMPLE_RATE, rate.toString())),
                        Stream.of("0", "22").map(lifter -> new Change(Keys.LIFTER, lifter)),
                        Stream.of("20", "24", "26", "40").map(channels -> new Change(Keys.CHANNELS, channels)),
                        Stream.of("0", "0.97").map(factor -> new Change(Keys.PRE_EMPHASIS, factor)),
                        Stream.of("0.1", "1").map(scale -> new Change(Keys.ENERGY_SCALE, scale)),
                        Stream.of(Keys.POWER, Keys.NORMALISE_ENERGY)
                                .map(flag -> new Change(flag, Boolean.toString(!settings.get(flag)))))
                .flatMap(changes -> changes)
                .filter(change -> !change.value.equals(settings.text(change.setting)));
    }

    /**
     * Two signs added up: how far the aligned states lie below the best ones, and how far their log likelihood lies
     * from what they give their own frames, either way. The second keeps features that are merely too small from
     * looking good. NaN if nothing aligns.
     */
    private double misfitUnder(Analysis analysis) {
        AcousticModel hmms = model.model();
        if (!analysis.conflicts().isEmpty() || analysis.dimension() != hmms.dimension()) {
            return Double.NaN;
        }
        FeaturePipeline pipeline = new FeaturePipeline(analysis, hmms.transforms());
        Aligner aligner = Aligner.lenient(hmms, progress);
        Misfit misfit = new Misfit(hmms, progress);
        double[] found = samples.stream()
                .filter(sample ->
                        sample.sound.seconds() * 1000 > 2 * analysis.frames().windowMs())
                .flatMapToDouble(sample -> {
                    Features speech = pipeline.compute("", frontEnd -> frontEnd.compute(sample.sound, progress));
                    return aligner.align(sample.words, speech).stream().mapToDouble(path -> {
                        float[] below = misfit.perFrame(path, speech);
                        double gap = path.phones().stream()
                                .flatMap(phone -> phone.states().stream())
                                .mapToDouble(span -> span.score()
                                        - (span.end() - span.start())
                                                * ownLikelihood(hmms.states().get(span.state())))
                                .sum();
                        return (IntStream.range(0, below.length)
                                                .mapToDouble(t -> below[t])
                                                .sum()
                                        + Math.abs(gap))
                                / speech.frames()
                                / hmms.dimension();
                    });
                })
                .sorted()
                .toArray();
        return found.length == 0 ? Double.NaN : found[(found.length - 1) / 2];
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
