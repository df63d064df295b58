package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.phonarbor.cache.Cache;
import org.phonarbor.cache.CacheKey;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.transcript.Subtitles;
import org.phonarbor.corpus.read.transcript.TranscriptReader;
import org.phonarbor.cut.CueEdges;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.model.StartModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.train.MappedStart;

/**
 * Gives the cues of subtitles the edges that {@link CueEdges} finds. That takes no trained model, so training, aligning
 * and correcting all see the same utterances.
 */
public record MovedCues(Settings settings, Cache cache, Workers workers) {
    private static final TranscriptReader SUBTITLES = new Subtitles();

    /** @param words gives a dictionary for the cues; it is asked only if there are any */
    public Corpus applyTo(Corpus corpus, Function<Corpus, Lexicon> words, Progress progress) {
        List<Utterance> cues = corpus.utterances().stream()
                .filter(each -> settings.get(Keys.MOVE_CUES)
                        && each.recording().hasSound()
                        && SUBTITLES.recognises(Folders.nameOf(each.transcript().file())))
                .sorted(Comparator.comparingLong(Utterance::start))
                .toList();
        if (cues.isEmpty()) {
            return corpus;
        }
        Lexicon lexicon = words.apply(corpus.withUtterances(cues));
        PhoneMap map = PhoneMap.of(lexicon.phones(), settings.get(Keys.PHONE_MAP));
        if (!map.coversMost()) {
            return corpus;
        }
        List<List<Utterance>> byRecording =
                List.copyOf(Groups.inOrder(cues, Utterance::recording).values());
        Map<String, Utterance> moved = new HashMap<>();
        workers.map(byRecording, own -> movedOf(own, lexicon, map, progress), progress.part(1, 1))
                .forEach(own -> own.forEach(cue -> moved.put(cue.id(), cue)));
        List<Utterance> changed =
                cues.stream().filter(cue -> !cue.equals(moved.get(cue.id()))).toList();
        List<Finding> findings = new ArrayList<>(corpus.findings());
        if (!changed.isEmpty()) {
            double seconds = changed.stream()
                    .mapToDouble(cue -> distance(cue, requireNonNull(moved.get(cue.id()))))
                    .average()
                    .orElseThrow();
            Problem problem =
                    changed.get(0).transcript().placed(Problem.of("finding.movedCues", changed.size(), seconds));
            findings.add(new Finding(Finding.Kind.MOVED_CUES, changed.get(0).id(), problem));
        }
        return corpus.withUtterances(corpus.utterances().stream()
                        .map(each -> moved.getOrDefault(each.id(), each))
                        .toList())
                .withFindings(findings);
    }

    private static double distance(Utterance one, Utterance other) {
        return Math.max(
                Math.abs(one.startSeconds() - other.startSeconds()), Math.abs(one.endSeconds() - other.endSeconds()));
    }

    private List<Utterance> movedOf(List<Utterance> cues, Lexicon lexicon, PhoneMap map, Progress progress) {
        Recording recording = cues.get(0).recording();
        int rate = recording.info().sampleRate();
        CacheKey key = new CacheKey().add(map.describe());
        cues.forEach(cue -> key.add(cue.start() + " " + cue.end())
                .addWords(lexicon.wordsOf(cue.transcript().text())));
        Supplier<double[]> search = () -> {
            Settings own = StartModel.settingsFor(rate);
            AcousticModel model = MappedStart.untrained(lexicon.phones(), StartModel.of(own), map);
            return new CueEdges(model, AnalysisSettings.analysisOf(own), lexicon, progress.part(1, 1)).of(cues);
        };
        try {
            double[] edges = cache.get(
                    "cues/" + Place.prefixOf(recording.checksum()),
                    key.finish(),
                    Cache.Codec.json(double[].class),
                    search);
            List<Utterance> moved = new ArrayList<>();
            for (Utterance cue : cues) {
                long start = Math.round(edges[2 * moved.size()] * rate);
                long end = Math.round(edges[2 * moved.size() + 1] * rate);
                moved.add(start < end ? cue.at(start, end) : cue);
            }
            return moved;
        } catch (InputException reportedWhereItIsUsed) {
            return cues;
        }
    }
}
