package org.phonarbor.apply;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.adapt.AdaptedModel;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recognise.RecognisedUtterance;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.use.ReadyModel;

/**
 * Works through a corpus speaker by speaker, each with a model that is adapted to that speaker's utterances, or
 * constrained by them.
 */
public record EachSpeaker(ReadyModel model, SpeakerOptions options, Workers workers) {

    /**
     * The results in the order of the utterances.
     *
     * @param words what to take each utterance to say; only asked if there is something to adapt
     * @param work makes the workers for one model
     */
    public <R> List<R> map(
            List<Utterance> utterances,
            Supplier<Function<Utterance, List<Word>>> words,
            Function<ReadyModel, Supplier<SpeechRun.Worker<R>>> work,
            Progress progress) {
        if (!options.isPerSpeaker()) {
            return SpeechRun.map(utterances, model.pipeline(), work.apply(model), workers, progress);
        }
        Map<String, List<Utterance>> speakers = bySpeaker(utterances);
        Correlations correlations = new Correlations(model, workers);
        Map<String, Constraint> stored = new HashMap<>();
        // Stored statistics are of frames that adaptation has not changed.
        if (options.methods().isEmpty()) {
            speakers.forEach((speaker, own) ->
                    correlations.storedFor(speaker, own).ifPresent(found -> stored.put(speaker, found)));
        }
        Function<Utterance, List<Word>> supervision =
                stored.size() == speakers.size() ? utterance -> List.of() : words.get();

        SpeakerAdapter adapter = model.adapter(options, workers);
        IdentityHashMap<Utterance, R> results = new IdentityHashMap<>();
        speakers.forEach((speaker, own) -> {
            progress.describe(Messages.get("adapt.adapting", speaker));
            Progress part = progress.part(
                    (double) results.size() / utterances.size(),
                    (double) (results.size() + own.size()) / utterances.size());
            List<Spoken> speech =
                    stored.containsKey(speaker) ? List.of() : adapter.prepare(own, supervision, part.part(0, 0.1));
            AdaptedModel adapted = adapter.adapt(speech, part.part(0.1, 0.6));
            if (options.constrained()) {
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

    public static SortedMap<String, List<Utterance>> bySpeaker(List<Utterance> utterances) {
        return utterances.stream()
                .collect(Collectors.groupingBy(Utterance::speaker, TreeMap::new, Collectors.toList()));
    }

    /** Works through one speaker's utterances with that speaker's adapted model. */
    public <R> List<R> with(
            AdaptedModel adapted,
            List<Utterance> own,
            Function<ReadyModel, Supplier<SpeechRun.Worker<R>>> work,
            Progress progress) {
        ReadyModel ready = model.adaptedTo(adapted, adapted.withTransform());
        return SpeechRun.map(own, ready.pipeline(), work.apply(ready), workers, progress);
    }

    /** What a first pass recognised, as the words to adapt to. */
    public static Function<Utterance, List<Word>> hypothesesOf(List<RecognisedUtterance> firstPass) {
        Map<String, List<Word>> hypotheses = firstPass.stream()
                .collect(Collectors.toMap(
                        each -> each.utterance().id(), RecognisedUtterance::heard, (one, same) -> one));
        return utterance -> hypotheses.getOrDefault(utterance.id(), List.of());
    }
}
