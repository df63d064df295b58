package org.phonarbor.speaker;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.phonarbor.adapt.Method;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.adapt.WarpEstimate;
import org.phonarbor.apply.EachSpeaker;
import org.phonarbor.apply.SpeakerAdapter;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Steps;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.Supervision;

/** The warp factor of every speaker of the speech that a model's {@code adapt} settings name. */
public record SpeakerFactors(Method method, List<Speaker> speakers, List<String> warnings) {
    /** One speaker's estimate, and the utterances that it rests on. */
    public record Speaker(String name, Sex sex, int utterances, WarpEstimate estimate) {}

    /** Uses the warp of {@code adapt.method} or, if that names none, linear VTLN. */
    public static SpeakerFactors run(ReadyModel given, Workers workers, Progress progress) {
        Method method =
                SpeakerOptions.forAdaptation(given.settings()).namedWarp().orElse(Method.VTLN);
        ReadyModel model = given.with(
                settings -> settings.with(Keys.METHOD, Messages.idOf(method)).with(Keys.SPEAKER_FACTOR, Keys.AUTO));
        Corpus corpus = model.setup().speechToAdaptTo(workers, progress.part(0, 0.05));
        int amount = model.settings().get(Keys.AMOUNT);
        Map<String, List<Utterance>> chosen = EachSpeaker.bySpeaker(EachSpeaker.ofSpeaker(corpus, ""));
        chosen.replaceAll((speaker, own) ->
                own.stream().limit(amount == 0 ? own.size() : amount).toList());
        List<Utterance> all = chosen.values().stream().flatMap(List::stream).toList();
        Supervision supervision = Supervision.of(model, corpus.withUtterances(all), workers, progress.part(0.05, 0.1));

        List<String> warnings = new ArrayList<>(model.warningsOn(corpus));
        warnings.addAll(supervision.warnings());
        corpus.faults().forEach(fault -> warnings.add(fault.toString()));
        SpeakerAdapter adapter =
                new SpeakerAdapter(model.trained(), SpeakerOptions.forAdaptation(model.settings()), workers);
        List<Speaker> speakers = new ArrayList<>();
        Steps steps = new Steps(progress.part(0.1, 1), chosen.size());
        chosen.forEach((name, own) -> {
            Progress part = steps.next(Messages.get("adapt.adapting", name));
            Predicate<Utterance> hasWords =
                    each -> supervision.apply(each).stream().anyMatch(Word::isKnown);
            List<Spoken> speech =
                    adapter.prepare(own.stream().filter(hasWords).toList(), supervision, part.part(0, 0.2));
            adapter.adapt(speech, part.part(0.2, 1))
                    .warp()
                    .filter(WarpEstimate::hasEvidence)
                    .ifPresentOrElse(
                            estimate -> speakers.add(new Speaker(name, corpus.sexOf(name), speech.size(), estimate)),
                            () -> warnings.add(Messages.get("adapt.noFactor", name)));
        });
        if (speakers.isEmpty()) {
            throw Problem.of("adapt.nothing").in(corpus.folder()).toException();
        }
        return new SpeakerFactors(method, List.copyOf(speakers), List.copyOf(warnings));
    }

    /** The mean factor of each sex that has speakers. */
    public SortedMap<Sex, Double> means() {
        return speakers.stream()
                .collect(Collectors.groupingBy(
                        Speaker::sex,
                        TreeMap::new,
                        Collectors.averagingDouble(speaker -> speaker.estimate().factor())));
    }

    public String summary() {
        StringJoiner text = new StringJoiner(" ");
        means().forEach((sex, mean) -> {
            long count =
                    speakers.stream().filter(speaker -> speaker.sex() == sex).count();
            text.add(Messages.get(Messages.keyOf("adapt.meanOf", sex), count, mean));
        });
        return text.toString();
    }
}
