package org.phonarbor.project;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** Lets one writer at a time into a project. The system releases the lock of a process that dies. */
public final class ProjectLock {
    /** Closing any channel on a file drops the whole process's lock on it, so a second one is never opened. */
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    private ProjectLock() {}

    public static <T> T holding(Project project, Supplier<T> work) {
        Path file = project.folder().resolve(".lock");
        InputException busy = Problem.of("project.busy").in(project.folder()).toException();
        synchronized (ProjectLock.class) {
            if (!HELD_HERE.add(file)) {
                throw busy;
            }
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (channel.tryLock() == null) {
                throw busy;
            }
            return work.get();
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        } finally {
            HELD_HERE.remove(file);
        }
    }

    /**
     * For a short write of the project file. A long job of this process read that file at its start, so it lets the
     * write through.
     */
    public static synchronized <T> T briefly(Project project, Supplier<T> write) {
        return HELD_HERE.contains(project.folder().resolve(".lock")) ? write.get() : holding(project, write);
    }
}
