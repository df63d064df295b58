package org.phonarbor.corpus.read.transcript;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.io.TextFile;

/** Finds the speakers' names that stand before the turns of a text, as in {@code Anna: hello}. */
public final class Turns {
    private static final String REST = "[\\p{L}\\p{M}\\p{N}._'’-]{0,24}+";
    private static final String STAMP = "[\\[(#]?\\d{1,3}(?::\\d\\d){1,2}(?:[.,-]\\d{1,6})?[\\])#]?";
    private static final String PARTICLES = "(?: (?:v[ao]n|de[lnr]?|d[aiou]s?|te[nr]|l[ae]|[ae]l|bint?|y)){0,2}";
    private static final String NAME = "\\p{L}" + REST + "(?:" + PARTICLES + " [\\p{Lu}\\p{N}]" + REST + "){0,3}";
    private static final String BEFORE = "\\h*+(?:(?:[-–]|>>)\\h*+)?(?:" + STAMP + "\\h*+)?[*\\[]?";

    /** A remark in brackets, such as pronouns or a manner of speaking, is no part of the name. */
    private static final String AFTER = "]?(?:\\h" + STAMP + "|\\h?\\([^()]{1,40}+\\)){0,2}\\h?(?::(?=\\h|$)|：)";

    private static final Pattern WHOLE_NAME = Pattern.compile(NAME);

    /** What stands before a colon, and is a name only if it comes back. */
    private static final Pattern ANY_NAME = Pattern.compile(BEFORE + "([^:：\\s][^:：]{0,59}?)" + AFTER);

    private static final Pattern NEW_SPEAKER = Pattern.compile("^\\h*+>>");
    private static final Pattern AT_THE_START = Pattern.compile(BEFORE + "(" + NAME + ")" + AFTER);
    /** Meeting tools write a name and a time on a line above each turn. */
    private static final Pattern ABOVE = Pattern.compile("\\h*+(" + NAME + ")\\h++" + STAMP + "\\h*+$");

    private static final Pattern WITHIN = Pattern.compile("(?<=\\h)(\\p{Lu}" + REST + "(?: \\d{1,2})?):(?=\\h)");
    private static final Pattern LEADING_STAMP = Pattern.compile("^\\h*+\\d{1,3}:[0-5]\\d(?=\\h|$)");

    private final Predicate<String> isName;
    private final boolean stamped;

    private final Set<String> unusual;

    private Turns(Predicate<String> isName, boolean stamped, Set<String> unusual) {
        this.unusual = unusual;
        this.isName = isName;
        this.stamped = stamped;
    }

    /**
     * Looks at all the texts of a file. Prose has the odd “Note:” too, so names count only if the file starts with one
     * or has many. One without a capital counts only if every line has a name, since a colon may mark a long vowel.
     *
     * @param mayBeName is asked with the colon
     */
    static Turns in(List<String> texts, Predicate<String> mayBeName) {
        List<String> lines = texts.stream()
                .flatMap(String::lines)
                .filter(line -> !line.isBlank())
                .toList();
        Set<String> unusual = unusualNamesIn(lines);
        List<String> names = lines.stream()
                .map(line -> startOf(line, unusual))
                .map(start -> start.lookingAt() && mayBeName.test(start.group(1) + ":") ? start.group(1) : "")
                .toList();
        boolean everyLine = lines.size() > 1
                && !names.contains("")
                && lines.stream().allMatch(line -> TextFile.fields(line).size() > 1 || line.contains("："));
        long clear = names.stream().filter(Turns::isClear).count();
        boolean any = clear > 0 && (isClear(names.get(0)) || (clear > 1 && 10 * clear > lines.size()));
        long stamps = lines.stream()
                .filter(line -> LEADING_STAMP.matcher(line).find())
                .count();
        return new Turns(
                name -> (everyLine || unusual.contains(name) || ((any || !unusual.isEmpty()) && isClear(name)))
                        && mayBeName.test(name + ":"),
                stamps > 1 && 3 * stamps >= lines.size(),
                unusual);
    }

    /** Whether a text has the form that most names have. */
    static boolean isName(String text) {
        return WHOLE_NAME.matcher(text).matches();
    }

    static boolean startsWithName(String text) {
        return AT_THE_START.matcher(text).lookingAt();
    }

    /**
     * In a dialogue, whatever comes back before the turns is a name, however it is written. A carrier phrase comes back
     * too, but always starts with the same word.
     */
    private static Set<String> unusualNamesIn(List<String> lines) {
        List<String> heads = lines.stream()
                .map(ANY_NAME::matcher)
                .filter(Matcher::lookingAt)
                .map(head -> head.group(1))
                .toList();
        Map<String, List<String>> byStart =
                Groups.inOrder(heads, head -> head.matches(".*\\d") ? head : head.split(" ", 2)[0]);
        Map<String, List<String>> all = Groups.inOrder(heads, head -> head);
        boolean isDialogue = 2 * heads.size() >= lines.size() && byStart.size() > 1 && all.size() < heads.size();
        all.values().removeIf(same -> !isDialogue || (same.size() == 1 && heads.size() < lines.size()));
        all.keySet().removeIf(head -> isName(head) || head.chars().noneMatch(Character::isLetter));
        return all.keySet();
    }

    /** The speaker of a text, if names stood in it and they are all the same. */
    public static Optional<String> speakerOf(Transcript text) {
        List<String> names =
                text.turns().stream().map(Transcript.Turn::speaker).distinct().toList();
        return names.size() == 1 && !names.get(0).isEmpty() ? Optional.of(names.get(0)) : Optional.empty();
    }

    /** The utterance of a whole recording, with the speaker that its text names. */
    static Listing.Entry entryOf(TranscriptReader.Source source, Transcript text) {
        Listing.Entry whole = source.whole("");
        return new Listing.Entry(whole.id(), whole.sound(), speakerOf(text).orElse(whole.speaker()), text);
    }

    static Transcript joined(List<Transcript.Turn> turns, Path file, int line, String tier) {
        List<Transcript.Turn> tidy = new ArrayList<>();
        String otherwise = "";
        for (Transcript.Turn turn : turns) {
            // A name on a line of its own stands before the next line.
            otherwise = turn.otherwise().isEmpty() ? otherwise : turn.otherwise();
            if (!turn.text().isBlank()) {
                tidy.add(new Transcript.Turn(turn.speaker(), TextFile.spaced(turn.text()), otherwise));
                otherwise = "";
            }
        }
        tidy.removeIf(turn -> turn.text().isEmpty());
        String text = tidy.stream().map(Transcript.Turn::text).collect(Collectors.joining(" "));
        boolean unnamed = tidy.stream().allMatch(turn -> turn.speaker().isEmpty());
        return new Transcript(text, file, line, tier, unnamed ? List.of() : List.copyOf(tidy));
    }

    /**
     * A text on one line, without the names. {@code speaking} is whoever spoke last, or empty, and {@code owner} speaks
     * where nobody is named.
     */
    Transcript transcriptOf(String text, Path file, int lineNumber, String tier, String speaking, String owner) {
        List<Transcript.Turn> turns = new ArrayList<>();
        String speaker = speaking;
        for (String line : withoutEntities(text).lines().toList()) {
            Matcher start = startOf(line, unusual);
            boolean named = start.lookingAt() && isName.test(start.group(1));
            String rest = named
                    ? line.substring(start.end())
                    : stamped ? LEADING_STAMP.matcher(line).replaceFirst("") : line;
            String otherwise = !named ? "" : speaker.isEmpty() ? owner : speaker;
            // Captions mark a change of speaker so, and often do not say to whom.
            speaker = named ? start.group(1) : NEW_SPEAKER.matcher(line).find() ? "" : speaker;
            rest = NEW_SPEAKER.matcher(rest).replaceFirst("");
            int done = 0;
            // A text of one line may hold a whole dialogue.
            for (Matcher next = WITHIN.matcher(rest);
                    named && line.length() == text.strip().length() && next.find(); ) {
                if (isName.test(next.group(1))) {
                    turns.add(new Transcript.Turn(speaker, rest.substring(done, next.start()), otherwise));
                    otherwise = speaker;
                    speaker = next.group(1);
                    done = next.end();
                }
            }
            turns.add(new Transcript.Turn(speaker, rest.substring(done), otherwise));
        }
        return joined(turns, file, lineNumber, tier);
    }

    /** A text that went through a web page or an XML export may still have its {@code &amp;}. */
    static String withoutEntities(String text) {
        try {
            return text.indexOf('&') < 0 ? text : StringEscapeUtils.unescapeHtml4(text.replace("&apos;", "'"));
        } catch (IllegalArgumentException noCharacter) {
            return text;
        }
    }

    private static Matcher startOf(String line, Set<String> unusual) {
        Matcher any = ANY_NAME.matcher(line);
        if (!unusual.isEmpty() && any.lookingAt() && unusual.contains(any.group(1))) {
            return any;
        }
        Matcher above = ABOVE.matcher(line);
        return above.lookingAt() ? above : AT_THE_START.matcher(line);
    }

    private static boolean isClear(String name) {
        return !name.isEmpty()
                && (Character.isUpperCase(name.charAt(0)) || name.matches("(?i)(s|sp|spk|speaker)[-_ ]?\\d+"));
    }
}
