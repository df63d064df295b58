package org.phonarbor.corpus.read.layout;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.transcript.CorpusNames;
import org.phonarbor.corpus.read.transcript.SpeakerRule;
import org.phonarbor.message.Messages;

/** Finds rules for the speakers that would fit a corpus's paths better than their folders do. */
public final class SpeakerHints {
    private static final Pattern CODE = Pattern.compile("\\p{L}{1,7}\\d{1,4}");

    private SpeakerHints() {}

    /** None if the transcripts name the speakers, or the paths suggest nothing. */
    public static List<SpeakerRule> of(Corpus corpus) {
        Map<String, String> speakers = new TreeMap<>();
        for (Utterance utterance : corpus.utterances()) {
            String id = CorpusFiles.idOf(corpus.folder(), utterance.recording());
            Stream<String> places = Stream.of(id, RecordingNames.withoutKinds(id));
            if (places.noneMatch(
                    place -> CorpusNames.speakerOf(corpus.folder(), place).equals(utterance.speaker()))) {
                return List.of();
            }
            speakers.put(id, utterance.speaker());
        }
        Set<String> folders = new TreeSet<>(speakers.values());
        return folders.size() == 1 ? inNames(speakers.keySet()) : inFolders(folders);
    }

    /**
     * The first part of the names counts if the rest repeats from one to another, or if it looks like a code with
     * several files.
     */
    private static List<SpeakerRule> inNames(Set<String> ids) {
        List<String[]> parts = ids.stream()
                .map(id -> RecordingNames.baseOf(id).split("[-_ ]+", 2))
                .toList();
        if (parts.stream().anyMatch(name -> name.length < 2)) {
            return List.of();
        }
        long firsts = parts.stream().map(name -> name[0]).distinct().count();
        long rests = parts.stream().map(name -> name[1]).distinct().count();
        boolean coded = parts.stream().allMatch(name -> CODE.matcher(name[0]).matches());
        boolean fits = 2 * rests <= parts.size() || (coded && (2 * firsts <= parts.size() || parts.size() < 4));
        return firsts > 1 && fits ? List.of(new SpeakerRule(SpeakerRule.Kind.PART, 1)) : List.of();
    }

    /**
     * Where the same inner folders stand under several outer ones, one level is the speaker and the other a task or a
     * session.
     */
    private static List<SpeakerRule> inFolders(Set<String> folders) {
        int depth = folders.stream()
                .mapToInt(folder -> folder.split("/", -1).length)
                .min()
                .orElse(0);
        if (depth < 2 || 2 * Groups.inOrder(folders, RecordingNames::baseOf).size() > folders.size()) {
            return List.of();
        }
        return IntStream.rangeClosed(1, depth)
                .mapToObj(level -> new SpeakerRule(SpeakerRule.Kind.FOLDER, level))
                .toList();
    }

    /** The first few speakers that a rule would give. */
    public static String examplesOf(SpeakerRule rule, Corpus corpus) {
        return Messages.some(corpus.utterances().stream()
                .flatMap(each -> rule.speakerOf(CorpusFiles.idOf(corpus.folder(), each.recording())).stream())
                .distinct()
                .toList());
    }
}
