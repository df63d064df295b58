package org.phonarbor.corpus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.phonarbor.lexicon.Ambiguities;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Passage;
import org.phonarbor.lexicon.Script;
import org.phonarbor.lexicon.Token;

/**
 * A transcript as it may have been spoken: its turns in all their readings, each with or without the name before it.
 */
public final class Dialogue {
    private final List<Transcript.Turn> turns;
    private final Script script;

    /** The turn of each passage. */
    private final List<Integer> owners = new ArrayList<>();

    /** The passages that are names before turns. */
    private final Set<Integer> names = new HashSet<>();

    /** A turn, and how many words of an alignment it has. Its speaker is empty if the text names none. */
    public record Spoken(String speaker, String text, int words) {}

    public Dialogue(Transcript transcript, Lexicon lexicon) {
        turns = transcript.turns().isEmpty() ? List.of(new Transcript.Turn("", transcript.text())) : transcript.turns();
        List<Passage> passages = new ArrayList<>();
        for (int t = 0; t < turns.size(); t++) {
            Transcript.Turn turn = turns.get(t);
            List<Token> name = turn.otherwise().isEmpty() ? List.of() : lexicon.tokensOf(turn.speaker());
            if (!name.isEmpty() && name.stream().allMatch(token -> token.word().isKnown())) {
                names.add(passages.size());
                passages.add(new Passage(
                        Ambiguities.NAME,
                        turn.speaker() + ":",
                        List.of(Passage.Way.NOTHING, new Passage.Way(Passage.Meaning.WORDS, name))));
            }
            passages.addAll(lexicon.scriptOf(turn.text()).passages());
            owners.addAll(Collections.nCopies(passages.size() - owners.size(), t));
        }
        script = new Script(passages);
    }

    public Script script() {
        return script;
    }

    /** The tokens that some aligned words stand for; empty if they are no reading of this text. */
    public Optional<List<Token>> tokensOf(List<Segment> words) {
        return read(words).map(all -> all.stream().map(Script.Said::token).toList());
    }

    /**
     * The turns that some aligned words fall into; none if they are no reading of this text. A name that was spoken is
     * nobody's.
     */
    public List<Spoken> turnsOf(List<Segment> words) {
        List<Spoken> spoken = new ArrayList<>();
        List<Script.Said> all = owners.isEmpty() ? List.of() : read(words).orElse(List.of());
        Groups.inOrder(all, said -> owners.get(said.passage())).forEach((owner, own) -> {
            Transcript.Turn turn = turns.get(owner);
            spoken.add(
                    own.stream()
                                    .anyMatch(said -> names.contains(said.passage())
                                            && !said.token().word().isEvent())
                            ? new Spoken(turn.otherwise(), turn.speaker() + ": " + turn.text(), own.size())
                            : new Spoken(turn.speaker(), turn.text(), own.size()));
        });
        return spoken;
    }

    private Optional<List<Script.Said>> read(List<Segment> words) {
        return script.readAs(words.stream().map(Segment::text).toList());
    }
}
