package org.phonarbor.apply;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.adapt.AdaptedModel;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.speech.SpeechRun;

/**
 * Works through a corpus speaker by speaker, each with a model that is adapted to that speaker's utterances, or
 * constrained by them.
 */
public record EachSpeaker(TrainedModel model, SpeakerOptions options, Known known, Workers workers) {
    /**
     * The results in the order of the utterances.
     *
     * @param words what to take each utterance to say; only asked if there is something to adapt
     * @param work makes the workers for one model
     */
    public <R> List<R> map(
            List<Utterance> utterances,
            Supplier<Function<Utterance, List<Word>>> words,
            Function<TrainedModel, Supplier<SpeechRun.Worker<R>>> work,
            Progress progress) {
        SoftList<Function<Utterance, List<Word>>> supervision = new SoftList<>(1, first -> words.get());
        return withModels(
                utterances,
                Utterance::speaker,
                (own, part) -> modelFor(own, () -> supervision.get(0), part),
                work,
                progress);
    }

    /** The model for some utterances of one speaker. */
    public TrainedModel modelFor(
            List<Utterance> own, Supplier<Function<Utterance, List<Word>>> words, Progress progress) {
        String speaker = own.get(0).speaker();
        progress.describe(Messages.get("adapt.adapting", speaker));
        // Stored statistics are of frames that adaptation has not changed.
        Constraint correlation =
                options.methods().isEmpty() ? known.correlationOf(speaker, own).orElse(null) : null;
        SpeakerAdapter adapter = new SpeakerAdapter(model, options, workers);
        List<Spoken> speech =
                correlation != null ? List.of() : adapter.prepare(own, words.get(), known, progress.part(0, 0.15));
        AdaptedModel adapted = adapter.adapt(speech, progress.part(0.15, 0.85));
        if (options.constrained() && correlation == null) {
            correlation =
                    adapter.correlationOf(adapted.model(), adapted.mapped(speech, progress), progress.part(0.85, 1));
        }
        return model.adaptedTo(correlation == null ? adapted : adapted.under(correlation));
    }

    /** As {@link #map}, with the model that {@code models} gives for the utterances of each voice. */
    public <R> List<R> withModels(
            List<Utterance> utterances,
            Function<Utterance, Object> voiceOf,
            BiFunction<List<Utterance>, Progress, TrainedModel> models,
            Function<TrainedModel, Supplier<SpeechRun.Worker<R>>> work,
            Progress progress) {
        if (!options.isPerSpeaker()) {
            return SpeechRun.map(utterances, model.pipeline(), work.apply(model), workers, progress);
        }
        IdentityHashMap<Utterance, R> results = new IdentityHashMap<>();
        Groups.inOrder(utterances, voiceOf).forEach((voice, own) -> {
            double total = utterances.size();
            Progress part = progress.part(results.size() / total, (results.size() + own.size()) / total);
            TrainedModel theirs = models.apply(own, part.part(0, 0.7));
            List<R> done = SpeechRun.map(own, theirs.pipeline(), work.apply(theirs), workers, part.part(0.7, 1));
            for (int i = 0; i < own.size(); i++) {
                results.put(own.get(i), done.get(i));
            }
        });
        return utterances.stream()
                .map(each -> requireNonNull(results.get(each)))
                .toList();
    }

    public static SortedMap<String, List<Utterance>> bySpeaker(List<Utterance> utterances) {
        return utterances.stream()
                .collect(Collectors.groupingBy(Utterance::speaker, TreeMap::new, Collectors.toList()));
    }

    /** The utterances of one speaker or, for no name, of all, in the order in which adaptation takes them. */
    public static List<Utterance> ofSpeaker(Corpus corpus, String speaker) {
        List<Utterance> own = corpus.utterances().stream()
                .filter(each -> speaker.isEmpty() || each.speaker().equals(speaker))
                // A table's own order says which utterances are the first.
                .sorted(Comparator.comparing(
                                (Utterance each) -> each.transcript().file())
                        .thenComparingInt(each -> each.transcript().line()))
                .toList();
        if (own.isEmpty()) {
            Stream<String> speakers = corpus.utterances().stream().map(Utterance::speaker);
            String some = speakers.distinct().limit(20).collect(Collectors.joining(", "));
            throw Problem.of("adapt.unknownSpeaker", speaker, some)
                    .in(corpus.folder())
                    .toException();
        }
        return own;
    }
}
