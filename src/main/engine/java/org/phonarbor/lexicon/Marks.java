package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * What transcribers write between the words. Each mark is a pattern in which {@code *} stands for any text: between
 * brackets, as in {@code [*]}, or at one end of a word, as in {@code *-}. Time stamps need no pattern.
 */
public final class Marks {
    public static final String EVENTS = "[*] {*} <*> (*) （*） 【*】 ++*++ &=* &+* xxx yyy *-";
    public static final String GUESSES = "((*))";
    public static final String IGNORED = "(.) (..) (...) <s> </s> <sil> [sil] {sil} {sp} ♪";
    /** What the defaults have besides: unclear speech between slashes, and the signs of conversation analysis. */
    public static final String MORE_EVENTS = " /*/";

    public static final String MORE_IGNORED = " (-) (--) (---) <<*>";

    public static final Marks NONE = new Marks(List.of());

    private static final String CLOCK = "\\d{1,3}(?::\\d\\d){1,2}(?:[.,-]\\d{1,6})?";

    /** A bare 10:30 may have been spoken, so it counts only with brackets, seconds or a leading zero. */
    private static final Pattern TIME = Pattern.compile("[\\[(<{#] ?(?:" + CLOCK
            + "|\\d{1,5}[.,]\\d{1,6}s?)(?: ?(?:-|–|-->) ?(?:" + CLOCK + "|\\d{1,5}[.,]\\d{1,6}s?))? ?[\\])>}#]"
            + "|(?<!\\S)(?=0\\d?:|\\d+:\\d\\d[:.,]\\d)" + CLOCK + "(?!\\S)");

    private static final Pattern DIGIT = Pattern.compile("\\d");
    private static final String WORD_START = "(?<![^\\s\"“‘«„])";
    private static final String WORD_END = "(?=[.,;:!?…\"”»。、]{0,8}(?!\\S))";
    static final String SPACED_LETTER = "[\\p{L}\\p{M}&&[^" + UnspacedText.SCRIPTS + "]]";

    private final List<Rule> rules;

    /** What a mark means. */
    public enum Kind {
        TIME,
        IGNORED,
        /** One of a pair such as {@code <a>} and {@code </a>}, which says something of the words between. */
        TAG,
        /** Words that the transcriber was not sure of. */
        GUESS,
        /** A noise, or speech that has no words: unclear or cut off. */
        EVENT;

        public String label() {
            return Messages.get(Messages.keyOf("corpus.mark", this));
        }
    }

    /**
     * A mark in a text.
     *
     * @param inner what stands for the star of its pattern
     */
    public record Found(Kind kind, String text, int start, String inner, String pattern) {
        public int end() {
            return start + text.length();
        }
    }

    /** @param needle what a text must contain for the pattern to be worth trying */
    private record Rule(Kind kind, String written, String needle, Pattern pattern) {}

    private Marks(List<Rule> rules) {
        this.rules = rules;
    }

    /** The marks of three lists of patterns, which are separated by spaces. */
    public static Marks of(String events, String guesses, String ignored) {
        List<Rule> rules = new ArrayList<>(List.of(new Rule(Kind.TIME, "", "", TIME)));
        TextFile.fields(ignored).forEach(pattern -> rules.add(ruleOf(Kind.IGNORED, pattern)));
        TextFile.fields(guesses).forEach(pattern -> rules.add(ruleOf(Kind.GUESS, pattern)));
        TextFile.fields(events).forEach(pattern -> rules.add(ruleOf(Kind.EVENT, pattern)));
        return new Marks(rules);
    }

    /** A list of patterns in its usual form. Throws if one would match every word, or has several stars. */
    public static String normalised(String patterns) {
        List<String> all = TextFile.fields(patterns);
        for (String pattern : all) {
            if (pattern.equals("*") || pattern.split("(?<!\\\\)\\*", -1).length > 2) {
                throw Problem.of("project.badMark", pattern).toException();
            }
        }
        return String.join(" ", all);
    }

    /** The marks of a text in order. Of two that overlap, the one that starts first counts, and then the longer. */
    public List<Found> in(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        List<Found> all = new ArrayList<>();
        for (Rule rule : rules) {
            if (rule.kind == Kind.TIME ? DIGIT.matcher(text).find() : lower.contains(rule.needle)) {
                rule.pattern.matcher(text).results().forEach(match -> {
                    String inner = match.groupCount() > 0 ? match.group(1).strip() : "";
                    boolean noWords =
                            rule.kind == Kind.GUESS && (inner.codePoints().noneMatch(Character::isLetterOrDigit));
                    Kind kind = rule.kind == Kind.EVENT && isPaired(match.group(), inner, text) ? Kind.TAG : rule.kind;
                    all.add(new Found(noWords ? Kind.EVENT : kind, match.group(), match.start(), inner, rule.written));
                });
            }
        }
        all.sort(Comparator.comparingInt(Found::start).thenComparingInt(found -> -found.end()));
        List<Found> kept = new ArrayList<>();
        for (Found found : all) {
            if (kept.isEmpty() || kept.get(kept.size() - 1).end() <= found.start()) {
                kept.add(found);
            }
        }
        return kept;
    }

    private static boolean isPaired(String mark, String inner, String text) {
        boolean closes = inner.matches("/\\p{L}[\\p{L}\\d_-]*");
        return closes
                || (!inner.isEmpty()
                        && text.contains(mark.charAt(0) + "/" + inner.replaceFirst("[ /].*", "")
                                + mark.charAt(mark.length() - 1)));
    }

    private static Rule ruleOf(Kind kind, String pattern) {
        String[] parts = pattern.split("(?<!\\\\)\\*", -1);
        Arrays.setAll(parts, i -> parts[i].replace("\\*", "*"));
        String needle = parts[0].isEmpty() ? parts[1] : parts[0];
        String regex = parts.length == 1 ? WORD_START + Pattern.quote(needle) + WORD_END : regexOf(parts[0], parts[1]);
        return new Rule(kind, pattern, needle.toLowerCase(Locale.ROOT), Pattern.compile("(?iu)" + regex));
    }

    private static String regexOf(String before, String after) {
        if (before.isEmpty()) {
            return WORD_START + "(\\p{L}\\S{0,60}?)(?<=[\\p{L}\\p{M}'’\\]])" + Pattern.quote(after) + WORD_END;
        }
        if (after.isEmpty()) {
            return WORD_START + Pattern.quote(before) + "(\\S{1,60}?)" + WORD_END;
        }
        if (before.equals("/") && after.equals("/")) {
            // A slash also stands between words, as in and/or.
            return WORD_START + Pattern.quote(before) + "(?=[\\p{L}?])([^" + Pattern.quote(before)
                    + "]{1,200}+)(?<=\\S)" + Pattern.quote(after) + WORD_END;
        }
        String between =
                Pattern.quote(before) + "([^" + Pattern.quote(before + after) + "]{0,200}+)" + Pattern.quote(after);
        // Round brackets within a word hold some of its letters, as in (be)cause.
        return before.equals("(") ? "(?<!" + SPACED_LETTER + ")" + between + "(?!" + SPACED_LETTER + ")" : between;
    }
}
