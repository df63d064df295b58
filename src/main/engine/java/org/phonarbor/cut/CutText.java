package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Token;
import org.phonarbor.lexicon.Word;

/** The words of a long utterance, each with its speaker and its place in the text. */
final class CutText {
    private final Lexicon lexicon;
    private final List<Token> tokens = new ArrayList<>();
    private final List<String> speakers = new ArrayList<>();
    private final List<Integer> starts = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    CutText(Utterance utterance, Lexicon lexicon) {
        this.lexicon = lexicon;
        Transcript whole = utterance.transcript();
        for (Transcript.Turn turn :
                whole.turns().isEmpty() ? List.of(new Transcript.Turn("", whole.text())) : whole.turns()) {
            int done = text.length();
            text.append(String.join(" ", TextFile.fields(turn.text()))).append(' ');
            for (Token token : lexicon.tokensOf(turn.text())) {
                int found = text.indexOf(token.typed(), done);

                starts.add(found < 0 ? done : wordStart(found, done));
                done = found < 0 ? done : found + token.typed().length();
                tokens.add(token);
                speakers.add(turn.speaker().isEmpty() ? utterance.speaker() : turn.speaker());
            }
        }
        starts.add(text.length());
    }

    List<Word> words() {
        return tokens.stream().map(Token::word).toList();
    }

    boolean hasKnownWord() {
        return words().stream().anyMatch(word -> word.isKnown() && !word.isEvent());
    }

    String speakerOf(int word) {
        return speakers.get(Math.min(word, speakers.size() - 1));
    }

    /**
     * The words from {@code from} to just before {@code to}, with their punctuation if they still read the same with
     * it.
     */
    String between(int from, int to) {
        String typed =
                text.substring(from == 0 ? 0 : starts.get(from), starts.get(to)).strip();
        List<Token> own = tokens.subList(from, to);
        return lexicon.tokensOf(typed).stream()
                        .map(Token::typed)
                        .toList()
                        .equals(own.stream().map(Token::typed).toList())
                ? typed
                : own.stream().map(Token::typed).collect(Collectors.joining(" "));
    }

    /** An opening quotation mark goes with its word. */
    private int wordStart(int token, int earliest) {
        int space = text.lastIndexOf(" ", token);
        return space < earliest ? token : space + 1;
    }
}
