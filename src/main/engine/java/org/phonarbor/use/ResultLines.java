package org.phonarbor.use;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.phonarbor.cache.Cache;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;

/**
 * Records as packed lines of JSON in a file of the cache. A recording is written as its checksum, so the corpus may
 * move.
 */
final class ResultLines {
    static final Cache.Codec<List<String>> PACKED = new Cache.Codec<>(
            ResultLines::pack,
            in -> new BufferedReader(new InputStreamReader(new GZIPInputStream(in), StandardCharsets.UTF_8))
                    .lines()
                    .toList());

    private ResultLines() {}

    static List<String> of(Stream<?> records) {
        ObjectMapper json = mapperFor(List.of());
        return records.map(record -> {
                    try {
                        return json.writeValueAsString(record);
                    } catch (JsonProcessingException notARecord) {
                        throw new IllegalArgumentException(notARecord);
                    }
                })
                .toList();
    }

    private static void pack(List<String> lines, DataOutputStream out) throws IOException {
        GzipParameters quickly = new GzipParameters();
        quickly.setCompressionLevel(Deflater.BEST_SPEED);
        GzipCompressorOutputStream packed = new GzipCompressorOutputStream(out, quickly);
        for (String line : lines) {
            packed.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        }
        packed.finish();
    }

    /** A line whose recording is not that of any of {@code speech} is passed over. */
    static <T> List<T> parse(List<String> lines, Class<T> type, List<Utterance> speech) {
        ObjectMapper json = mapperFor(speech);
        return lines.stream()
                .flatMap(line -> {
                    try {
                        return Stream.of(json.readValue(line, type));
                    } catch (JsonProcessingException outdated) {
                        return Stream.<T>empty();
                    }
                })
                .toList();
    }

    private static ObjectMapper mapperFor(List<Utterance> speech) {
        Map<String, Recording> recordings = speech.stream()
                .map(Utterance::recording)
                .collect(Collectors.toMap(ResultLines::keyOf, each -> each, (first, same) -> first));
        SimpleModule byChecksum = new SimpleModule()
                .addSerializer(Recording.class, new JsonSerializer<Recording>() {
                    @Override
                    public void serialize(Recording recording, JsonGenerator out, SerializerProvider unused)
                            throws IOException {
                        out.writeString(keyOf(recording));
                    }
                })
                .addDeserializer(Recording.class, new JsonDeserializer<Recording>() {
                    @Override
                    public Recording deserialize(JsonParser in, DeserializationContext unused) throws IOException {
                        return Optional.ofNullable(recordings.get(in.getText()))
                                .orElseThrow(() -> JsonMappingException.from(in, "gone"));
                    }
                });
        return new ObjectMapper()
                .registerModule(byChecksum)
                .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE);
    }

    private static String keyOf(Recording recording) {
        return recording.checksum() + " " + Folders.nameOf(recording.file());
    }
}
