package org.phonarbor.learn;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.UserFolder;
import org.phonarbor.message.InputException;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;
import org.phonarbor.project.Project;

/**
 * The lessons that come with Phonarbor, then a teacher's own.
 *
 * @param problems why some of a teacher's files are not among them
 */
public record Lessons(List<Lesson> all, List<Problem> problems) {
    private static final String FOLDER = "lessons";

    /**
     * The built-in lessons, and those in the folder {@code lessons} of the user and of the project. A lesson replaces
     * an earlier one of its name.
     */
    public static Lessons of(Project project) {
        Map<String, Lesson> lessons = new LinkedHashMap<>();
        List<Problem> problems = new ArrayList<>();
        resource("index.txt")
                .lines()
                .filter(name -> !name.isBlank())
                .map(name -> LessonFile.parse(Path.of(name), resource(name)))
                .forEach(lesson -> lessons.put(lesson.id(), lesson));
        for (Path home : List.of(UserFolder.path(), project.folder())) {
            for (Path file : Folders.list(home.resolve(FOLDER))) {
                try {
                    if (Folders.nameOf(file).matches("[^.].*\\.toml")) {
                        Lesson lesson = LessonFile.parse(file, TextFile.read(file));
                        lessons.put(lesson.id(), lesson);
                    }
                } catch (InputException unusable) {
                    problems.add(unusable.first());
                }
            }
        }
        return new Lessons(List.copyOf(lessons.values()), List.copyOf(problems));
    }

    public Lesson require(String id) {
        List<String> ids = all.stream().map(Lesson::id).toList();
        return all.stream()
                .filter(lesson -> lesson.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> Problem.of("learn.unknownName", id, NearMatch.hint(id, ids), String.join(", ", ids))
                        .toException());
    }

    private static String resource(String name) {
        try (InputStream in =
                requireNonNull(Lessons.class.getResourceAsStream("/org/phonarbor/" + FOLDER + "/" + name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unexpected) {
            throw new UncheckedIOException(unexpected);
        }
    }
}
