package org.phonarbor.apply;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.adapt.AdaptedModel;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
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
        if (!options.isPerSpeaker()) {
            return SpeechRun.map(utterances, model.pipeline(), work.apply(model), workers, progress);
        }
        Map<String, List<Utterance>> speakers = bySpeaker(utterances);
        Map<String, Constraint> stored = new HashMap<>();
        // Stored statistics are of frames that adaptation has not changed.
        if (options.methods().isEmpty()) {
            speakers.forEach(
                    (speaker, own) -> known.correlationOf(speaker, own).ifPresent(found -> stored.put(speaker, found)));
        }
        Function<Utterance, List<Word>> supervision =
                stored.size() == speakers.size() ? utterance -> List.of() : words.get();
        SpeakerAdapter adapter = new SpeakerAdapter(model, options, workers);
        IdentityHashMap<Utterance, R> results = new IdentityHashMap<>();
        speakers.forEach((speaker, own) -> {
            progress.describe(Messages.get("adapt.adapting", speaker));
            double total = utterances.size();
            Progress part = progress.part(results.size() / total, (results.size() + own.size()) / total);
            Constraint correlation = stored.get(speaker);
            List<Spoken> speech =
                    correlation != null ? List.of() : adapter.prepare(own, supervision, part.part(0, 0.1));
            AdaptedModel adapted = adapter.adapt(speech, part.part(0.1, 0.6));
            if (options.constrained() && correlation == null) {
                correlation = adapter.correlationOf(adapted.model(), adapted.mapped(speech, part), part.part(0.6, 0.7));
            }
            TrainedModel theirs = model.adaptedTo(correlation == null ? adapted : adapted.under(correlation));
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
