package org.phonarbor.project.settings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.io.Folders;
import org.phonarbor.io.UserFolder;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectFile;

/** The sample projects, which travel with the program and are opened as copies. */
public enum Sample {
    ENGLISH_PROMPTS,
    JAPANESE_SYNTHETIC;

    public static Sample named(String name) {
        return NearMatch.choose(List.of(values()), name, "project.unknownSample");
    }

    public String title() {
        return Messages.get(Messages.keyOf("project.sample", this));
    }

    public String description() {
        return Messages.get(Messages.keyOf("project.sample", this) + ".about");
    }

    /** The user's own copy, which is made the first time. */
    public Project openOwnCopy(Progress progress) {
        Path folder = UserFolder.path().resolve(toString());
        return Project.existsAt(folder) ? Project.open(folder) : copyTo(folder, progress);
    }

    /** Copies the sample into a new or empty folder. The project appears whole or not at all. */
    public Project copyTo(Path folder, Progress progress) {
        Project.requireRoomAt(folder);
        if (!Folders.list(folder).isEmpty()) {
            throw Problem.of("project.notEmpty").in(folder).toException();
        }
        progress.describe(Messages.get("project.copyingSample"));
        Folders.create(folder);
        boolean complete = false;
        try {
            copyFiles(folder, progress);
            complete = true;
        } catch (IOException failure) {
            throw Problem.from(failure, folder).toException();
        } finally {
            if (!complete) {
                Folders.list(folder).forEach(Folders::discard);
            }
        }
        return Project.open(folder);
    }

    private void copyFiles(Path folder, Progress progress) throws IOException {
        String resource = "/org/phonarbor/samples/" + this;
        URI marker = URI.create(Optional.ofNullable(Sample.class.getResource(resource + "/" + ProjectFile.NAME))
                .orElseThrow(() -> Problem.of("project.notInEngine").toException())
                .toExternalForm());
        if (marker.getScheme().equals("file")) {
            copyTree(requireNonNull(Path.of(marker).getParent()), folder, progress);
            return;
        }
        String inside = marker.getRawSchemeSpecificPart();
        try (FileSystem jar =
                FileSystems.newFileSystem(Path.of(URI.create(inside.substring(0, inside.lastIndexOf("!/")))))) {
            copyTree(jar.getPath(resource), folder, progress);
        }
    }

    private static void copyTree(Path source, Path folder, Progress progress) throws IOException {
        List<Path> files;
        try (Stream<Path> tree = Files.walk(source)) {
            // The project file goes last, since it is what makes the folder a project.
            files = tree.filter(Files::isRegularFile)
                    .sorted(Comparator.comparing(file -> file.endsWith(ProjectFile.NAME)))
                    .toList();
        }
        for (int i = 0; i < files.size(); i++) {
            progress.checkCancelled();
            Path target = folder.resolve(source.relativize(files.get(i)).toString());
            Folders.create(requireNonNull(target.getParent()));
            try (InputStream in = Files.newInputStream(files.get(i))) {
                Files.copy(in, target);
            }
            progress.report((i + 1.0) / files.size());
        }
    }

    @Override
    public String toString() {
        return Messages.idOf(this);
    }
}
