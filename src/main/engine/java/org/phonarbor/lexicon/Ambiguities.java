package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.lexicon.Passage.Meaning;
import org.phonarbor.lexicon.Passage.Way;

/**
 * Finds the passages of a text that can be read in several ways. It only lists the ways, and leaves the choice to the
 * sound.
 */
public final class Ambiguities {
    public static final String NAME = "Name:";
    private static final String NUMBER = "123";
    private static final String CAPITALS = "ABC";
    private static final String PAIRED_TAGS = "<*> </*>";

    /** What may be a name before a turn, a bare number, or initials. */
    private static final Pattern OPEN = Pattern.compile(
            "(?:^ ?|(?<=[.!?] ))(?<name>\\p{Lu}[\\p{L}\\d]{0,24}(?: [\\p{Lu}\\d][\\p{L}\\d]{0,24}){0,2}:)(?= )"
                    + "|(?<!\\S)(?:(?<number>\\d{1,6}(?:[.,]\\d{1,3})?)|\\p{Lu}{2,5}[.,;!?]?)(?!\\S)");

    /** A tag such as {@code <UNSURE>} may stand anywhere, and a name such as {@code [Anna]} or {@code (S1)} first. */
    private static final Pattern TAG = Pattern.compile("<\\p{Lu}.*");

    private static final Pattern BRACKETED_NAME = Pattern.compile(".\\p{Lu}(?:.|.*[\\p{Ll}\\d].*)");

    private final Lexicon lexicon;
    private final TextMatcher matcher;
    private final List<Passage> passages = new ArrayList<>();

    Ambiguities(Lexicon lexicon, TextMatcher matcher) {
        this.lexicon = lexicon;
        this.matcher = matcher;
    }

    List<Passage> passagesOf(String text) {
        boolean hasSmallLetters = text.chars().anyMatch(Character::isLowerCase);
        for (TextMatcher.Stretch stretch : matcher.stretchesOf(text)) {
            if (stretch.mark() == null) {
                addWords(stretch, hasSmallLetters);
            } else {
                addMark(stretch, stretch.mark());
            }
        }
        return withRules();
    }

    /** The texts that the marks of a text stand for, if they are read as words. */
    public static List<String> withinMarks(String text, Lexicon lexicon) {
        return lexicon.marksIn(text).stream()
                .filter(mark -> mark.kind() == Marks.Kind.EVENT && !mark.inner().isEmpty())
                .map(Marks.Found::inner)
                .toList();
    }

    private void addMark(TextMatcher.Stretch stretch, Marks.Found mark) {
        List<Token> usual = lexicon.fitted(stretch.tokens());
        List<Way> ways = new ArrayList<>(List.of(new Way(Meaning.NOISE, usual)));
        if (mark.kind() == Marks.Kind.TAG) {
            ways = usual.isEmpty()
                    ? List.of(
                            Way.NOTHING,
                            new Way(Meaning.NOISE, List.of(new Token(mark.text(), Word.event(mark.text())))))
                    : ways;
        } else if (mark.kind() == Marks.Kind.EVENT
                && !mark.text().equals(Script.NO_TEXT)
                && lexicon.find(mark.text()).isEmpty()) {
            List<Token> inner = lexicon.fitted(matcher.tokensOf(stretch.text().replace(mark.text(), mark.inner())));
            long known = inner.stream()
                    .filter(token -> token.word().isKnown() && !token.word().isEvent())
                    .count();
            if (!mark.inner().isEmpty() && 2 * known > inner.size()) {
                ways.add(new Way(Meaning.WORDS, inner));
            }
            if (usual.size() == 1
                            && (mark.start() == 0 ? BRACKETED_NAME : TAG)
                                    .matcher(mark.text())
                                    .matches()
                    || TAG.matcher(stretch.text()).matches()) {
                ways.add(Way.NOTHING);
            }
        }
        add(mark.kind() == Marks.Kind.TAG ? PAIRED_TAGS : mark.pattern(), stretch.text(), ways);
    }

    private void addWords(TextMatcher.Stretch stretch, boolean hasSmallLetters) {
        int first = passages.size();
        int done = 0;
        for (Matcher found = OPEN.matcher(stretch.text()); found.find(); ) {
            List<Token> own = tokensOf(found.group());
            boolean isListed = own.stream()
                    .allMatch(token -> token.word().isKnown()
                            && lexicon.doubtOf(token.word()).isEmpty());
            boolean isName = found.group("name") != null;
            boolean isNumber = found.group("number") != null;
            Optional<Way> other = isName || isNumber
                    ? Optional.of(Way.NOTHING).filter(way -> isName || !isListed)
                    : spelledOut(own).filter(way -> isListed && hasSmallLetters);
            if (other.isPresent() && !own.isEmpty()) {
                passages.add(Passage.plain(tokensOf(stretch.text().substring(done, found.start()))));
                add(
                        isName ? NAME : isNumber ? NUMBER : CAPITALS,
                        found.group().strip(),
                        List.of(new Way(Meaning.WORDS, own), other.get()));
                done = found.end();
            }
        }
        List<Token> whole = lexicon.fitted(stretch.tokens());
        if (done > 0) {
            passages.add(Passage.plain(tokensOf(stretch.text().substring(done))));
        }
        List<Passage> added = passages.subList(first, passages.size());
        // A headword with spaces in it may reach across such a passage.
        if (!added.stream()
                .flatMap(passage -> passage.usual().stream())
                .toList()
                .equals(whole)) {
            added.clear();
            passages.add(Passage.plain(whole));
        }
    }

    /** A word in capitals as the names of its letters, unless the dictionary says it so anyway. */
    private Optional<Way> spelledOut(List<Token> tokens) {
        return tokens.stream()
                .findFirst()
                .flatMap(token -> Initials.of(token.typed(), lexicon)
                        .filter(letters -> token.word().pronunciations().stream()
                                .noneMatch(own -> own.phones().equals(letters.phones())))
                        .map(letters ->
                                new Token(token.typed(), new Word(token.word().spelling(), List.of(letters))))
                        .map(spelled -> new Way(Meaning.LETTERS, List.of(spelled))));
    }

    private List<Token> tokensOf(String text) {
        return lexicon.fitted(matcher.tokensOf(text));
    }

    private void add(String pattern, String typed, List<Way> ways) {
        passages.add(
                ways.size() > 1
                        ? new Passage(pattern, typed, List.copyOf(ways))
                        : Passage.plain(ways.get(0).tokens()));
    }

    /** Each way gets its variants between the usual words of the passages beside it. */
    private List<Passage> withRules() {
        passages.removeIf(passage -> !passage.isOpen() && passage.usual().isEmpty());
        List<Passage> varied = new ArrayList<>();
        for (int p = 0; p < passages.size(); p++) {
            List<Token> before = usualFrom(p - 1, -1);
            List<Token> after = usualFrom(p + 1, 1);
            Passage passage = passages.get(p);
            List<Way> ways = passage.ways().stream()
                    .map(way -> new Way(way.meaning(), lexicon.rules().applyTo(way.tokens(), before, after)))
                    .toList();
            varied.add(new Passage(passage.pattern(), passage.typed(), ways));
        }
        return varied;
    }

    private List<Token> usualFrom(int first, int step) {
        for (int p = first; p >= 0 && p < passages.size(); p += step) {
            if (!passages.get(p).usual().isEmpty()) {
                return passages.get(p).usual();
            }
        }
        return List.of();
    }
}
