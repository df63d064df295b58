package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Problem;

/**
 * Undo and redo for a project. Every edit is a change to the project file or to a file of {@code corrections}, so a
 * step is those files' bytes before and after, and no kind of edit needs an inverse of its own. Any thread may use it.
 *
 * @param <L> what the caller knows a step by
 */
@API(status = API.Status.INTERNAL)
public final class EditHistory<L> {
    private static final int MAX_STEPS = 1000;
    private static final long CLOCK_STEP_MS = 2000;

    private final Project project;
    private final Deque<Step<L>> done = new ArrayDeque<>();
    private final Deque<Step<L>> undone = new ArrayDeque<>();

    /** The files as they were last read, so that only those that have changed are read again. */
    private Map<Path, Content> known = Map.of();

    private record Stamp(
            FileTime modified, long size, @Nullable Object identity) {}

    private record Content(Stamp stamp, long readAt, ByteBuffer bytes) {}

    /** A file that is in only one of the two maps did not exist in the other. */
    private record Step<L>(L label, Map<Path, ByteBuffer> before, Map<Path, ByteBuffer> after) {}

    public EditHistory(Project project) {
        this.project = project;
    }

    /** Makes an edit. It becomes a step if it changes a file, even if it then fails. */
    public synchronized <T> T record(L label, Supplier<T> edit) {
        Map<Path, ByteBuffer> before = read();
        try {
            return edit.get();
        } finally {
            Map<Path, ByteBuffer> after = read();
            Set<Path> same = before.keySet().stream()
                    .filter(file -> Objects.equals(before.get(file), after.get(file)))
                    .collect(Collectors.toSet());
            before.keySet().removeAll(same);
            after.keySet().removeAll(same);
            if (!before.isEmpty() || !after.isEmpty()) {
                undone.clear();
                done.push(new Step<>(label, before, after));
                if (done.size() > MAX_STEPS) {
                    done.removeLast();
                }
            }
        }
    }

    public synchronized Optional<L> nextToUndo() {
        return Optional.ofNullable(done.peek()).map(Step::label);
    }

    public synchronized Optional<L> nextToRedo() {
        return Optional.ofNullable(undone.peek()).map(Step::label);
    }

    /** Returns what was undone; nothing if there was no step. */
    public synchronized Optional<L> undo() {
        return reverse(done, undone);
    }

    public synchronized Optional<L> redo() {
        return reverse(undone, done);
    }

    /**
     * A step whose files something else has changed since is dropped, because taking it back would destroy that change.
     */
    private Optional<L> reverse(Deque<Step<L>> from, Deque<Step<L>> to) {
        Step<L> step = from.peek();
        if (step == null) {
            return Optional.empty();
        }
        Map<Path, ByteBuffer> now = read();
        Set<Path> files = new TreeSet<>(step.before.keySet());
        files.addAll(step.after.keySet());
        for (Path file : files) {
            if (!Objects.equals(now.get(file), step.after.get(file))) {
                from.pop();
                throw Problem.of("project.changedOutside").in(file).toException();
            }
        }
        Supplier<Step<L>> restore = () -> {
            files.forEach(file -> restore(file, step.before.get(file)));
            return new Step<>(step.label, step.after, step.before);
        };
        to.push(files.contains(project.file()) ? ProjectLock.holding(project, restore) : restore.get());
        return Optional.of(from.pop().label);
    }

    private static void restore(Path file, @Nullable ByteBuffer bytes) {
        if (bytes != null) {
            AtomicFile.write(file, out -> Channels.newChannel(out).write(bytes.duplicate()));
        } else if (!Folders.discard(file)) {
            throw Problem.of("io.denied").in(file).toException();
        }
    }

    private Map<Path, ByteBuffer> read() {
        Map<Path, Content> found = new HashMap<>();
        gather(project.file(), found);
        gather(project.folder().resolve("corrections"), found);
        known = found;
        return found.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, file -> file.getValue().bytes));
    }

    /** Names that start with a dot are locks, and files that are still being written. */
    private void gather(Path path, Map<Path, Content> found) {
        if (Files.isDirectory(path)) {
            Folders.list(path).stream()
                    .filter(entry -> !Folders.nameOf(entry).startsWith("."))
                    .forEach(entry -> gather(entry, found));
        } else if (Files.isRegularFile(path)) {
            try {
                BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
                Stamp stamp = new Stamp(attributes.lastModifiedTime(), attributes.size(), attributes.fileKey());
                Content earlier = known.get(path);
                // A clock may be too coarse to tell two writes in a row apart, so a recent file is always read.
                boolean settled = earlier != null
                        && earlier.stamp.equals(stamp)
                        && earlier.readAt > stamp.modified.toMillis() + CLOCK_STEP_MS;
                found.put(
                        path,
                        settled
                                ? requireNonNull(earlier)
                                : new Content(
                                        stamp, System.currentTimeMillis(), ByteBuffer.wrap(BinaryFile.read(path))));
            } catch (IOException failure) {
                throw Problem.from(failure, path).toException();
            }
        }
    }
}
