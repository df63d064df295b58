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
    private static final Pattern PUNCTUATION = Pattern.compile("\\p{P}");

    /** Limits the punctuation marks that are stripped from each end of a word, since every combination is tried. */
    private static final int MAX_MARKS = 8;

    private static final int MAX_CLITICS = 3;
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

    List<Token> tokensOf(String typed) {
        String text = tidy(typed);
        List<Token> tokens = new ArrayList<>();
        int done = 0;
        for (Marks.Found mark : orthography.marks().in(text)) {
            Optional<Word> entry = headwords.find(mark.text());
            if (entry.isEmpty() && isWithinAnEntry(mark, text)) {
                continue;
            }
            addWords(text.substring(done, mark.start()), tokens);
            done = mark.end();
            if (entry.isPresent() || mark.kind() == Marks.Kind.EVENT) {
                tokens.add(new Token(mark.text(), entry.orElseGet(() -> Word.event(mark.text()))));
            } else if (mark.kind() == Marks.Kind.GUESS) {
                tokens.addAll(tokensOf(mark.inner()));
            }
        }
        addWords(text.substring(done), tokens);
        return List.copyOf(tokens);
    }

    List<Marks.Found> marksIn(String typed) {
        return orthography.marks().in(tidy(typed));
    }

    private static String tidy(String text) {
        return TextFile.spaced(TextFile.composed(Orthography.visible(text)));
    }

    private boolean isWithinAnEntry(Marks.Found mark, String text) {
        int end = text.indexOf(' ', mark.end());
        return headwords
                .find(text.substring(text.lastIndexOf(' ', mark.start()) + 1, end < 0 ? text.length() : end))
                .isPresent();
    }

    private void addWords(String text, List<Token> tokens) {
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
    }

    private List<Token> match(String token) {
        return whole(token).map(List::of).or(() -> inPieces(token)).orElseGet(() -> {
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
                    found = withClitics(stem, most - 1).map(words -> joined(words, List.of(enclitic.get())));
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

    /** The runs between inner punctuation, and between the equals signs that glossed texts put before a clitic. */
    private List<String> piecesOf(String token) {
        List<String> pieces = new ArrayList<>();
        for (int start = 0, at = 0; at <= token.length(); at++) {
            boolean ends = at == token.length()
                    || (isSilent(token.charAt(at)) && APOSTROPHES.indexOf(token.charAt(at)) < 0)
                    || (token.charAt(at) == '=' && at > start && at + 1 < token.length() && !orthography.isLetter('='));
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
        if (!hasSpokenSign(token)) {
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
