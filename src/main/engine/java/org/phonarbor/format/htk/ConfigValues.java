package org.phonarbor.format.htk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** The {@code NAME = value} lines of an HTK configuration file. Faults are collected, so that all are told at once. */
final class ConfigValues {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?:\\w+\\s*:\\s*)?(\\w+)\\s*=\\s*(\\S.*)");

    private final Path last;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Set<String> asked = new TreeSet<>();
    private final List<Problem> problems = new ArrayList<>();

    private record Value(String text, Path file, int line) {}

    /** Reads configuration files, of which a later one overrides an earlier one. */
    ConfigValues(List<Path> files) {
        last = files.get(files.size() - 1);
        files.forEach(this::add);
    }

    /** Prosodylab-Aligner keeps HCopy's options and the sampling rate in a YAML file. */
    private void addYaml(Path file) {
        try {
            JsonNode all = new YAMLMapper().readTree(TextFile.read(file));
            for (Map.Entry<String, JsonNode> option : all.path("HCopy").properties()) {
                String text = option.getValue().asText();
                values.put(option.getKey().toUpperCase(Locale.ROOT), new Value(text, file, 0));
            }
            double rate = all.path("samplerate").asDouble();
            if (rate > 0) {
                values.putIfAbsent("SOURCERATE", new Value(Decimals.plain(1e7 / rate), file, 0));
            }
        } catch (JsonProcessingException wrong) {
            int line = wrong.getLocation() == null ? 0 : wrong.getLocation().getLineNr();
            problems.add(Problem.of("htk.badYaml").at(file, line));
        }
    }

    private void add(Path file) {
        if (Folders.nameOf(file).matches("(?i).*\\.ya?ml")) {
            addYaml(file);
            return;
        }
        List<String> lines = TextFile.lines(file);
        for (int index = 0; index < lines.size(); index++) {
            String line = TextFile.spaced(lines.get(index).replaceFirst("#.*", ""));
            Matcher assignment = ASSIGNMENT.matcher(line);
            if (assignment.matches()) {
                values.put(
                        assignment.group(1).toUpperCase(Locale.ROOT),
                        new Value(assignment.group(2).replaceAll("^[\"']|[\"']$", ""), file, index + 1));
            } else if (!line.isEmpty()) {
                problems.add(Problem.of("htk.notAssignment").at(file, index + 1));
            }
            if (lines.get(index).strip().startsWith("#include")) {
                problems.add(Problem.of("htk.unsupported", "#include").at(file, index + 1));
            }
        }
    }

    boolean has(String key) {
        asked.add(key);
        return values.containsKey(key);
    }

    String text(String key, String fallback) {
        return has(key) ? requireNonNull(values.get(key)).text().toUpperCase(Locale.ROOT) : fallback;
    }

    /**
     * The file that a value names: beside the configuration if it is there, and otherwise, as in HTK, in the working
     * folder.
     */
    Optional<Path> file(String key) {
        return Optional.ofNullable(values.get(key)).map(value -> {
            try {
                Path beside = value.file().resolveSibling(value.text());
                return Files.exists(beside) ? beside : Path.of(value.text());
            } catch (InvalidPathException impossible) {
                throw Problem.of("io.missing").at(value.file(), value.line()).toException();
            }
        });
    }

    double number(String key, double fallback, double min, double max) {
        if (!has(key)) {
            return fallback;
        }
        double value = Decimals.parse(text(key, "")).orElse(Double.NaN);
        if (!(value >= min && value <= max)) {
            report(key, Problem.of("htk.configNumber", key, text(key, ""), Decimals.plain(min), Decimals.plain(max)));
            return fallback;
        }
        return value;
    }

    int integer(String key, int fallback, int min, int max) {
        double value = number(key, fallback, min, max);
        if (value != Math.rint(value)) {
            report(key, Problem.of("htk.configWhole", key, text(key, "")));
        }
        return (int) value;
    }

    /** Refuses a number that has another value than HTK's default. */
    void requireUsual(String key, double usual) {
        if (has(key) && Decimals.parse(text(key, "")).orElse(Double.NaN) != usual) {
            report(key, Problem.of("htk.unsupported", key + " = " + text(key, "")));
        }
    }

    boolean flag(String key, boolean fallback) {
        String text = text(key, fallback ? "T" : "F");
        if (!Set.of("T", "F", "TRUE", "FALSE").contains(text)) {
            report(key, Problem.of("htk.configFlag", key, text));
        }
        return text.startsWith("T");
    }

    void report(String key, Problem problem) {
        Value value = values.get(key);
        problems.add(value == null ? problem.in(last) : problem.at(value.file(), value.line()));
    }

    /**
     * Throws what was collected. Returns a warning for each name that was not asked for and is not among the
     * {@code harmless}.
     */
    List<String> finish(Set<String> harmless) {
        InputException.throwIfAny(problems);
        List<String> warnings = new ArrayList<>();
        values.forEach((key, value) -> {
            if (!asked.contains(key) && !harmless.contains(key)) {
                Problem problem = asked.stream()
                        .filter(known -> new LevenshteinDistance(1).apply(known, key) >= 0)
                        .findFirst()
                        .map(meant -> Problem.of("htk.configTypo", key, meant))
                        .orElse(Problem.of("htk.configOther", key));
                warnings.add(problem.at(value.file(), value.line()).toString());
            }
        });
        return warnings;
    }
}
