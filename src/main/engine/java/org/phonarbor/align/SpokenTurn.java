package org.phonarbor.align;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Dialogue;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Lexicon;

/**
 * One speaker's part of an aligned utterance. That is all of it, unless its text names several.
 *
 * @param start in seconds from the start of the recording
 * @param segmentation in seconds from {@code start}; empty if the utterance could not be aligned
 */
record SpokenTurn(
        AlignedUtterance whole, String speaker, double start, double end, String text, Segmentation segmentation) {
    private static final Segmentation NONE = new Segmentation(List.of(), List.of(), List.of());

    /** The turns of every utterance, by its id. */
    static Map<String, List<SpokenTurn>> allOf(CorpusAlignment alignment) {
        Lexicon lexicon = alignment.model().dictionary();
        return alignment.utterances().stream()
                .collect(Collectors.toMap(each -> each.utterance().id(), each -> of(each, lexicon)));
    }

    /** A turn lasts until the first word of the next. */
    private static List<SpokenTurn> of(AlignedUtterance aligned, Lexicon lexicon) {
        Utterance utterance = aligned.utterance();
        double start = utterance.startSeconds();
        double end = (double) utterance.end() / utterance.recording().info().sampleRate();
        Segmentation all = aligned.aligned().orElse(NONE);
        if (!aligned.parts().aligned().isEmpty()) {
            return ofParts(aligned, end);
        }
        List<Dialogue.Spoken> turns = utterance.transcript().turns().isEmpty()
                ? List.of()
                : new Dialogue(utterance.transcript(), lexicon).turnsOf(all.words());
        boolean spokeName = turns.size() == 1
                && !turns.get(0).text().equals(utterance.transcript().text());
        if (turns.isEmpty() || !(spokeName || utterance.transcript().hasSeveralSpeakers())) {
            return List.of(new SpokenTurn(
                    aligned,
                    utterance.speaker(),
                    start,
                    end,
                    utterance.transcript().text(),
                    all));
        }
        List<SpokenTurn> parts = new ArrayList<>();
        int done = 0;
        for (Dialogue.Spoken turn : turns) {
            double from = done == 0 ? 0 : all.words().get(done).start();
            done += turn.words();
            double to = done == all.words().size()
                    ? utterance.seconds()
                    : all.words().get(done).start();

            parts.add(new SpokenTurn(
                    aligned,
                    turn.speaker().isEmpty() ? utterance.speaker() : turn.speaker(),
                    start + from,
                    done == all.words().size() ? end : start + to,
                    turn.text(),
                    between(all, from, to)));
        }
        return parts;
    }

    /** Each piece of a cut utterance is a turn, with its own confidence. */
    private static List<SpokenTurn> ofParts(AlignedUtterance aligned, double end) {
        Utterance whole = aligned.utterance();
        Segmentation all = aligned.require();
        if (aligned.parts().aligned().stream()
                        .mapToInt(part -> part.require().words().size())
                        .sum()
                != all.words().size()) {
            return List.of(new SpokenTurn(
                    aligned,
                    whole.speaker(),
                    whole.startSeconds(),
                    end,
                    whole.transcript().text(),
                    all));
        }
        List<SpokenTurn> turns = new ArrayList<>();
        int done = 0;
        for (AlignedUtterance part : aligned.parts().aligned()) {
            double from = done == 0 ? 0 : all.words().get(done).start();
            done += part.require().words().size();
            double to = done == all.words().size()
                    ? whole.seconds()
                    : all.words().get(done).start();
            turns.add(new SpokenTurn(
                    new AlignedUtterance(
                            whole,
                            all,
                            part.confidence(),
                            part.flags(),
                            null,
                            List.of(),
                            null,
                            AlignedUtterance.Parts.NONE,
                            aligned.authorship(),
                            aligned.correction(),
                            aligned.choices()),
                    part.utterance().speaker(),
                    whole.startSeconds() + from,
                    done == all.words().size() ? end : whole.startSeconds() + to,
                    part.utterance().transcript().text(),
                    between(all, from, to)));
        }
        return turns;
    }

    private static Segmentation between(Segmentation all, double from, double to) {
        UnaryOperator<List<Segment>> within = segments -> segments.stream()
                .filter(each -> each.middle() >= from && each.middle() < to)
                .map(each -> each.at(each.start() - from, each.end() - from, each.uncertainty()))
                .toList();
        return new Segmentation(within.apply(all.words()), within.apply(all.phones()), within.apply(all.states()));
    }
}
