package org.phonarbor.learn;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.speech.FeatureRun;
import org.phonarbor.train.BaumWelch;
import org.phonarbor.train.Example;
import org.phonarbor.train.FlatStart;
import org.phonarbor.train.Pruning;
import org.phonarbor.train.Reestimation;
import org.phonarbor.train.Statistics;

/**
 * A sample of a project's speech, and the small models that lessons train on it. The project is not changed, and need
 * not be trained. Whatever is computed is kept, and any thread may ask.
 */
public final class Classroom {
    static final int ITERATIONS = 15;

    private static final double TRAINING_SECONDS = 600;
    private static final double HELD_OUT_SECONDS = 150;
    private static final int ONE_HELD_OUT_IN = 8;
    private static final int MAX_ALIGNED = 150;
    private static final int EXAMPLES_HEARD = 5;
    private static final double GAP_SECONDS = 0.3;
    private static final int MAX_EXHIBITS = 12;

    /** The preferred phones in an example utterance: few enough that each has a legible row in a trellis. */
    private static final int EXHIBIT_PHONES = 9;

    private static final double MAX_EXHIBIT_SECONDS = 15;

    private final Variant variant;
    private final Map<Object, Object> cache = new HashMap<>();

    /** An utterance with its frames, and its phones by first pronunciations. */
    record Speech(CheckedCorpus.Entry entry, Features features, List<String> phones) {
        Example exampleFor(AcousticModel model) {
            return new Example(entry.id(), features, model.hmms().sequenceFor(phones));
        }
    }

    /** One token of a phone. */
    record Spoken(Speech speech, Alignment.PhoneSpan span) {}

    /** A model, with the statistics of the training speech under it. */
    record Fit(AcousticModel model, Statistics statistics) {
        float[] occupancy() {
            float[] frames = new float[model.states().size()];
            IntStream.range(0, frames.length).forEach(state -> frames[state] = (float) statistics.occupancy(state));
            return frames;
        }
    }

    public Classroom(Variant variant) {
        this.variant = variant;
    }

    Variant variant() {
        return variant;
    }

    Settings settings() {
        return variant.project().settings();
    }

    Analysis analysis() {
        return variant.project().analysis();
    }

    /**
     * The usable training or held-out utterances, shuffled to mix the speakers. If the project holds none out, one in
     * eight is held out here.
     */
    List<CheckedCorpus.Entry> entries(boolean heldOut) {
        InputException.throwIfAny(variant.inputs().obstacles());
        boolean divided = !variant.inputs().heldOutEntries().isEmpty();
        List<CheckedCorpus.Entry> mixed = new ArrayList<>(
                divided && heldOut
                        ? variant.inputs().heldOutEntries()
                        : variant.inputs().training());
        Collections.shuffle(mixed, new Random(0));
        int aside = (mixed.size() + ONE_HELD_OUT_IN - 1) / ONE_HELD_OUT_IN;
        return divided || mixed.size() == 1
                ? mixed
                : heldOut ? mixed.subList(0, aside) : mixed.subList(aside, mixed.size());
    }

    /** Lets the student choose among some short utterances. */
    CheckedCorpus.Entry exhibit(Knobs knobs) {
        return exhibit(knobs, EXHIBIT_PHONES);
    }

    /** Lets the student choose among the short utterances whose length is nearest to {@code phones}. */
    CheckedCorpus.Entry exhibit(Knobs knobs, int phones) {
        ToIntFunction<CheckedCorpus.Entry> distance =
                entry -> Math.abs(phonesOf(entry).size() - phones);
        List<CheckedCorpus.Entry> exhibits = entries(false).stream()
                .filter(entry -> entry.utterance().seconds() <= MAX_EXHIBIT_SECONDS)
                .sorted(Comparator.comparingInt(distance))
                .limit(MAX_EXHIBITS)
                .toList();
        if (exhibits.isEmpty()) {
            throw Problem.of("learn.noShortUtterance", MAX_EXHIBIT_SECONDS).toException();
        }
        Function<CheckedCorpus.Entry, String> text =
                entry -> entry.utterance().transcript().text();
        return knobs.choice("utterance", exhibits, CheckedCorpus.Entry::id, text);
    }

    Audio soundOf(CheckedCorpus.Entry entry) {
        return cached(
                List.of("sound", entry.id()),
                () -> entry.utterance().read(analysis().frames().sampleRate()));
    }

    List<String> phonesOf(CheckedCorpus.Entry entry) {
        return variant.inputs().pauses().firstPronunciations(entry.words(), false).stream()
                .filter(phone -> !Phones.isDropped(phone))
                .toList();
    }

    List<Speech> training(Progress progress) {
        return cached("training", () -> analysed(firstSeconds(entries(false), TRAINING_SECONDS), analysis(), progress));
    }

    List<Speech> heldOut(Progress progress) {
        return cached("held out", () -> analysed(firstSeconds(entries(true), HELD_OUT_SECONDS), analysis(), progress));
    }

    List<Speech> analysed(List<CheckedCorpus.Entry> entries, Analysis analysis, Progress progress) {
        // The utterances of a long recording go together, so that it is decoded once.
        Map<Recording, List<Utterance>> byRecording = entries.stream()
                .map(CheckedCorpus.Entry::utterance)
                .collect(Collectors.groupingBy(Utterance::recording));
        List<List<Utterance>> groups = List.copyOf(byRecording.values());
        List<List<Features>> frames = Workers.allCores()
                .map(groups, own -> FeatureRun.all(own, new FeaturePipeline(analysis), progress), progress);
        Map<String, Features> features = new HashMap<>();
        for (int group = 0; group < groups.size(); group++) {
            Iterator<Features> own = frames.get(group).iterator();
            groups.get(group).forEach(utterance -> features.put(utterance.id(), own.next()));
        }
        return entries.stream()
                .map(entry -> new Speech(entry, requireNonNull(features.get(entry.id())), phonesOf(entry)))
                .toList();
    }

    /** Monophones of one Gaussian after so many iterations from a flat start. */
    Fit monophones(int iteration, Progress progress) {
        return cached(List.of("monophones", iteration), () -> {
            AcousticModel model = iteration == 0 ? flat(progress) : updated(monophones(iteration - 1, progress));
            return fit(model, training(progress), 0, progress);
        });
    }

    /** The model after some iterations on some speech. */
    Fit fit(AcousticModel start, List<Speech> speech, int iterations, Progress progress) {
        Statistics statistics = baumWelch().gather(start, examplesOf(speech, start), progress);
        if (statistics.likelihood().frames() == 0) {
            throw Problem.of("stage.nothingAligned", "flat").toException();
        }
        Fit fit = new Fit(start, statistics);
        return iterations == 0 ? fit : fit(updated(fit), speech, iterations - 1, progress);
    }

    /** The log likelihood per frame. */
    double score(AcousticModel model, List<Speech> speech, Progress progress) {
        return baumWelch().score(model, examplesOf(speech, model), progress).perFrame();
    }

    /** The phones of the sample that are no pauses, the commonest first. */
    List<String> commonestPhones(Progress progress) {
        Map<String, Integer> counts = new TreeMap<>();
        for (Speech speech : training(progress)) {
            speech.phones().forEach(phone -> counts.merge(phone, 1, Integer::sum));
        }
        counts.keySet().removeIf(Phones::isPause);
        List<String> phones = new ArrayList<>(counts.keySet());
        phones.sort(Comparator.comparingInt(phone -> -counts.getOrDefault(phone, 0)));
        return phones;
    }

    /** Where the trained monophones find a phone in some of the sample. */
    List<Spoken> examplesOf(String phone, Progress progress) {
        return cached(List.of("examples", phone), () -> {
            Aligner aligner = TrainingOptions.aligner(
                    settings(), monophones(ITERATIONS, progress).model(), progress);
            return training(progress).stream()
                    .filter(speech -> speech.phones().contains(phone))
                    .limit(MAX_ALIGNED)
                    .flatMap(speech -> aligner.align(speech.entry().words(), speech.features()).stream()
                            .flatMap(alignment -> alignment.phones().stream())
                            .filter(span -> span.triphone().centre().equals(phone))
                            .map(span -> new Spoken(speech, span)))
                    .toList();
        });
    }

    /** A few real tokens of a phone, one after another. */
    Display.Sound soundOf(String phone, Progress progress) {
        List<Spoken> some =
                examplesOf(phone, progress).stream().limit(EXAMPLES_HEARD).toList();
        return new Display.Sound(
                "real", () -> spaced(some.stream().map(this::soundOf).toList()));
    }

    private Audio soundOf(Spoken token) {
        Analysis.Frames frames = analysis().frames();
        long start = (long) (frames.startOf(token.span.start()) * frames.sampleRate());
        long end = (long) (frames.startOf(token.span.end()) * frames.sampleRate());
        return soundOf(token.speech.entry()).span(start, end);
    }

    /** Sounds at the analysis rate, each followed by silence. */
    Audio spaced(List<Audio> sounds) {
        int rate = analysis().frames().sampleRate();
        int gap = (int) (GAP_SECONDS * rate);
        int length = sounds.stream().mapToInt(sound -> sound.length() + gap).sum();
        float[] all = new float[length];
        int at = 0;
        for (Audio sound : sounds) {
            for (int n = 0; n < sound.length(); n++) {
                all[at + n] = sound.sample(n);
            }
            at += sound.length() + gap;
        }
        return new Audio(all, rate);
    }

    /** Computes a value once for each key. A cancelled computation is not cached. */
    @SuppressWarnings("unchecked") // A key is used with one type.
    synchronized <T> T cached(Object key, Supplier<T> computation) {
        if (!cache.containsKey(key)) {
            cache.put(key, computation.get());
        }
        return (T) requireNonNull(cache.get(key));
    }

    /** The shortest prefix of a list that lasts at least {@code seconds}, or all of it. */
    static List<CheckedCorpus.Entry> firstSeconds(List<CheckedCorpus.Entry> entries, double seconds) {
        int count = 0;
        for (double sum = 0; count < entries.size() && sum < seconds; count++) {
            sum += entries.get(count).utterance().seconds();
        }
        return entries.subList(0, count);
    }

    private AcousticModel flat(Progress progress) {
        Set<String> phones = new LinkedHashSet<>(variant.inputs().lexicon().phones());
        phones.addAll(List.of(
                variant.inputs().pauses().opening(), variant.inputs().pauses().closing()));
        Gaussian global = FlatStart.globalGaussian(
                training(progress).stream().map(Speech::features).toList(),
                analysis().dimension(),
                progress);
        String kind = ParameterKind.of(analysis()).toString();
        return FlatStart.model(phones, global, settings().get(Keys.VARIANCE_FLOOR), kind);
    }

    private AcousticModel updated(Fit fit) {
        return Reestimation.update(fit.model(), fit.statistics(), TrainingOptions.minExamplesUnsmoothed(settings()))
                .model();
    }

    /** Training with a beam that widens very far, so that every model is scored on the same utterances. */
    private static BaumWelch baumWelch() {
        return new BaumWelch(
                new Pruning(new Beam(Keys.BEAM.defaultValue(), 5000, 50_000), Keys.POSTERIOR_CUTOFF.defaultValue()),
                Workers.allCores());
    }

    private static List<Example> examplesOf(List<Speech> speech, AcousticModel model) {
        return speech.stream().map(each -> each.exampleFor(model)).toList();
    }
}
