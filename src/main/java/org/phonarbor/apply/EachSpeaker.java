package org.phonarbor.apply;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.adapt.AdaptedModel;
import org.phonarbor.adapt.Adapter;
import org.phonarbor.adapt.Method;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.settings.AdaptationSettings;
import org.phonarbor.project.settings.AnalysisSettings;
import org.phonarbor.project.settings.CorrelationSettings;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Setting;

/**
 * Works through a corpus speaker by speaker, each with a model that is adapted to that speaker's utterances, or
 * constrained by them.
 */
record EachSpeaker(ReadyModel model, Setting<String> methods, Workers workers) {
    /** In seconds. With a longer utterance the search over filter banks costs too much to run unasked. */
    private static final double LONGEST_SEARCHED = 60;

    /**
     * The results in the order of the utterances.
     *
     * @param words what to take each utterance to say; only asked if there is something to adapt
     * @param work makes the workers for one model
     */
    <R> List<R> map(
            List<Utterance> utterances,
            Supplier<Function<Utterance, List<Word>>> words,
            Function<ReadyModel, Supplier<SpeechRun.Worker<R>>> work,
            Progress progress) {
        boolean adapting =
                !AdaptationSettings.methodsOf(model.settings(), methods).isEmpty();
        boolean constraining = model.settings()
                .get(methods == Keys.ALIGN_ADAPT ? Keys.ALIGN_CORRELATION : Keys.TEST_CORRELATION)
                .equals(CorrelationSettings.SPEAKER);
        if (!adapting && !constraining) {
            return SpeechRun.map(utterances, model.analysis(), work.apply(model), workers, progress);
        }
        Map<String, List<Utterance>> speakers = bySpeaker(utterances);
        Correlations correlations = new Correlations(model, workers);
        Map<String, Constraint> stored = new HashMap<>();
        // Stored statistics are of frames that adaptation has not changed.
        if (!adapting) {
            speakers.forEach((speaker, own) ->
                    correlations.storedFor(speaker, own).ifPresent(found -> stored.put(speaker, found)));
        }
        Function<Utterance, List<Word>> said = stored.size() == speakers.size() ? utterance -> List.of() : words.get();

        IdentityHashMap<Utterance, R> results = new IdentityHashMap<>();
        speakers.forEach((speaker, own) -> {
            progress.describe(Messages.get("adapt.adapting", speaker));
            Progress part = progress.part(
                    (double) results.size() / utterances.size(),
                    (double) (results.size() + own.size()) / utterances.size());
            List<Spoken> speech = stored.containsKey(speaker) ? List.of() : spoken(own, said, part.part(0, 0.1));
            AdaptedModel adapted = adapt(speech, part.part(0.1, 0.6));
            if (constraining) {
                Constraint known = stored.get(speaker);
                adapted = adapted.under(
                        known != null
                                ? known
                                : correlations.of(adapted.model(), adapted.mapped(speech, part), part.part(0.6, 0.7)));
            }
            List<R> done = with(adapted, own, work, part.part(0.7, 1));
            IntStream.range(0, own.size()).forEach(i -> results.put(own.get(i), done.get(i)));
        });
        return utterances.stream()
                .map(each -> requireNonNull(results.get(each)))
                .toList();
    }

    static SortedMap<String, List<Utterance>> bySpeaker(List<Utterance> utterances) {
        return utterances.stream()
                .collect(Collectors.groupingBy(Utterance::speaker, TreeMap::new, Collectors.toList()));
    }

    /** Works through one speaker's utterances with that speaker's model, analysis and map. */
    <R> List<R> with(
            AdaptedModel adapted,
            List<Utterance> own,
            Function<ReadyModel, Supplier<SpeechRun.Worker<R>>> work,
            Progress progress) {
        ReadyModel ready = ready(adapted, adapted.model());
        Supplier<SpeechRun.Worker<R>> newWorker = work.apply(ready);
        return SpeechRun.map(
                own,
                ready.analysis(),
                () -> {
                    SpeechRun.Worker<R> worker = newWorker.get();
                    return (utterance, features) -> worker.process(utterance, () -> adapted.map(features.get()));
                },
                workers,
                progress);
    }

    /** Adapted parameters, with the analysis that adaptation chose. */
    ReadyModel ready(AdaptedModel adapted, AcousticModel parameters) {
        return model.withModel(parameters)
                .with(settings -> adapted.analysis()
                        .map(warped -> AnalysisSettings.withAnalysis(settings, warped))
                        .orElse(settings));
    }

    AdaptedModel adapt(List<Spoken> speech, Progress progress) {
        boolean withoutSearch = isAutomatic() && speech.stream().anyMatch(each -> each.sound() == null);
        return new Adapter(
                        AdaptationSettings.methodsOf(model.settings(), methods).stream()
                                .filter(method -> method != Method.VTLN_SEARCH || !withoutSearch)
                                .toList(),
                        AdaptationSettings.optionsOf(model.settings()),
                        AdaptationSettings.warpingOf(model.settings()),
                        workers)
                .adapt(model.model(), speech, progress);
    }

    /** An utterance with no words or no usable sound is left out. */
    List<Spoken> spoken(List<Utterance> utterances, Function<Utterance, List<Word>> said, Progress progress) {
        boolean searching =
                AdaptationSettings.methodsOf(model.settings(), methods).contains(Method.VTLN_SEARCH)
                        && !(isAutomatic() && utterances.stream().anyMatch(each -> each.seconds() > LONGEST_SEARCHED));
        int rate = model.analysis().frames().sampleRate();
        return SpeechRun.<Optional<Spoken>>mapWithSound(
                        utterances,
                        model.analysis(),
                        () -> (utterance, features, sound) -> {
                            try {
                                return Optional.of(said.apply(utterance))
                                        .filter(words -> !words.isEmpty())
                                        .map(words -> new Spoken(
                                                features.get(),
                                                words,
                                                searching
                                                                && utterance
                                                                        .recording()
                                                                        .hasSound()
                                                        ? sound.get().resampled(rate)
                                                        : null));
                            } catch (InputException namedByTheWorkItself) {
                                return Optional.empty();
                            }
                        },
                        workers,
                        progress)
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private boolean isAutomatic() {
        return model.settings().get(methods).equals(Keys.AUTOMATIC);
    }

    /** What a first pass heard, as the words to adapt to. */
    static Function<Utterance, List<Word>> heardIn(List<RecognisedUtterance> firstPass) {
        Map<String, List<Word>> heard = firstPass.stream()
                .collect(Collectors.toMap(
                        each -> each.utterance().id(), RecognisedUtterance::heard, (one, same) -> one));
        return utterance -> heard.getOrDefault(utterance.id(), List.of());
    }
}
