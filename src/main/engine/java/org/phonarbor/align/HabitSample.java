package org.phonarbor.align;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Dialogue;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.progress.Progress;
import org.phonarbor.recipe.References;

/**
 * Learns the {@link Habits} of a corpus from a sample of it, so that an utterance gets the same result whichever others
 * are aligned with it. A recording with a long utterance has habits of its own.
 */
final class HabitSample {
    /** More tokens of a pattern, or more speech in all, would hardly change a rate. */
    private static final int ENOUGH_TOKENS = 60;

    private static final double ENOUGH_SECONDS = 1200;

    private final Lexicon lexicon;
    private final BiFunction<List<Utterance>, Progress, List<Utterance>> parts;
    private final BiFunction<List<Utterance>, Progress, List<List<Habits.Evidence>>> listening;
    private final Set<Recording> longOnes = new HashSet<>();
    private final Map<Scope, List<Utterance>> speech;
    private final Map<Scope, List<Utterance>> open = new HashMap<>();
    private final Map<Scope, Habits> learnt = new ConcurrentHashMap<>();
    private final Map<Utterance, List<Habits.Evidence>> heard = new HashMap<>();

    private final Map<Transcript, List<String>> patterns = new HashMap<>();

    /** @param speaker empty for all */
    private record Scope(@Nullable Recording recording, String speaker) {}

    /**
     * @param parts gives the pieces of long utterances, and the short ones as they are
     * @param listening weighs the choices in each of some utterances
     */
    HabitSample(
            List<Utterance> corpus,
            Lexicon lexicon,
            BiFunction<List<Utterance>, Progress, List<Utterance>> parts,
            BiFunction<List<Utterance>, Progress, List<List<Habits.Evidence>>> listening) {
        this.lexicon = lexicon;
        this.parts = parts;
        this.listening = listening;
        corpus.stream().filter(Piece::isLong).forEach(each -> longOnes.add(each.recording()));
        speech = Groups.inOrder(corpus, each -> scopeOf(each, ""));
    }

    /** Makes {@link #of} ready for some utterances. */
    void learnFor(List<Utterance> wanted, Progress progress) {
        for (Utterance each : wanted) {
            if (!learnt.containsKey(scopeOf(each)) && !patternsOf(each).isEmpty()) {
                List<Utterance> all = open.computeIfAbsent(scopeOf(each, ""), scope -> openIn(scope, progress));
                List<Utterance> own = lexicon.rules().isEmpty()
                        ? List.of()
                        : all.stream()
                                .filter(other -> other.speaker().equals(each.speaker()))
                                .toList();
                learnt.put(scopeOf(each), new Habits(evidenceIn(all, progress), evidenceIn(own, progress)));
            }
        }
    }

    /** Any thread may ask. */
    Habits of(Utterance utterance) {
        return learnt.getOrDefault(scopeOf(utterance), Habits.NONE);
    }

    private List<Utterance> openIn(Scope scope, Progress progress) {
        return parts.apply(speech.getOrDefault(scope, List.of()), progress).stream()
                .filter(each -> !patternsOf(each).isEmpty())
                .sorted(Comparator.comparingLong(each -> References.rankOf(each.id())))
                .toList();
    }

    private List<Habits.Evidence> evidenceIn(List<Utterance> shuffled, Progress progress) {
        Map<String, Integer> counts = new HashMap<>();
        List<Utterance> sample = new ArrayList<>();
        double seconds = 0;
        for (int i = 0; i < shuffled.size() && seconds < ENOUGH_SECONDS; i++) {
            List<String> own = patternsOf(shuffled.get(i));
            if (own.stream().anyMatch(pattern -> counts.getOrDefault(pattern, 0) < ENOUGH_TOKENS)) {
                own.forEach(pattern -> counts.merge(pattern, 1, Integer::sum));
                sample.add(shuffled.get(i));
                seconds += shuffled.get(i).seconds();
            }
        }
        List<Utterance> unheard =
                sample.stream().filter(each -> !heard.containsKey(each)).toList();
        List<List<Habits.Evidence>> found = unheard.isEmpty() ? List.of() : listening.apply(unheard, progress);
        IntStream.range(0, unheard.size()).forEach(i -> heard.put(unheard.get(i), found.get(i)));
        return sample.stream()
                .flatMap(each -> requireNonNull(heard.get(each)).stream())
                .toList();
    }

    private List<String> patternsOf(Utterance utterance) {
        return patterns.computeIfAbsent(
                utterance.transcript(),
                text -> new Dialogue(text, lexicon).script().patterns());
    }

    private Scope scopeOf(Utterance utterance) {
        return scopeOf(utterance, lexicon.rules().isEmpty() ? "" : utterance.speaker());
    }

    private Scope scopeOf(Utterance utterance, String speaker) {
        return new Scope(longOnes.contains(utterance.recording()) ? utterance.recording() : null, speaker);
    }
}
