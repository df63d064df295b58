package org.phonarbor.corpus.read.transcript;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Problem;

/** CLAN's CHAT, in which a main line is an utterance and its bullet gives the times in milliseconds. */
public record ChatTranscript() implements TranscriptReader {
    private static final Pattern MAIN_LINE = Pattern.compile("\\*([^\\s:]++):(.*)");
    private static final Pattern BULLET =
            Pattern.compile("[\u0015•·](?:%[^\u0015\"]*+\"[^\"]*+\"_)?(\\d{1,10})_(\\d{1,10})-?[\u0015•·]");

    /** A bullet's own characters are invisible, and get lost when a transcript is copied. */
    private static final Pattern BARE_TIMES = Pattern.compile("(?<=[\\s.?!])(\\d{1,10}_\\d{1,10})(?=\\s|$)");

    private static final Predicate<String> NO_NAME =
            Pattern.compile("(?i)unknown|target_.*").asMatchPredicate();
    private static final Pattern REPEATED =
            Pattern.compile("(?:<([^<>]{1,200}+)>|(?<!\\S)([^\\s\\[]++))\\s*+\\[x (\\d\\d?)]");

    /** Codes, pauses, terminators, and words that were not said. */
    private static final Pattern UNSPOKEN = Pattern.compile(
            "\\[[^\\]]*+]|\\([.\\d:]++\\)|(?<![^\\s<])(?:\\+[^\\s\\p{L}]*+|0[^\\s\\d]*+(?!\\S)|&[{}][ln]=\\S++)");

    /** Within a word: the marker of a special form, letters that were not said, and signs of prosody and overlap. */
    private static final Pattern DECORATION = Pattern.compile(
            "[@$][^\\s>]*+|\\(\\p{L}++\\)|↫[^↫]*+↫|[<>:^ˈˌ↑↓→↗↘⇗⇘≈≋∆∇°◉▁▔☺∬⁎⁇§∙≠‡„⌈⌉⌊⌋⁑↻∾⤆⤇∮♋‹›]|(?<!\\p{IsGreek})[ἩΫ](?!\\p{IsGreek})");

    /** A line with its continuations. */
    private record Line(String text, int number) {}

    @Override
    public boolean recognises(String name) {
        return CorpusNames.extensionOf(name).equals("cha");
    }

    static boolean isIn(List<String> lines) {
        return lines.stream().limit(10).anyMatch(line -> line.strip().equals("@Begin"));
    }

    @Override
    public List<String> linkedMedia(Source source) {
        return headers(linesOf(source), "@Media:")
                .map(media -> media.split(",", -1)[0].strip())
                .toList();
    }

    @Override
    public Listing read(Source source) {
        List<Line> lines = linesOf(source);
        Map<String, String> names = namesIn(lines);
        // The CHI of one file is not that of another.
        String file = source.corpus().sounds().size() > 1 ? source.target().id() + "/" : "";
        UnaryOperator<String> speakerOf = code -> names.getOrDefault(code, file + code);

        List<Map.Entry<String, TextGrid.Interval>> turns = new ArrayList<>();
        for (Line line : lines) {
            Matcher main = MAIN_LINE.matcher(line.text());
            if (main.matches()) {
                turns.add(Map.entry(speakerOf.apply(main.group(1)), labelOf(main.group(2), line.number())));
            } else if (!line.text().matches("[@%].*|```.*|")) {
                source.skip(line.number(), Problem.of("finding.notChat"));
            }
        }
        Map<String, Sex> sexes = new HashMap<>();
        headers(lines, "@ID:")
                .map(id -> id.split("\\|", -1))
                .filter(fields -> fields.length > 4)
                .forEach(fields -> Sex.parse(fields[4].strip())
                        .filter(sex -> sex != Sex.UNKNOWN)
                        .ifPresent(sex -> sexes.put(speakerOf.apply(fields[2]), sex)));
        if (turns.stream().allMatch(turn -> Double.isNaN(turn.getValue().start()))) {
            List<Transcript.Turn> untimed = new ArrayList<>();
            turns.forEach(turn -> untimed.add(
                    new Transcript.Turn(turn.getKey(), turn.getValue().text())));
            Transcript text = Turns.joined(untimed, source.file(), 0, "");
            return Listing.of("chat", List.of(Turns.entryOf(source, text))).withSexes(sexes);
        }
        List<Tier> tiers = new ArrayList<>(Tier.bySpeaker(turns));
        tiers.replaceAll(tier -> Tier.of(tier.name().replace(file, ""), tier.name(), tier.labels()));
        return SpeechTiers.listing(source, "chat", tiers).withSexes(sexes);
    }

    /** Each participant is a code, perhaps a name, and a role. A name that two of them share tells nothing. */
    private static Map<String, String> namesIn(List<Line> lines) {
        Map<String, String> names = new HashMap<>();
        for (String participant : headers(lines, "@Participants:")
                .collect(Collectors.joining(","))
                .split(",", -1)) {
            List<String> fields = TextFile.fields(participant);
            if (fields.size() > 2 && !fields.get(1).equals(fields.get(2)) && !NO_NAME.test(fields.get(1))) {
                names.put(fields.get(0), fields.get(1).replace('_', ' '));
            }
        }
        Map<String, List<String>> same = Groups.inOrder(names.values(), name -> name);
        names.replaceAll((code, name) -> requireNonNull(same.get(name)).size() > 1 ? name + " " + code : name);
        return names;
    }

    private static TextGrid.Interval labelOf(String written, int line) {
        String body = REPEATED.matcher(BARE_TIMES.matcher(written).replaceAll("•$1•"))
                .replaceAll(found -> Matcher.quoteReplacement((requireNonNullElse(found.group(1), found.group(2)) + " ")
                        .repeat(Integer.parseInt(found.group(3)))))
                // Another speaker's word within the utterance takes time, as an event does.
                .replace("&*", "&=");
        List<MatchResult> bullets = BULLET.matcher(body).results().toList();
        String bare = UNSPOKEN.matcher(BULLET.matcher(body).replaceAll(" ")).replaceAll(" ");
        String spoken =
                DECORATION.matcher(bare.replaceAll("(&=[^\\s:]++):", "$1_")).replaceAll("");
        String text = TextFile.fields(spoken).stream()
                .map(ChatTranscript::wordOf)
                .filter(word -> !word.matches("\\p{P}*"))
                .collect(Collectors.joining(" "));
        if (bullets.isEmpty()) {
            return new TextGrid.Interval(Double.NaN, Double.NaN, text, line);
        }
        double start = Long.parseLong(bullets.get(0).group(1)) / 1000.0;
        double end = Long.parseLong(bullets.get(bullets.size() - 1).group(2)) / 1000.0;
        return new TextGrid.Interval(start, end, text, line);
    }

    /** A filler is a word. Fragments, non-words and untranscribed stretches take the forms of the usual marks. */
    private static String wordOf(String token) {
        if (token.startsWith("&-")) {
            return token.substring(2);
        }
        if (token.startsWith("&") && !token.startsWith("&=") && !token.startsWith("&+")) {
            return "&+" + token.substring(token.startsWith("&~") ? 2 : 1);
        }
        return token.equals("www") ? "[www]" : token.replaceAll("(?<=\\p{L})[+~](?=\\p{L})", "_");
    }

    private static Stream<String> headers(List<Line> lines, String name) {
        return lines.stream()
                .map(Line::text)
                .filter(text -> text.startsWith(name))
                .map(text -> text.substring(name.length()).strip());
    }

    private static List<Line> linesOf(Source source) {
        List<String> physical = source.lines();
        List<Line> lines = new ArrayList<>();
        for (int index = 0, end; index < physical.size(); index = end) {
            end = index + 1;
            while (end < physical.size() && physical.get(end).matches("(?s)\\h++[^*@%].*")) {
                end++;
            }
            lines.add(new Line(TextFile.spaced(String.join(" ", physical.subList(index, end))), index + 1));
        }
        return lines;
    }
}
