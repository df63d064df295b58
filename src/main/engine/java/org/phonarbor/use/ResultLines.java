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
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;

/**
 * Records as packed lines of JSON in a file of the cache. A recording is written as its checksum, so the corpus may
 * move.
 */
final class ResultLines {
    private ResultLines() {}

    /** A project that cannot be written can still be used, so this never fails. */
    static boolean write(Path file, List<?> records) {
        ObjectMapper json = mapperFor(List.of());
        try {
            CheckedBytes.write(file, out -> {
                GZIPOutputStream packed = new GZIPOutputStream(out) {
                    {
                        def.setLevel(Deflater.BEST_SPEED);
                    }
                };
                for (Object record : records) {
                    packed.write(json.writeValueAsBytes(record));
                    packed.write('\n');
                }
                packed.finish();
            });
            return true;
        } catch (InputException readOnly) {
            return false;
        }
    }

    /** None if the file is missing or damaged. */
    static List<String> read(Path file) {
        return CheckedBytes.read(
                        file,
                        in -> new BufferedReader(new InputStreamReader(new GZIPInputStream(in), StandardCharsets.UTF_8))
                                .lines()
                                .toList())
                .orElse(List.of());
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
