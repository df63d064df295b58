package org.phonarbor.corpus;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** Says which encodings were guessed, with words by which the user can tell whether that was right. */
public final class EncodingNotes {

    private static final Pattern WORD = Pattern.compile("[a-zA-Z]{0,12}+\\P{ASCII}[a-zA-Z\\P{ASCII}]{0,15}");
    private static final int FILES_QUOTED = 10;

    private EncodingNotes() {}

    /** One note for the files of each encoding, whose name is its subject. {@code guessed} is null for Unicode. */
    public static List<Finding> of(Set<Path> all, Function<Path, @Nullable Charset> guessed) {
        Map<Charset, List<Path>> byEncoding = new TreeMap<>();
        for (Path file : new TreeSet<>(all)) {
            Charset encoding = guessed.apply(file);
            if (encoding != null) {
                byEncoding.computeIfAbsent(encoding, first -> new ArrayList<>()).add(file);
            }
        }
        List<Finding> notes = new ArrayList<>();
        byEncoding.forEach((encoding, files) -> {
            Set<String> words = new LinkedHashSet<>();
            for (Path file : files.subList(0, Math.min(FILES_QUOTED, files.size()))) {
                WORD.matcher(TextFile.asWritten(file, encoding))
                        .results()
                        .limit(20)
                        .forEach(word -> words.add(word.group()));
            }
            Problem problem =
                    Problem.of("finding.guessedEncoding", encoding.name(), files.size(), Messages.some(words));
            notes.add(new Finding(Finding.Kind.GUESSED_ENCODING, encoding.name(), problem.in(files.get(0))));
        });
        return notes;
    }
}
