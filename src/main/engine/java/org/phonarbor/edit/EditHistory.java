package org.phonarbor.edit;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.io.Checksums;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Problem;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectFile;
import org.phonarbor.project.ProjectLock;

/**
 * Undo and redo for a project. A step is the contents of the {@link EditedFiles} before and after an edit, so no kind
 * of edit needs an inverse of its own. The steps are kept in the cache, and outlast the process. Any thread may use it,
 * and other processes may edit the project meanwhile.
 */
public final class EditHistory {
    private static final int MAX_STEPS = 1000;
    private static final long MAX_BYTES = 200_000_000;
    private static final long UNREAD = -1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Project project;
    private final Path journal;
    private final EditedFiles files;
    private final List<Step> steps = new ArrayList<>();
    /** How many of the steps are in force. The others were undone. */
    private int done;

    /** The checksum of the journal as it was last read or written here. */
    private long seen = UNREAD;

    private boolean changedElsewhere;

    /**
     * What an edit is known by.
     *
     * @param key of its name among the texts
     * @param utterance the id of the utterance that it concerns, or empty
     * @param ofInputs whether the project must be read again after it
     */
    public record Label(String key, String utterance, boolean ofInputs) {}

    /** Both maps have the same paths. */
    record Step(Label label, Map<String, String> before, Map<String, String> after) {
        boolean isUndoneIn(Map<String, String> state) {
            return before.keySet().stream()
                    .allMatch(path -> contentOf(path, before).equals(contentOf(path, state)));
        }
    }

    /** @param begun an edit that was under way, with every file as it was before */
    record Journal(List<Step> steps, int done, @Nullable Step begun) {}

    public EditHistory(Project project) {
        this.project = project;
        journal = project.cache().folder().resolve("history/steps");
        files = new EditedFiles(project, journal.resolveSibling("contents"));
    }

    /** Makes an edit. It becomes a step if it changes a file, even if it then fails or the process is killed. */
    public <T> T record(Label label, Supplier<T> edit) {
        return locked(() -> {
            Step begun = new Step(label, files.read(), Map.of());
            store(begun);
            try {
                return edit.get();
            } finally {
                complete(begun);
            }
        });
    }

    /** Whether another process has edited the project since this was last asked. */
    public boolean catchUp() {
        return locked(() -> {
            boolean changed = changedElsewhere;
            changedElsewhere = false;
            return changed;
        });
    }

    public Optional<Label> nextToUndo() {
        return locked(() -> labelAt(done - 1));
    }

    public Optional<Label> nextToRedo() {
        return locked(() -> labelAt(done));
    }

    /** Returns what was undone; nothing if there was no step. */
    public Optional<Label> undo() {
        return locked(() -> labelAt(done - 1).map(label -> reverse(true)));
    }

    public Optional<Label> redo() {
        return locked(() -> labelAt(done).map(label -> reverse(false)));
    }

    private Optional<Label> labelAt(int index) {
        return index >= 0 && index < steps.size() ? Optional.of(steps.get(index).label) : Optional.empty();
    }

    /** Runs with the journal as it is on the disk, and keeps other processes from it meanwhile. */
    private <T> T locked(Supplier<T> work) {
        Path lock = journal.resolveSibling("lock");
        synchronized (EditHistory.class) {
            Path folder = Folders.holding(lock);
            if (!(folder.toFile().isDirectory() || folder.toFile().mkdirs()) || !Files.isWritable(folder)) {
                // Nobody can edit this project, so there is nothing to undo.
                return work.get();
            }
            try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                channel.lock();
                readJournal();
                return work.get();
            } catch (IOException failure) {
                throw Problem.from(failure, lock).toException();
            }
        }
    }

    /**
     * A step whose files something else has changed since is dropped, because taking it back would destroy that change.
     */
    private Label reverse(boolean back) {
        int index = back ? done - 1 : done;
        Step step = steps.get(index);
        Map<String, String> wanted = back ? step.before : step.after;
        Map<String, String> now = files.read();
        // A file may be in either state, if the process was killed while it reversed this step.
        Optional<String> lost = wanted.entrySet().stream()
                .filter(file -> !files.has(file.getValue())
                        || Stream.of(step.before, step.after)
                                .noneMatch(
                                        state -> contentOf(file.getKey(), state).equals(contentOf(file.getKey(), now))))
                .map(Map.Entry::getKey)
                .findFirst();
        if (lost.isPresent()) {
            steps.remove(index);
            done = index;
            store(null);
            throw Problem.of("project.changedOutside")
                    .in(project.folder().resolve(lost.get()))
                    .toException();
        }
        Supplier<Integer> restore = () -> {
            wanted.forEach(files::restore);
            return back ? index : index + 1;
        };
        // A step that is half reversed counts as in force, so that Undo can finish it.
        done = index + 1;
        store(null);
        done = wanted.containsKey(ProjectFile.NAME) ? ProjectLock.briefly(project, restore) : restore.get();
        store(null);
        return step.label;
    }

    private void complete(Step begun) {
        Map<String, String> now = files.read();
        Set<String> changed = Stream.concat(begun.before.keySet().stream(), now.keySet().stream())
                .filter(path -> !contentOf(path, begun.before).equals(contentOf(path, now)))
                .collect(Collectors.toSet());
        UnaryOperator<Map<String, String>> part =
                all -> changed.stream().collect(Collectors.toMap(path -> path, path -> contentOf(path, all)));
        List<Step> all = steps;
        if (!changed.isEmpty()) {
            // A kill may have left a step counted as in force whose files are all as they were before it.
            if (done > 0 && all.get(done - 1).isUndoneIn(begun.before)) {
                done--;
            }
            all.subList(done, all.size()).clear();
            all.add(new Step(begun.label, part.apply(begun.before), part.apply(now)));
            while (all.size() > MAX_STEPS
                    || (all.size() > 1
                            && contents().stream().mapToLong(files::sizeOf).sum() > MAX_BYTES)) {
                all.remove(0);
            }
            done = all.size();
        }
        store(null);
        files.keepOnly(contents());
    }

    private Set<String> contents() {
        return steps.stream()
                .flatMap(step -> Stream.concat(step.before.values().stream(), step.after.values().stream()))
                .collect(Collectors.toSet());
    }

    private static String contentOf(String path, Map<String, String> state) {
        return state.getOrDefault(path, EditedFiles.MISSING);
    }

    private void readJournal() {
        long now = stampOfJournal();
        if (now != seen) {
            changedElsewhere |= seen != UNREAD;
            seen = now;
            Journal stored = CheckedBytes.read(journal, in -> JSON.readValue(in.readAllBytes(), Journal.class))
                    .orElse(new Journal(List.of(), 0, null));
            steps.clear();
            steps.addAll(stored.steps);
            done = stored.done;
            Optional.ofNullable(stored.begun).ifPresent(this::complete);
        }
    }

    private long stampOfJournal() {
        return Files.isRegularFile(journal) ? Checksums.of(journal) : 0;
    }

    private void store(@Nullable Step begun) {
        CheckedBytes.write(journal, out -> out.write(JSON.writeValueAsBytes(new Journal(steps, done, begun))));
        seen = stampOfJournal();
    }
}
