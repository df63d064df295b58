package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/** Aligns a transcript with its frames, choosing pronunciations and pauses on the way. Each thread needs its own. */
public final class Aligner {
    private final AcousticModel model;
    private final Beam beam;
    private final Viterbi viterbi;

    public Aligner(AcousticModel model, Beam beam, Progress progress) {
        this.model = model;
        this.beam = beam;
        viterbi = new Viterbi(model, progress);
    }

    /** Nothing if no path fits within the widest beam. */
    public Optional<Alignment> align(List<Word> words, FrameSource frames) {
        TranscriptGraph transcript = new TranscriptGraph(model, words);
        return viterbi.bestPath(transcript.graph(), frames, beam).map(path -> {
            List<Alignment.PhoneSpan> phones = phonesOf(transcript, path);
            return new Alignment(wordsOf(words, phones), phones);
        });
    }

    private static List<Alignment.PhoneSpan> phonesOf(TranscriptGraph transcript, int[] path) {
        Map<TranscriptGraph.Unit, List<Alignment.StateSpan>> visited = new LinkedHashMap<>();
        int start = 0;
        for (int t = 1; t <= path.length; t++) {
            if (t == path.length || path[t] != path[start]) {
                TranscriptGraph.Unit unit = transcript.unitOf(path[start]);
                visited.computeIfAbsent(unit, first -> new ArrayList<>())
                        .add(new Alignment.StateSpan(
                                transcript.graph().state(path[start]), path[start] - unit.firstNode(), start, t));
                start = t;
            }
        }
        Iterator<Triphone> contexts = Triphone.acrossWords(visited.keySet().stream()
                        .map(TranscriptGraph.Unit::phone)
                        .toList())
                .iterator();
        List<Alignment.PhoneSpan> phones = new ArrayList<>();
        visited.forEach((unit, states) ->
                phones.add(new Alignment.PhoneSpan(contexts.next(), unit.word(), List.copyOf(states))));
        return List.copyOf(phones);
    }

    private static List<Alignment.WordSpan> wordsOf(List<Word> words, List<Alignment.PhoneSpan> phones) {
        Map<Integer, Alignment.WordSpan> spans = new LinkedHashMap<>();
        for (Alignment.PhoneSpan phone : phones) {
            if (phone.word() >= 0) {
                spans.merge(
                        phone.word(),
                        new Alignment.WordSpan(words.get(phone.word()).spelling(), phone.start(), phone.end()),
                        (earlier, later) -> new Alignment.WordSpan(earlier.word(), earlier.start(), later.end()));
            }
        }
        return List.copyOf(spans.values());
    }
}
