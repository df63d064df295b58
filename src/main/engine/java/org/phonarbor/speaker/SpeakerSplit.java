package org.phonarbor.speaker;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.phonarbor.apply.EachSpeaker;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.Keys;
import org.phonarbor.use.Setup;

/**
 * Each test speaker's speech to adapt to, apart from the speech to test on.
 *
 * @param pool what can be adapted to, in order, by test speaker
 */
public record SpeakerSplit(
        Corpus test, Corpus adaptation, SortedMap<String, List<Utterance>> pool, List<String> warnings) {
    /** Takes the corpus that {@code adapt.corpus} names or else, as the papers do, every other test utterance. */
    public static SpeakerSplit of(Setup setup, Corpus test, Workers workers, Progress progress) {
        SortedMap<String, List<Utterance>> speakers = EachSpeaker.bySpeaker(EachSpeaker.ofSpeaker(test, ""));
        Corpus source = !setup.settings().has(Keys.ADAPT_CORPUS) ? test : setup.speechToAdaptTo(workers, progress);
        boolean apart = !Folders.real(source.folder()).equals(Folders.real(test.folder()));
        Map<String, List<Utterance>> offered = EachSpeaker.bySpeaker(EachSpeaker.ofSpeaker(source, ""));
        SortedMap<String, List<Utterance>> pool = new TreeMap<>();
        List<Utterance> tested = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        speakers.forEach((speaker, own) -> {
            // Two folders of one speaker each are of the same person, whatever they are called.
            List<Utterance> usable = !apart
                    ? everyOther(own, 1)
                    : speakers.size() == 1 && offered.size() == 1
                            ? offered.values().iterator().next()
                            : offered.getOrDefault(speaker, List.of());
            if (usable.isEmpty()) {
                warnings.add(Messages.get("experiment.speakerLeftOut", speaker));
            } else {
                pool.put(speaker, usable);
                tested.addAll(apart ? own : everyOther(own, 0));
            }
        });
        if (pool.isEmpty()) {
            throw Problem.of("experiment.nothingToAdaptTo").in(source.folder()).toException();
        }
        if (apart) {
            source.faults().forEach(fault -> warnings.add(fault.toString()));
        }
        return new SpeakerSplit(test.withUtterances(tested), source, pool, List.copyOf(warnings));
    }

    /** The utterances that at least half of the speakers have to adapt to. */
    public int available() {
        return pool.values().stream().mapToInt(List::size).sorted().toArray()[pool.size() / 2];
    }

    /** Whether the speech to adapt to is a corpus of its own. */
    public boolean isApart() {
        return !Folders.real(adaptation.folder()).equals(Folders.real(test.folder()));
    }

    /** All that can be adapted to, under the test speakers' names. */
    public Corpus pooled() {
        return adaptation.withUtterances(pool.entrySet().stream()
                .flatMap(speaker -> speaker.getValue().stream().map(each -> spokenBy(each, speaker.getKey())))
                .toList());
    }

    public SortedMap<String, List<Utterance>> testBySpeaker() {
        return EachSpeaker.bySpeaker(test.utterances());
    }

    private static Utterance spokenBy(Utterance each, String speaker) {
        return new Utterance(
                each.id(), each.recording(), each.start(), each.end(), speaker, each.transcript(), each.earlier());
    }

    private static List<Utterance> everyOther(List<Utterance> utterances, int first) {
        return IntStream.iterate(first, i -> i < utterances.size(), i -> i + 2)
                .mapToObj(utterances::get)
                .toList();
    }
}
