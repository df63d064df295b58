package org.phonarbor.format.htk;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Problem;

/** A master label file whose entries are written out in it: the labels of each utterance, without their times. */
public final class MlfFile {
    private static final String HEADER = "#!MLF!#";

    private MlfFile() {}

    /** The labels by utterance id, which is an entry's pattern without its leading wildcard and its extension. */
    public static Map<String, List<String>> read(Path file) {
        HtkScanner in = open(file, null);
        Map<String, List<String>> entries = new LinkedHashMap<>();
        Map<String, String> shared = new HashMap<>();
        while (!in.atEnd()) {
            String id = in.name().replaceFirst("^\\*+/", "").replaceFirst("\\.[^./]*$", "");
            if (!in.atLineEnd()) {
                throw in.problem(Problem.of("htk.unsupported", in.name()));
            }
            List<String> labels = labelsOf(in, true);
            labels.replaceAll(label -> shared.computeIfAbsent(label, same -> same));
            entries.putIfAbsent(id, labels);
        }
        return entries;
    }

    static HtkScanner open(Path file, @Nullable Charset encoding) {
        HtkScanner in = HtkScanner.ofText(file, encoding);
        if (in.atEnd() || !in.name().equals(HEADER)) {
            throw in.problem(Problem.of("htk.notMlf"));
        }
        return in;
    }

    /** The labels up to a full stop or, in a file of their own, up to its end. Of several alternatives, the first. */
    static List<String> labelsOf(HtkScanner in, boolean upToStop) {
        List<String> labels = new ArrayList<>();
        boolean first = true;
        while (upToStop || !in.atEnd()) {
            boolean bare = in.peek() != '"';
            String label = label(in);
            if (bare && label.equals(".")) {
                break;
            }
            first &= !(bare && label.equals("///"));
            if (first) {
                labels.add(label);
            }
        }
        return labels;
    }

    public static String toText(Map<String, List<String>> labelsById) {
        Map<String, String> files = new LinkedHashMap<>();
        Function<String, String> line = label -> HtkNames.label(label) + "\n";
        labelsById.forEach(
                (id, labels) -> files.put(id, labels.stream().map(line).collect(Collectors.joining())));
        return join(files);
    }

    /** A master label file whose entries are the texts of whole label files. */
    public static String join(Map<String, String> filesById) {
        StringBuilder text = new StringBuilder(HEADER + "\n");
        filesById.forEach(
                (id, labels) -> text.append(patternOf(id)).append(labels).append(".\n"));
        return text.toString();
    }

    /**
     * An id's pattern. One with a folder needs two stars, as HTK compares a single-star pattern with the file name
     * alone.
     */
    private static String patternOf(String id) {
        return HtkNames.quoted((id.contains("/") ? "**/" : "*/") + id.replace("\n", " ") + ".lab") + "\n";
    }

    private static String label(HtkScanner in) {
        String label = in.name();
        for (int time = 0; time < 2 && !in.atLineEnd() && label.chars().allMatch(Character::isDigit); time++) {
            label = in.name();
        }
        in.skipLine();
        return label;
    }
}
