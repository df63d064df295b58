package org.phonarbor.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Renames a file in one step. Windows refuses while a virus scanner or an indexer has it open, so there it tries again.
 */
final class Renaming {
    /** The pauses double from a millisecond, so these take eight seconds in all. */
    private static final int ATTEMPTS = File.separatorChar == '\\' ? 14 : 1;

    private Renaming() {}

    @FunctionalInterface
    interface Attempt {
        void run() throws IOException;
    }

    static void move(Path from, Path to) throws IOException {
        patiently(ATTEMPTS, () -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
    }

    static void patiently(int attempts, Attempt attempt) throws IOException {
        for (int tried = 1; ; tried++) {
            try {
                attempt.run();
                return;
            } catch (FileSystemException refused) {
                if (tried == attempts
                        || refused instanceof NoSuchFileException
                        || refused instanceof AtomicMoveNotSupportedException) {
                    throw refused;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1L << (tried - 1)));
            }
        }
    }
}
