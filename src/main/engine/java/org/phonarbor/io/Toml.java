package org.phonarbor.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phonarbor.message.Problem;

/** A TOML file as values by dotted key, each with the line that a message should name. */
public final class Toml {
    private static final Pattern TABLE = Pattern.compile("\\s*+\\[([^\\]]++)].*");
    private static final Pattern ENTRY = Pattern.compile("([^=#]++)=.*");

    private final Map<List<String>, String> values = new LinkedHashMap<>();
    private final List<String> lines;

    private Toml(List<String> lines) {
        this.lines = lines;
    }

    public static Toml read(Path file) {
        // A path must keep its accents as the file system has them.
        String text = TextFile.asWritten(file, null);
        Toml toml = new Toml(text.lines().toList());
        try (JsonParser parser = new TomlFactory().createParser(text)) {
            parser.nextToken();
            toml.readTable(parser, List.of());
        } catch (JsonProcessingException malformed) {
            int line = malformed.getLocation() == null
                    ? 0
                    : malformed.getLocation().getLineNr();
            throw Problem.of("project.notToml", malformed.getOriginalMessage())
                    .at(file, line)
                    .toException();
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
        return toml;
    }

    /** Every value as text, by the names that lead to it. */
    public Map<List<String>, String> values() {
        return values;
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

    /** The line on which a key is set, or 0. The parser does not keep it. */
    public int lineOf(List<String> path) {
        String table = "";
        for (int index = 0; index < lines.size(); index++) {
            Matcher heading = TABLE.matcher(lines.get(index));
            Matcher entry = ENTRY.matcher(lines.get(index));
            if (heading.matches()) {
                table = heading.group(1) + ".";
            } else if (entry.matches()
                    && (table + entry.group(1))
                            .replaceAll("[\"'\\s]", "")
                            .equals(String.join(".", path).replace(" ", ""))) {
                return index + 1;
            }
        }
        return 0;
    }

    public static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    private void readTable(JsonParser parser, List<String> prefix) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            List<String> path = Stream.concat(
                            prefix.stream(), Stream.of(Normalizer.normalize(parser.currentName(), Normalizer.Form.NFC)))
                    .toList();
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
