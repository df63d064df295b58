package org.phonarbor.learn;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Language;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/** Reads a lesson's TOML, in the present language. See docs/learn.md. */
final class LessonFile {
    private static final List<String> KEYS =
            List.of("title", "text", "question", "choices", "answer", "scene", "set", "knobs", "right", "then");

    private final Path file;
    private final String text;
    private int step;

    private LessonFile(Path file, String text) {
        this.file = file;
        this.text = text;
    }

    /** {@code file} names the lesson, and the place of a problem. */
    static Lesson parse(Path file, String text) {
        return new LessonFile(file, text).lesson();
    }

    private Lesson lesson() {
        JsonNode root;
        try {
            root = new TomlMapper().readTree(text);
        } catch (JsonProcessingException malformed) {
            int line = malformed.getLocation() == null
                    ? 0
                    : malformed.getLocation().getLineNr();
            throw Problem.of("project.notToml", malformed.getOriginalMessage())
                    .at(file, line)
                    .toException();
        }
        String title = textOf(root, "title");
        List<Lesson.Step> steps = new ArrayList<>();
        for (JsonNode each : root.path("step")) {
            step++;
            steps.add(stepOf(each));
        }
        if (steps.isEmpty()) {
            throw fault(Problem.of("learn.missing", "[[step]]"));
        }
        return new Lesson(Folders.nameOf(file).replaceFirst("\\.toml$", ""), title, steps);
    }

    private Lesson.Step stepOf(JsonNode node) {
        List<String> known = new ArrayList<>(KEYS);
        Arrays.stream(Language.values()).forEach(language -> known.add(language.tag()));
        node.fieldNames().forEachRemaining(key -> oneOf(key, known));
        List<Scene> scenes = List.of(Scene.values());
        List<String> names = scenes.stream().map(Messages::idOf).toList();
        Scene scene = scenes.get(names.indexOf(oneOf(textOf(node, "scene"), names)));
        return new Lesson.Step(
                textOf(node, "text"),
                scene,
                valuesOf(node.path("set")),
                listOf(node.path("knobs")).stream().map(this::knob).toList(),
                node.has("question") ? Optional.of(predictionOf(node)) : Optional.empty(),
                translated(node, "title").asText().strip());
    }

    private Lesson.Prediction predictionOf(JsonNode node) {
        List<String> choices = listOf(translated(node, "choices"));
        int right = node.path("right").asInt();
        if (right < 1 || right > choices.size()) {
            throw fault(Problem.of("learn.badRight", choices.size()));
        }
        return new Lesson.Prediction(
                textOf(node, "question"), choices, right - 1, textOf(node, "answer"), valuesOf(node.path("then")));
    }

    private Map<String, String> valuesOf(JsonNode table) {
        return table.properties().stream()
                .collect(Collectors.toMap(
                        value -> knob(value.getKey()), value -> value.getValue().asText()));
    }

    private String knob(String id) {
        if (!Messages.has("learn.knob." + id)) {
            throw fault(Problem.of("learn.noKnob", id));
        }
        return id;
    }

    private String oneOf(String name, List<String> known) {
        if (!known.contains(name)) {
            throw fault(Problem.of(
                    "learn.unknownName", name, NearMatch.hint(name, known), String.join(", ", new TreeSet<>(known))));
        }
        return name;
    }

    private String textOf(JsonNode node, String key) {
        String value = translated(node, key).asText().strip();
        if (value.isEmpty()) {
            throw fault(Problem.of("learn.missing", key));
        }
        return value;
    }

    private static JsonNode translated(JsonNode node, String key) {
        JsonNode own = node.path(Messages.language().tag()).path(key);
        return own.isMissingNode() ? node.path(key) : own;
    }

    private static List<String> listOf(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    /** The parser keeps no lines, so a fault is placed at the start of its step. */
    private InputException fault(Problem problem) {
        List<String> lines = text.lines().toList();
        int[] starts = IntStream.range(0, lines.size())
                .filter(index -> lines.get(index).strip().startsWith("[["))
                .toArray();
        return problem.at(file, step == 0 || step > starts.length ? 0 : starts[step - 1] + 1)
                .toException();
    }
}
