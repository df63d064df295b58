package org.phonarbor.corpus.read.transcript;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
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
    private static final String RECORDING_NAMES = "file path filename filepath audio audiofile audiopath audiofilepath "
            + "wav wavfile wavfilename wavpath recording sound id";
    private static final Pattern UNIT =
            Pattern.compile("(?:time|in|s|secs?|seconds?|ms|msecs?|milliseconds?|hh|mm|ss|h|min)");
    private static final Pattern OF_TIME = Pattern.compile(
            "(?:.*[^a-z])?(?:start|begin|end|stop|onset|offset|times?|timestamp|tmin|tmax|duration|dur)(?:[^a-z].*|time)?");
    private static final Pattern CLOCK = Pattern.compile("\\d{1,3}:\\d\\d([:.,]\\d+)*");

    static Columns of(Collection<String> names) {
        Map<String, String> header = new HashMap<>();
        names.stream().limit(MAX_COLUMNS).forEach(name -> header.putIfAbsent(bare(name), name));
        String start = first(header, "start begin sttime starttime begintime onset tmin xmin beg from");
        String duration = first(header, "duration dur");
        // An offset is the end beside an onset, and the start beside a duration.
        String offset = first(header, "offset");
        String end = first(header, "end entime endtime stop tmax xmax to");
        return new Columns(
                first(header, RECORDING_NAMES),
                first(header, "text sentence transcript transcription utterance words word annotation label content"),
                first(header, "speaker speakerid speakername clientid participant spkr spk spkid talker"),
                first(header, "tier"),
                first(header, "sex gender"),
                start.isEmpty() && !(duration.isEmpty() && end.isEmpty()) ? offset : start,
                end.isEmpty() && !start.isEmpty() ? offset : end,
                duration);
    }

    boolean hasTimes() {
        return !start.isEmpty() && !(end.isEmpty() && duration.isEmpty());
    }

    /** The columns that seem to hold times, but give no utterance its span. */
    List<String> unusedTimes(Table.Row row) {
        List<String> used = hasTimes() ? List.of(bare(start), bare(end), bare(duration)) : List.of();
        return row.cells().keySet().stream()
                .filter(name -> !name.equals(text) && !used.contains(bare(name)))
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

    /** The column of the first of some names, between which there are spaces. */
    private static String first(Map<String, String> header, String names) {
        List<String> found =
                TextFile.fields(names).stream().filter(header::containsKey).toList();
        return found.isEmpty() ? "" : requireNonNull(header.get(found.get(0)));
    }

    /** A name without its spaces, signs and unit: {@code Begin Time - ss.msec} is {@code begin}. */
    private static String bare(String column) {
        Stream<String> parts = column.length() > 60 ? Stream.empty() : Stream.of(column.split("[^a-z0-9]+"));
        return parts.filter(UNIT.asMatchPredicate().negate()).collect(Collectors.joining());
    }
}
