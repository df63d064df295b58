package org.phonarbor.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.message.Problem;
import org.tomlj.TomlPosition;

/** A TOML file as values by dotted key, each with the line that a message should name. */
public final class Toml {

    private final Map<List<String>, String> values = new LinkedHashMap<>();
    private final String text;

    private Toml(String text) {
        this.text = text;
    }

    public static Toml read(Path file) {
        // A path must keep its accents as the file system has them.
        String text = TextFile.asWritten(file, null);
        Toml toml = new Toml(text);
        try (JsonParser parser = new TomlFactory().createParser(text)) {
            parser.nextToken();
            toml.readTable(parser, List.of());
        } catch (JsonProcessingException malformed) {
            throw Json.faultOf(malformed, Problem.of("project.notToml", malformed.getOriginalMessage()), file);
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
        return toml;
    }

    /** Every value as text, by the names that lead to it. */
    public Map<List<String>, String> values() {
        return values;
    }

    public Stream<String> lines() {
        return text.lines();
    }

    public Optional<String> get(String... path) {
        return Optional.ofNullable(values.get(List.of(path)));
    }

    /** The path as the file spells it, which may be in another letter case. */
    public List<String> spelled(String... path) {
        return values.keySet().stream()
                .filter(own -> String.join(".", own).equalsIgnoreCase(String.join(".", path)))
                .findFirst()
                .orElse(List.of(path));
    }

    /** The line on which a key is set, or 0. Only tomlj keeps lines, and it is too slow to start to read every file. */
    public int lineOf(List<String> path) {
        TomlPosition position = org.tomlj.Toml.parse(TextFile.composed(text)).inputPositionOf(path);
        return position == null ? 0 : position.line();
    }

    public static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    private void readTable(JsonParser parser, List<String> prefix) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            List<String> path = new ArrayList<>(prefix);
            path.add(TextFile.composed(parser.currentName()));
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                readTable(parser, path);
            } else {
                values.put(path, token == JsonToken.START_ARRAY ? "[…]" : parser.getText());
                parser.skipChildren();
            }
        }
    }
}
