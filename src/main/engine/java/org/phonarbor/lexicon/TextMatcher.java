package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.TextFile;

/** Finds a text's marks and words. Each token is first matched as it stands, and then ever more loosely. */
final class TextMatcher {
    /** With the signs for pace, pitch and latching that conversation analysts write. */
    private static final Pattern PUNCTUATION = Pattern.compile("[\\p{P}<>=^|~↑↓°]");

    /** Beside numbers alone, those signs are spoken. */
    private static final Pattern FORMULA = Pattern.compile("[<>=^~]\\P{L}*\\d|\\d\\P{L}*°");

    private static final Pattern OF_A_WORD = Pattern.compile("['’]|" + Marks.SPACED_LETTER);

    /** Limits the punctuation marks that are stripped from each end of a word, since every combination is tried. */
    private static final int MAX_MARKS = 8;

    private static final int MAX_CLITICS = 3;
    private static final int MAX_BESIDE_A_MARK = 100;
    private static final String APOSTROPHES = "'’‘＇";

    /** Punctuation that stands for a word: dropping it would lose something that was said. */
    private static final String SPOKEN_SIGNS = "%&#@§";

    private final Headwords headwords;
    private final Orthography orthography;
    private final @Nullable WordReader reader;

    /** A cache of each token's words, since a corpus repeats its words many times. */
    private final Map<String, List<Token>> matched = new ConcurrentHashMap<>();

    TextMatcher(Headwords headwords, Orthography orthography, @Nullable WordReader reader) {
        this.headwords = headwords;
        this.orthography = orthography;
        this.reader = reader;
    }

    /** A run of words, or a mark with any letters that touch it. */
    record Stretch(Marks.@Nullable Found mark, String text, List<Token> tokens) {}

    List<Token> tokensOf(String typed) {
        List<Token> tokens = new ArrayList<>();
        stretchesOf(typed).forEach(stretch -> tokens.addAll(stretch.tokens));
        return List.copyOf(tokens);
    }

    List<Stretch> stretchesOf(String typed) {
        String text = tidy(typed);
        List<Marks.Found> marks = new ArrayList<>(orthography.marks().in(text));
        marks.removeIf(mark -> headwords.find(mark.text()).isEmpty() && isWithinAnEntry(mark, text));
        List<Stretch> stretches = new ArrayList<>();
        int done = 0;
        for (int m = 0; m < marks.size(); m++) {
            Marks.Found mark = marks.get(m);
            int start = mark.start();
            int end = mark.end();
            int next = m + 1 < marks.size() ? marks.get(m + 1).start() : text.length();
            while (mark.kind() == Marks.Kind.EVENT && start > done && isSpacedLetter(text, start - 1)) {
                start--;
            }
            while (mark.kind() == Marks.Kind.EVENT && end < next && isSpacedLetter(text, end)) {
                end++;
            }
            stretches.add(new Stretch(null, text.substring(done, start), wordsIn(text.substring(done, start))));
            List<Token> own = joined(wordsIn(text.substring(start, mark.start())), tokensOf(mark));
            stretches.add(new Stretch(
                    mark, text.substring(start, end), joined(own, wordsIn(text.substring(mark.end(), end)))));
            done = end;
        }
        stretches.add(new Stretch(null, text.substring(done), wordsIn(text.substring(done))));
        return stretches;
    }

    private List<Token> tokensOf(Marks.Found mark) {
        Optional<Word> entry = headwords.find(mark.text());
        if (entry.isPresent() || mark.kind() == Marks.Kind.EVENT) {
            return List.of(new Token(mark.text(), entry.orElseGet(() -> Word.event(mark.text()))));
        }
        return mark.kind() == Marks.Kind.GUESS ? tokensOf(mark.inner()) : List.of();
    }

    private static boolean isSpacedLetter(String text, int at) {
        return OF_A_WORD.matcher(text).region(at, at + 1).matches();
    }

    List<Marks.Found> marksIn(String typed) {
        return orthography.marks().in(tidy(typed));
    }

    private static String tidy(String text) {
        return TextFile.spaced(TextFile.composed(Orthography.visible(text)));
    }

    /** Looks only near the mark, since a text without spaces may have thousands of them. */
    private boolean isWithinAnEntry(Marks.Found mark, String text) {
        int start = mark.start();
        int end = mark.end();
        while (start > Math.max(0, mark.start() - MAX_BESIDE_A_MARK) && text.charAt(start - 1) != ' ') {
            start--;
        }
        while (end < Math.min(text.length(), mark.end() + MAX_BESIDE_A_MARK) && text.charAt(end) != ' ') {
            end++;
        }
        return headwords.find(text.substring(start, end)).isPresent();
    }

    private List<Token> wordsIn(String text) {
        List<Token> tokens = new ArrayList<>();
        List<String> fields = TextFile.fields(text);
        for (int first = 0, count; first < fields.size(); first += count) {
            Optional<Token> phrase = Optional.empty();
            for (count = Math.min(headwords.mostTokens(), fields.size() - first); count > 1; count--) {
                phrase = whole(String.join(" ", fields.subList(first, first + count)));
                if (phrase.isPresent()) {
                    break;
                }
            }
            tokens.addAll(
                    phrase.isPresent()
                            ? List.of(phrase.get())
                            : matched.computeIfAbsent(fields.get(first), this::match));
        }
        return tokens;
    }

    private List<Token> match(String token) {
        // A bracket or a colon within a word marks where an overlap starts, or a sound that is drawn out.
        String unmarked = orthography.isLetter(':') ? token : token.replaceAll("(?<=\\p{L})[\\[\\]:]++(?=\\p{L})", "");
        return whole(token)
                .or(() -> whole(unmarked))
                .map(List::of)
                .or(() -> inPieces(token))
                .orElseGet(() -> {
                    if (reader != null) {
                        return reader.read(token, headwords::find).stream()
                                .map(word -> new Token(word.spelling(), word))
                                .toList();
                    }
                    return UnspacedText.isIn(token) ? unspaced(token) : List.of(unknown(token));
                });
    }

    /** Peels punctuation off the ends, as little as needed: {@code "ka:,"} is {@code ka:} before it is {@code ka}. */
    private Optional<Token> whole(String token) {
        int leading = 0;
        while (leading < Math.min(token.length(), MAX_MARKS) && isSilent(token.charAt(leading))) {
            leading++;
        }
        int trailing = 0;
        while (trailing < Math.min(token.length() - leading, MAX_MARKS)
                && isSilent(token.charAt(token.length() - 1 - trailing))) {
            trailing++;
        }
        for (int peeled = 0; peeled <= leading + trailing; peeled++) {
            for (int front = Math.max(0, peeled - trailing); front <= Math.min(leading, peeled); front++) {
                Optional<Token> found = exactly(token.substring(front, token.length() - (peeled - front)));
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Token> exactly(String typed) {
        return headwords.find(typed).map(word -> new Token(typed, word));
    }

    /** Reads {@code twenty-one} and {@code l'eau} as two words, and bare punctuation as none. */
    private Optional<List<Token>> inPieces(String token) {
        if (hasSpokenSign(token)) {
            return Optional.empty();
        }
        List<Token> tokens = new ArrayList<>();
        for (String piece : piecesOf(token)) {
            Optional<List<Token>> found = withClitics(piece, MAX_CLITICS);
            if (found.isEmpty()) {
                return Optional.empty();
            }
            tokens.addAll(found.get());
        }
        return Optional.of(tokens);
    }

    /** A clitic is split off only if the dictionary lists it with its apostrophe, as {@code l'} or {@code 's}. */
    private Optional<List<Token>> withClitics(String piece, int most) {
        Optional<List<Token>> found = whole(piece).map(List::of);
        for (int at = 1;
                found.isEmpty() && most > 0 && at < Math.min(piece.length() - 1, 2 * headwords.longest());
                at++) {
            if (APOSTROPHES.indexOf(piece.charAt(at)) >= 0) {
                String stem = piece.substring(0, at);
                String rest = piece.substring(at + 1);
                found = exactly(stem + piece.charAt(at))
                        .flatMap(clitic -> withClitics(rest, most - 1).map(words -> joined(List.of(clitic), words)));
                Optional<Token> enclitic = found.isEmpty() ? exactly(piece.substring(at)) : Optional.empty();
                if (enclitic.isPresent()) {
                    found = withClitics(stem, most - 1)
                            .map(words -> Possessive.attached(enclitic.get(), words, headwords.labels()));
                }
            }
        }
        return found;
    }

    /** A run in which the dictionary knows no word at all stays whole, so that it can be spelled or added. */
    private List<Token> unspaced(String token) {
        List<Token> tokens = piecesOf(token).stream()
                .flatMap(piece -> UnspacedText.split(piece, headwords).stream())
                .filter(piece -> !isAllSilent(piece))
                .map(piece -> exactly(piece).orElseGet(() -> unknown(piece)))
                .toList();
        return tokens.stream().anyMatch(each -> each.word().isKnown()) ? tokens : List.of(unknown(token));
    }

    /** The runs between inner punctuation, such as the equals sign that glossed texts put before a clitic. */
    private List<String> piecesOf(String token) {
        List<String> pieces = new ArrayList<>();
        for (int start = 0, at = 0; at <= token.length(); at++) {
            boolean ends =
                    at == token.length() || (isSilent(token.charAt(at)) && APOSTROPHES.indexOf(token.charAt(at)) < 0);
            if (ends) {
                pieces.add(token.substring(start, at));
                start = at + 1;
            }
        }
        pieces.removeIf(this::isAllSilent);
        return pieces;
    }

    private Token unknown(String token) {
        int start = 0;
        int end = token.length();
        if (!hasSpokenSign(token) && !FORMULA.matcher(token).matches()) {
            while (start < end && isSilent(token.charAt(start))) {
                start++;
            }
            while (end > start && isSilent(token.charAt(end - 1))) {
                end--;
            }
        }
        String bare = token.substring(start, end);
        return new Token(bare, new Word(bare, List.of()));
    }

    private boolean isAllSilent(String piece) {
        return piece.chars().allMatch(c -> isSilent((char) c));
    }

    private boolean isSilent(char c) {
        return isPunctuation(c) && SPOKEN_SIGNS.indexOf(c) < 0 && !orthography.isLetter(c);
    }

    private static boolean isPunctuation(char c) {
        return !Character.isLetter(c) && PUNCTUATION.matcher(String.valueOf(c)).matches();
    }

    private boolean hasSpokenSign(String token) {
        return token.chars().anyMatch(c -> SPOKEN_SIGNS.indexOf(c) >= 0 && !orthography.isLetter((char) c));
    }

    private static List<Token> joined(List<Token> first, List<Token> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
