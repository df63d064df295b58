package org.phonarbor.project.corrections;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Script;
import org.phonarbor.lexicon.Token;
import org.phonarbor.message.Problem;

/**
 * Transcripts that were corrected. Each names the text that it replaces, and so gives way when the user's own file is
 * changed.
 */
public final class CorrectedTexts {
    private final Path project;
    private final CorrectionTable table;

    /**
     * One correction.
     *
     * @param utterance the id that it had then
     * @param place the name of its {@link Place}; empty in a row from before format 8, which goes by its id
     */
    public record Change(String utterance, String original, String text, String place) {
        boolean concerns(Utterance spoken) {
            String now = tidy(spoken.transcript().text());
            return keysOf(spoken).contains(key()) && (original.equals(now) || text.equals(now));
        }

        private String key() {
            return place.isEmpty() ? "/" + utterance : place;
        }

        private List<String> cells() {
            return List.of(utterance, original, text, place);
        }
    }

    public CorrectedTexts(Path project) {
        this.project = project;
        table = CorrectionTable.in(project, "transcripts.tsv", "utterance", "original", "text", CorrectionTable.PLACE);
    }

    public Path file() {
        return table.file();
    }

    public List<Change> read() {
        return table.rows().stream().map(CorrectedTexts::changeOf).toList();
    }

    public Corpus applyTo(Corpus corpus) {
        Map<String, List<Change>> changes = Groups.inOrder(read(), Change::key);
        List<Utterance> all = new ArrayList<>(corpus.utterances());
        all.replaceAll(each -> changeOf(each, changes)
                .map(change -> CorrectedTurns.withText(each, change.text))
                .orElse(each));
        return corpus.withUtterances(all);
    }

    /** Each correction that is in force for some utterances, by the id that its utterance has now. */
    public Map<String, Change> inForceIn(List<Utterance> utterances) {
        Map<String, List<Change>> changes = Groups.inOrder(read(), Change::key);
        Map<String, Change> found = new LinkedHashMap<>();
        utterances.forEach(each -> changeOf(each, changes).ifPresent(change -> found.put(each.id(), change)));
        return found;
    }

    private static Optional<Change> changeOf(Utterance utterance, Map<String, List<Change>> byKey) {
        for (String key : byKey.isEmpty() ? List.<String>of() : keysOf(utterance)) {
            for (Change change : byKey.getOrDefault(key, List.of())) {
                if (change.concerns(utterance)) {
                    return Optional.of(change);
                }
            }
        }
        return Optional.empty();
    }

    private static List<String> keysOf(Utterance utterance) {
        List<String> keys = new ArrayList<>(List.of(Place.of(utterance).name(), "/" + utterance.id()));
        utterance.earlier().stream()
                .filter(found -> found.isMostOf(utterance))
                .forEach(found -> keys.add(found.place().name()));
        return keys;
    }

    public Optional<Change> of(Utterance utterance) {
        return changeOf(utterance, Groups.inOrder(read(), Change::key));
    }

    /** Stores a text, and returns the utterance with it. */
    public Utterance set(Utterance utterance, String text) {
        setAll(Map.of(utterance, text));
        return CorrectedTurns.withText(utterance, tidy(text));
    }

    /** Stores the text of each of some utterances. */
    public void setAll(Map<Utterance, String> texts) {
        Map<String, List<Change>> known = Groups.inOrder(read(), Change::key);
        Set<Change> outdated = new HashSet<>();
        List<List<String>> rows = new ArrayList<>();
        texts.forEach((utterance, text) -> {
            if (tidy(text).isEmpty()) {
                throw Problem.of("correct.emptyText").toException();
            }
            Optional<Change> earlier = changeOf(utterance, known);
            earlier.ifPresent(outdated::add);
            String place = Place.of(utterance).name();
            outdated.addAll(known.getOrDefault(place, List.of()));
            String original = earlier.map(Change::original)
                    .orElse(tidy(utterance.transcript().text()));
            if (!original.equals(tidy(text))) {
                rows.add(new Change(utterance.id(), original, text, place).cells());
            }
        });
        if (!texts.isEmpty()) {
            table.replace(row -> outdated.contains(changeOf(row)), rows);
            new StoredPlaces(project).note(texts.keySet());
        }
    }

    /** Gives some rows their places. */
    void place(Map<Change, Place> places) {
        List<List<String>> rows = new ArrayList<>();
        places.forEach(
                (old, place) -> rows.add(new Change(old.utterance, old.original, old.text, place.name()).cells()));
        table.replace(row -> places.containsKey(changeOf(row)), rows);
    }

    /** Each correction by its line. */
    Map<Integer, Change> byLine() {
        Map<Integer, Change> changes = new LinkedHashMap<>();
        table.rows().forEach(row -> changes.put(row.line(), changeOf(row)));
        return changes;
    }

    /** Replaces a word wherever these utterances have it, and returns how many texts that changed. */
    public int replaceWord(List<Utterance> utterances, Lexicon lexicon, String word, String replacement) {
        Map<Utterance, String> changed = new LinkedHashMap<>();
        Predicate<Token> meant = token -> Stream.of(token.typed(), token.word().spelling())
                .map(lexicon::keyOf)
                .anyMatch(lexicon.keyOf(word)::equals);

        for (Utterance utterance : utterances) {
            String now = tidy(utterance.transcript().text());
            String text = tidy(TextFile.fields(now).stream()
                    .map(field ->
                            replaced(field, lexicon, (index, token) -> meant.test(token) ? replacement : token.typed()))
                    .collect(Collectors.joining(" ")));
            if (!text.equals(now) && !text.isEmpty()) {
                changed.put(utterance, text);
            }
        }
        if (changed.isEmpty()) {
            throw Problem.of("correct.noSuchWord", word).toException();
        }
        setAll(changed);
        return changed.size();
    }

    /**
     * A text with some of its words replaced. Their punctuation stays, and so do their neighbours in a script without
     * spaces.
     */
    public static String replaced(String text, Lexicon lexicon, BiFunction<Integer, Token, String> replacement) {
        StringBuilder changed = new StringBuilder();
        int done = 0;
        int index = 0;
        for (Token token : lexicon.tokensOf(text)) {
            int at = text.indexOf(token.typed(), done);
            if (at >= 0) {
                changed.append(text, done, at).append(replacement.apply(index, token));
                done = at + token.typed().length();
            }
            index++;
        }
        return changed + text.substring(done);
    }

    /**
     * A text with another word for one of its tokens; empty if that cannot be found in it. A missing word is put in.
     */
    public static Optional<String> withWord(String text, List<Token> tokens, int index, String word) {
        int done = 0;
        for (Token token : tokens.subList(0, index)) {
            int at = text.indexOf(token.typed(), done);
            done = at < 0 ? done : at + token.typed().length();
        }
        String old = tokens.get(index).typed();
        int at = text.indexOf(old, done);
        if (at < 0 && old.equals(Script.NO_TEXT)) {
            int space = index == 0 ? 0 : (text + " ").indexOf(' ', done);
            return Optional.of(TextFile.spaced(text.substring(0, space) + " " + word + " " + text.substring(space)));
        }
        return at < 0
                ? Optional.empty()
                : Optional.of(text.substring(0, at) + word + text.substring(at + old.length()));
    }

    /** Whether some text was typed for a recording that has none of its own. */
    boolean hasTyped() {
        return read().stream().anyMatch(change -> change.original().isEmpty());
    }

    /** Returns the utterance with the text of the user's own file. */
    public Utterance undo(Utterance utterance) {
        Optional<Change> change = of(utterance);
        change.ifPresent(this::remove);
        return change.map(undone -> utterance.withText(undone.original())).orElse(utterance);
    }

    void remove(Change change) {
        table.replace(row -> changeOf(row).equals(change), List.of());
    }

    private static Change changeOf(Table.Row row) {
        return new Change(row.get("utterance"), row.get("original"), row.get("text"), row.get(CorrectionTable.PLACE));
    }

    private static String tidy(String text) {
        return TextFile.spaced(TextFile.composed(text));
    }
}
