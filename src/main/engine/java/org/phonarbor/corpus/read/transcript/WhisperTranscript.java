package org.phonarbor.corpus.read.transcript;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Json;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;

/** The JSON of Whisper, of WhisperX with its speakers, and of whisper.cpp. Each segment is an utterance. */
public record WhisperTranscript() implements TranscriptReader {
    private static final Pattern SEGMENTS = Pattern.compile("\"(?:segments|transcription)\"\\s*+:\\s*+\\[");

    /** The whole text comes before the segments. */
    private static final int SEARCHED_BYTES = 1 << 22;

    @Override
    public boolean recognises(String name) {
        return CorpusNames.extensionOf(name).equals("json");
    }

    @Override
    public boolean holds(Path file) {
        try {
            return SEGMENTS.matcher(new String(BinaryFile.head(file, SEARCHED_BYTES), StandardCharsets.ISO_8859_1)
                            .replace("\0", ""))
                    .find();
        } catch (InputException unreadable) {
            return false;
        }
    }

    @Override
    public Listing read(Source source) {
        JsonNode root = Json.read(source.file(), source.encoding());
        List<Map.Entry<String, TextGrid.Interval>> turns = new ArrayList<>();
        for (JsonNode segment : root.path(root.has("segments") ? "segments" : "transcription")) {
            JsonNode milliseconds = segment.path("offsets");
            double start =
                    segment.path("start").asDouble(milliseconds.path("from").asDouble(Double.NaN) / 1000);
            double end = segment.path("end").asDouble(milliseconds.path("to").asDouble(Double.NaN) / 1000);
            String text = TextFile.composed(segment.path("text").asText("")).strip();
            // Whisper rounds its last time up, beyond the recording.
            turns.add(Map.entry(
                    TextFile.composed(segment.path("speaker").asText("")),
                    new TextGrid.Interval(
                            start, start < source.seconds() ? Math.min(end, source.seconds()) : end, text)));
        }
        return SpeechTiers.listing(source, "whisper", Tier.bySpeaker(turns));
    }
}
