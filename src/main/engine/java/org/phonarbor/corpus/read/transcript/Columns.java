package org.phonarbor.corpus.read.transcript;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.phonarbor.io.Table;
import org.phonarbor.io.Times;

/** What the columns of a table of transcripts hold, by their names in lower case. Each is empty if there is none. */
record Columns(
        String recording,
        String text,
        String speaker,
        String tier,
        String sex,
        String start,
        String end,
        String duration) {
    private static final int MAX_COLUMNS = 1000;
    private static final Pattern UNIT =
            Pattern.compile("(?:time|in|s|secs?|seconds?|ms|msecs?|milliseconds?|hh|mm|ss|h|min)");
    private static final Pattern OF_TIME = Pattern.compile(
            "(?:.*[^a-z])?(?:start|begin|end|stop|onset|offset|times?|timestamp|tmin|tmax|duration|dur)(?:[^a-z].*|time)?");
    private static final Pattern CLOCK = Pattern.compile("\\d{1,3}:\\d\\d([:.,]\\d+)*");

    static Columns of(Collection<String> names) {
        Map<String, String> header = new HashMap<>();
        names.stream().limit(MAX_COLUMNS).forEach(name -> header.putIfAbsent(bare(name), name));
        String start =
                first(header, "start", "begin", "starttime", "begintime", "onset", "tmin", "xmin", "beg", "from");
        String duration = first(header, "duration", "dur");
        // An offset is the end beside an onset, and the start beside a duration.
        String offset = first(header, "offset");
        String end = first(header, "end", "endtime", "stop", "tmax", "xmax", "to");
        return new Columns(
                first(
                        header,
                        "file",
                        "path",
                        "filename",
                        "filepath",
                        "audio",
                        "audiofile",
                        "audiopath",
                        "audiofilepath",
                        "wav",
                        "wavfile",
                        "wavfilename",
                        "wavpath",
                        "recording",
                        "sound",
                        "id"),
                first(
                        header,
                        "text",
                        "sentence",
                        "transcript",
                        "transcription",
                        "utterance",
                        "words",
                        "word",
                        "annotation",
                        "label",
                        "content"),
                first(
                        header,
                        "speaker",
                        "speakerid",
                        "speakername",
                        "clientid",
                        "participant",
                        "spk",
                        "spkid",
                        "talker"),
                first(header, "tier"),
                first(header, "sex", "gender"),
                start.isEmpty() && !(duration.isEmpty() && end.isEmpty()) ? offset : start,
                end.isEmpty() && !start.isEmpty() ? offset : end,
                duration);
    }

    boolean hasTimes() {
        return !start.isEmpty() && !(end.isEmpty() && duration.isEmpty());
    }

    /** The columns that seem to hold times, but give no utterance its span. */
    List<String> unusedTimes(Table.Row row) {
        return row.cells().keySet().stream()
                .filter(name -> !name.equals(text)
                        && !(hasTimes()
                                && List.of(bare(start), bare(end), bare(duration))
                                        .contains(bare(name))))
                .filter(name -> name.equals(start)
                        || name.equals(end)
                        || OF_TIME.matcher(name).matches()
                        || CLOCK.matcher(row.get(name)).matches())
                .toList();
    }

    /** The seconds in a cell, whose column may say that it counts milliseconds. */
    static OptionalDouble secondsIn(Table.Row row, String column) {
        String cell = row.get(column);
        boolean milliseconds = !cell.contains(":")
                && column.matches("(?:.*[^a-z.])?(?:ms|msecs?|milliseconds?)(?:[^a-z].*)?|.*[^s]\\.ms");
        return Times.parse(cell).stream()
                .map(time -> milliseconds ? time / 1000 : time)
                .findFirst();
    }

    private static String first(Map<String, String> header, String... names) {
        return Arrays.stream(names)
                .map(header::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }

    /** A name without its spaces, signs and unit: {@code Begin Time - ss.msec} is {@code begin}. */
    private static String bare(String column) {
        return column.length() > 60
                ? ""
                : Arrays.stream(column.split("[^a-z0-9]+"))
                        .filter(part -> !UNIT.matcher(part).matches())
                        .collect(Collectors.joining());
    }
}
