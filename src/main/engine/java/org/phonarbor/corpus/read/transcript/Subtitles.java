package org.phonarbor.corpus.read.transcript;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.Times;
import org.phonarbor.message.Problem;

/** SubRip and WebVTT, in which each cue is an utterance. */
public record Subtitles() implements TranscriptReader {
    private static final Pattern TIMING =
            Pattern.compile("\\[?([\\d:.,]++)\\h*+-{1,2}>\\h*+([\\d:.,]++)(?:](.*)|\\h.*)?");
    private static final Pattern OTHER_BLOCK = Pattern.compile("(?:WEBVTT|NOTE|STYLE|REGION)(?:\\h.*)?");
    private static final Pattern VOICE = Pattern.compile("<v(?:\\.[^\\s>]*+)?\\h++([^>]{1,100}+)>");

    /** Only the tags of these formats go, so that a transcriber's {@code <noise>} stays. */
    private static final Pattern MARKUP = Pattern.compile(
            "(?i)<rt>[^<]*+|</?(?:[ibucv]|font|lang|ruby|rt|span)(?:[.\\h][^>]{0,200}+)?>|<[\\d:.]++>|\\{\\\\[^}]{0,100}+}|\\{/?[ibu]}");

    private static final Pattern DASH = Pattern.compile("(?m)^\\h*+[-–]\\h*+");

    /** Rolling captions hold their finished line for an instant. */
    private static final double INSTANT_SECONDS = 0.05;

    @Override
    public boolean recognises(String name) {
        return Set.of("srt", "vtt").contains(CorpusNames.extensionOf(name));
    }

    static boolean areIn(List<String> lines) {
        return lines.stream()
                .limit(50)
                .anyMatch(line ->
                        line.contains("-->") && TIMING.matcher(line.strip()).matches());
    }

    @Override
    public Listing read(Source source) {
        List<String> lines = source.lines().stream().map(TextFile::spaced).toList();
        boolean web = firstFilled(lines).startsWith("WEBVTT");
        List<TextGrid.Interval> cues = new ArrayList<>();
        for (int index = 0, end; index < lines.size(); index = end) {
            String line = lines.get(index);
            end = line.isEmpty() ? index + 1 : endOfBlock(lines, index);
            if (line.contains("-->") || TIMING.matcher(line).matches()) {
                cueOf(lines.subList(index, end), index + 1, source).ifPresent(cues::add);
            } else if (!line.isEmpty()
                    && !(web && OTHER_BLOCK.matcher(line).matches())
                    && !isIdentifier(lines, index, web)) {
                source.skip(index + 1, Problem.of("finding.noCue"));
            }
        }
        return SpeechTiers.listing(source, web ? "webvtt" : "subrip", tiersOf(cues));
    }

    /** A block ends at a blank line, or where the next cue starts without one. */
    private static int endOfBlock(List<String> lines, int start) {
        int end = start + 1;
        // Some converters double every line end.
        boolean gapAfterTimes = lines.get(start).contains("-->")
                && end + 1 < lines.size()
                && lines.get(end).isEmpty();
        if (gapAfterTimes && !startsBlock(lines, end + 1)) {
            end++;
        }
        while (end < lines.size()
                && !lines.get(end).isEmpty()
                && !lines.get(end).contains("-->")
                && !(end > start + 1 && isIdentifier(lines, end, false))) {
            end++;
        }
        return end;
    }

    private static boolean startsBlock(List<String> lines, int index) {
        String line = lines.get(index);
        return line.contains("-->")
                || isIdentifier(lines, index, true)
                || OTHER_BLOCK.matcher(line).matches();
    }

    /** Whether a line is the number or the name of the cue whose times follow. */
    private static boolean isIdentifier(List<String> lines, int index, boolean anyName) {
        boolean number = lines.get(index).matches("\\d{1,9}");
        List<String> next = lines.subList(index + 1, Math.min(lines.size(), index + (number ? 3 : 2)));
        return (number || anyName) && firstFilled(next).contains("-->");
    }

    private static String firstFilled(List<String> lines) {
        return lines.stream().filter(line -> !line.isEmpty()).findFirst().orElse("");
    }

    private static Optional<TextGrid.Interval> cueOf(List<String> block, int line, Source source) {
        Matcher timing = TIMING.matcher(block.get(0));
        OptionalDouble start = timing.matches() ? Times.parse(timing.group(1)) : OptionalDouble.empty();
        OptionalDouble end = timing.matches() ? Times.parse(timing.group(2)) : OptionalDouble.empty();
        if (start.isEmpty() || end.isEmpty()) {
            source.skip(line, Problem.of("finding.badTime", block.get(0)));
            return Optional.empty();
        }
        String text =
                requireNonNullElse(timing.group(3), "") + "\n" + String.join("\n", block.subList(1, block.size()));
        return Optional.of(new TextGrid.Interval(start.getAsDouble(), end.getAsDouble(), text.strip(), line));
    }

    /** A voice names a cue's speaker. Where a cue has several, all voices become names before their turns. */
    private static List<Tier> tiersOf(List<TextGrid.Interval> cues) {
        Function<TextGrid.Interval, Stream<String>> voices =
                cue -> VOICE.matcher(cue.text()).results().map(voice -> voice.group(1));
        boolean shared =
                cues.stream().anyMatch(cue -> voices.apply(cue).distinct().count() > 1);
        List<Map.Entry<String, TextGrid.Interval>> turns = new ArrayList<>();
        for (TextGrid.Interval cue : cues) {
            Matcher voice = VOICE.matcher(cue.text());
            String speaker = !shared && voice.find()
                    ? Turns.withoutEntities(voice.group(1)).strip()
                    : "";
            String text = shared ? voice.replaceAll(found -> "\n" + asName(found.group(1)) + ": ") : cue.text();
            turns.add(Map.entry(speaker, cue.withText(withoutMarkup(text))));
        }
        return Tier.bySpeaker(turns).stream()
                .map(tier -> tier.withLabels(oneAtATime(unrolled(tier.labels()))))
                .toList();
    }

    /** Rolling captions start each cue with the last lines of the one before. */
    private static List<TextGrid.Interval> unrolled(List<TextGrid.Interval> cues) {
        List<TextGrid.Interval> fresh = new ArrayList<>();
        List<String> before = List.of();
        int rolling = 0;
        for (TextGrid.Interval cue : cues) {
            List<String> lines = cue.text()
                    .lines()
                    .map(TextFile::spaced)
                    .filter(line -> !line.isEmpty())
                    .toList();
            int carried = Math.min(3, Math.min(before.size(), lines.size()));
            while (!lines.subList(0, carried).equals(before.subList(before.size() - carried, before.size()))) {
                carried--;
            }
            // A line that is simply said twice has neither a new one below it, nor lasts only an instant.
            rolling += carried > 0 && (carried < lines.size() || cue.end() - cue.start() < INSTANT_SECONDS) ? 1 : 0;
            fresh.add(cue.withText(String.join("\n", lines.subList(carried, lines.size()))));
            before = lines;
        }
        return 3 * rolling >= cues.size() ? fresh : cues;
    }

    /** Where most cues stay on the screen during the next, each is spoken only until that starts. */
    private static List<TextGrid.Interval> oneAtATime(List<TextGrid.Interval> cues) {
        List<TextGrid.Interval> ended = new ArrayList<>(cues);
        int overlapping = 0;
        for (int i = 0; i + 1 < cues.size(); i++) {
            TextGrid.Interval cue = cues.get(i);
            TextGrid.Interval next = cues.get(i + 1);
            if (cue.start() < next.start() && next.start() < cue.end() && !Turns.startsWithName(next.text())) {
                ended.set(i, new TextGrid.Interval(cue.start(), next.start(), cue.text(), cue.line()));
                overlapping++;
            }
        }
        return 3 * overlapping >= cues.size() ? ended : cues;
    }

    private static String asName(String voice) {
        String name = Turns.withoutEntities(voice).strip().replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "_");
        return name.matches("\\p{Lu}.{0,24}") ? name : "S_" + name.substring(0, Math.min(20, name.length()));
    }

    private static String withoutMarkup(String text) {
        String bare =
                MARKUP.matcher(text.replaceAll("(?i:<br ?/?>)|\\\\N", "\n")).replaceAll("");
        return DASH.matcher(bare).replaceAll(">> ").strip();
    }
}
