package org.phonarbor.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The lines of a stage's log. A warning also reaches the user at once. */
public final class StageLog {
    private final List<String> lines = new ArrayList<>();
    private final Map<String, String> attachments = new TreeMap<>();
    private final Consumer<String> warnings;

    public StageLog(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    public void add(String line) {
        lines.add(line);
    }

    public void warn(String line) {
        add(line);
        warnings.accept(line);
    }

    /** Goes on from the log of an interrupted run. */
    public void replaceWith(List<String> earlier) {
        lines.clear();
        lines.addAll(earlier);
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    /** Keeps a record of the stage's start that is too long for a line, as a file beside the log. */
    void attach(String name, String text) {
        attachments.put(name, text);
    }

    public Map<String, String> attachments() {
        return Map.copyOf(attachments);
    }
}
