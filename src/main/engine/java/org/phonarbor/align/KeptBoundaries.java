package org.phonarbor.align;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.score.Edit;

/**
 * Carries corrected boundaries over to a changed text. The words that stay keep them, and the model fills only what
 * lies between.
 */
final class KeptBoundaries {
    private KeptBoundaries() {}

    /** Aligns some words between two times; empty if they do not fit there. */
    @FunctionalInterface
    interface SpanAligner {
        Optional<Segmentation> align(List<Word> words, double start, double end);
    }

    /** A word's place in the old text and in the new. */
    private record Kept(int before, int now) {}

    /** Empty if no word stays. Where a new word has no room, its neighbours are aligned again with it. */
    static Optional<Segmentation> merged(Segmentation corrected, List<Word> words, SpanAligner aligner) {
        List<String> before = corrected.words().stream()
                .map(word -> Lexicon.fold(word.text()))
                .toList();
        List<String> now = Word.spellingsOf(words).stream().map(Lexicon::fold).toList();
        List<Kept> kept = new ArrayList<>();
        for (Edit edit : Edit.between(before, now)) {
            if (edit.reference().equals(edit.hypothesis())) {
                kept.add(new Kept(edit.referenceIndex(), edit.hypothesisIndex()));
            }
        }
        List<Segmentation> parts = new ArrayList<>();
        int next = 0;
        while (next <= kept.size() && !kept.isEmpty()) {
            Kept left = next == 0 ? new Kept(-1, -1) : kept.get(next - 1);
            Kept right = next == kept.size() ? new Kept(corrected.words().size(), words.size()) : kept.get(next);
            Optional<Segmentation> gap = between(left, right, corrected, words, aligner);
            if (gap.isEmpty()) {
                kept.removeAll(List.of(left, right));
                parts.clear();
                next = 0;
            } else {
                parts.add(gap.get());
                if (next++ < kept.size()) {
                    parts.add(spanOf(
                            corrected,
                            corrected.words().get(right.before).start(),
                            corrected.words().get(right.before).end()));
                }
            }
        }
        Function<Function<Segmentation, List<Segment>>, List<Segment>> joined =
                tier -> parts.stream().map(tier).flatMap(List::stream).toList();
        return kept.isEmpty()
                ? Optional.empty()
                : Optional.of(new Segmentation(
                        joined.apply(Segmentation::words),
                        joined.apply(Segmentation::phones),
                        joined.apply(Segmentation::states)));
    }

    private static Optional<Segmentation> between(
            Kept left, Kept right, Segmentation corrected, List<Word> words, SpanAligner aligner) {
        double start = left.before < 0 ? 0 : corrected.words().get(left.before).end();
        double end = right.before < corrected.words().size()
                ? corrected.words().get(right.before).start()
                : corrected.phones().get(corrected.phones().size() - 1).end();
        if (right.now > left.now + 1) {
            return aligner.align(words.subList(left.now + 1, right.now), start, end);
        }
        List<Segment> pause = List.of(new Segment(start, end, Phones.SILENCE));
        return Optional.of(
                right.before == left.before + 1
                        ? spanOf(corrected, start, end)
                        : new Segmentation(List.of(), pause, pause));
    }

    private static Segmentation spanOf(Segmentation all, double start, double end) {
        UnaryOperator<List<Segment>> within = tier -> tier.stream()
                .filter(segment -> segment.middle() > start && segment.middle() < end)
                .toList();
        return new Segmentation(within.apply(all.words()), within.apply(all.phones()), within.apply(all.states()));
    }
}
