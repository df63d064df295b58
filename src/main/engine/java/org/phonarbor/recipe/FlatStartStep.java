package org.phonarbor.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FrameCues;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.model.StartModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.train.Annealing;
import org.phonarbor.train.Bands;
import org.phonarbor.train.EnergyStart;
import org.phonarbor.train.FlatStart;
import org.phonarbor.train.MappedStart;
import org.phonarbor.train.NoisySilence;
import org.phonarbor.train.Reestimation;
import org.phonarbor.train.ShortPause;
import org.phonarbor.train.Smoothing;
import org.phonarbor.train.Statistics;
import org.phonarbor.train.WordLengths;

/** Starts every phone from an English one like it, or else from the mean and variance of all the speech. */
public record FlatStartStep() implements Step {
    static final String NAME = "flat";

    @Override
    public Stage stage() {
        return new Stage(NAME, Stage.Kind.FLAT, 1, Stage.FEATURES);
    }

    @Override
    public void fingerprint(StageFingerprint print, TrainingInputs inputs) {
        print.addChanges(Dependency.TRAINING.settings())
                .inputs()
                .addAll(inputs.lexicon().phones());
        // Up to format 6, smoothing overrode the fewest examples, so a stage that obeys them needs another name.
        if (print.covered().get(Keys.PRIOR_FRAMES) > 0 && TrainingOptions.minExamples(print.covered()) > 1) {
            print.addValue(Keys.MIN_EXAMPLES);
        }
        inputs.contexts().statements().forEach(print.inputs()::add);
        for (CheckedCorpus.Entry entry : inputs.checked().usable()) {
            print.inputs()
                    .add(inputs.heldOut().contains(entry.id()) ? 1 : 0)
                    .addAll(Word.firstPronunciations(entry.words(), true));
        }
        if (!print.covered().get(Keys.KEEP_START)) {
            inputs.references().addTo(print.inputs());
        }
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        Analysis analysis = context.analysis();
        if (!context.settings().is(Keys.START, Modes.Start.FLAT) && !FrameCues.hasLevel(analysis)) {
            context.log().warn(Messages.get("stage.log.noLevel", analysis.spec()));
        }
        List<String> phones = new ArrayList<>(context.inputs().lexicon().phones());
        PauseStyle pauses = context.inputs().pauses();
        phones.addAll(Stream.of(pauses.opening(), pauses.closing()).distinct().toList());
        Gaussian global = context.globalGaussian(progress);
        Map<String, Integer> lengths =
                TrainingOptions.hasWholeWords(context.settings()) ? wordLengths(context) : Map.of();
        AcousticModel model = FlatStart.model(
                phones,
                phone -> lengths.getOrDefault(phone, FlatStart.EMITTING_STATES),
                global,
                context.settings().get(Keys.VARIANCE_FLOOR),
                ParameterKind.of(analysis).toString());
        model = model.withHmms(model.hmms().with(context.inputs().contexts()));
        Optional<PhoneMap> map = mapOf(model, context.settings());
        if (map.isPresent()) {
            model = MappedStart.of(model, StartModel.of(context.settings()), map.get());
            context.log()
                    .add(Messages.get(
                            "stage.log.mapped",
                            map.get().notation().label(),
                            map.get().describe()));
        } else if (context.settings().is(Keys.START, Modes.Start.MAPPED)) {
            context.log().add(Messages.get("stage.log.notMapped"));
        }
        model = context.settings().get(Keys.SKIPS) ? FlatStart.withSkips(model) : model;

        model = context.settings().get(Keys.NOISES) ? NoisySilence.in(model) : model;
        // The start by energy finds the pauses between words too, so they need a model at once.
        boolean withPauses = TrainingOptions.startsByEnergy(context.settings()) && pauses == PauseStyle.SIL;
        return StageModel.untrained(
                withPauses ? ShortPause.addRareTo(model) : model,
                context.inputs().firstPronunciations(withPauses),
                Double.NaN);
    }

    @Override
    public AcousticModel guided(AcousticModel model, int iteration, Settings settings) {

        AcousticModel softened = settings.get(Keys.ANNEALING) ? Annealing.softened(model, iteration) : model;
        // The English silence is a better guide than the level, which takes every breath for speech.
        return TrainingOptions.startsByEnergy(settings)
                        && iteration <= EnergyStart.ITERATIONS
                        && mapOf(model, settings).isEmpty()
                ? EnergyStart.guide(softened, AnalysisSettings.analysisOf(settings))
                : softened;
    }

    @Override
    public Reestimation.Result update(AcousticModel model, Statistics statistics, int iteration, Settings settings) {
        if (!settings.get(Keys.ANNEALING)
                || !Annealing.poolsStates(iteration)
                || TrainingOptions.hasWholeWords(settings)
                || mapOf(model, settings).isPresent()) {
            return Step.super.update(model, statistics, iteration, settings);
        }
        Reestimation.Result plain = Reestimation.update(model, statistics, TrainingOptions.minExamples(settings));
        double[] occupancy = statistics.occupancies(model.states().size());
        return plain.with(Smoothing.apply(
                Annealing.pooled(plain.model(), occupancy), occupancy, settings.get(Keys.PRIOR_FRAMES)));
    }

    /** From a flat start the paths move too far for a band to follow. */
    @Override
    public Bands bands(Settings settings) {
        return Bands.NONE;
    }

    /** Empty if the phones do not start from English. */
    private static Optional<PhoneMap> mapOf(AcousticModel model, Settings settings) {
        return StartModel.mapFor(model.hmms().phones(), settings);
    }

    private static Map<String, Integer> wordLengths(StepContext context) {
        int wanted = context.settings().get(Keys.WORD_STATES);
        int silences = context.data().optionalEdges() ? 0 : 2 * FlatStart.EMITTING_STATES;
        WordLengths lengths = new WordLengths(wanted);
        context.inputs()
                .training()
                .forEach(entry -> lengths.add(
                        Word.firstPronunciations(entry.words(), false).stream()
                                .filter(unit -> !Phones.isPause(unit))
                                .toList(),
                        context.data().features().of(entry.id()).frames() - silences));
        Map<String, Integer> chosen = new TreeMap<>();
        context.inputs().lexicon().phones().forEach(word -> chosen.put(word, lengths.of(word)));
        List<String> shortened = chosen.entrySet().stream()
                .filter(word -> word.getValue() < wanted)
                .map(word -> word.getKey() + " " + word.getValue())
                .toList();
        if (!shortened.isEmpty()) {
            context.log().warn(Messages.get("stage.log.shortWords", wanted, String.join(", ", shortened)));
        }
        return chosen;
    }
}
