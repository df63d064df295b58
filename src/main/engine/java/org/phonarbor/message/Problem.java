package org.phonarbor.message;

import static java.util.Objects.requireNonNullElse;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with the input: where it is, why, and what to do.
 *
 * @param line counted from 1, or 0 when the problem concerns the whole file
 * @param key that of its message, which is the same in every language; empty if it has none
 */
public record Problem(@Nullable Path file, int line, String cause, String remedy, String key) {

    public Problem(@Nullable Path file, int line, String cause, String remedy) {
        this(file, line, cause, remedy, "");
    }

    /** Takes the cause from the message {@code key} and the remedy from {@code key.remedy}. */
    public static Problem of(String key, Object... arguments) {
        return new Problem(null, 0, Messages.get(key, arguments), Messages.get(key + ".remedy", arguments), key);
    }

    /** Explains a failed read or write in the user's terms. */
    public static Problem from(IOException failure, Path file) {
        Path place = failure instanceof FileSystemException named && named.getFile() != null
                ? Path.of(named.getFile())
                : file;
        if (failure instanceof NoSuchFileException
                || (!Files.exists(place) && failure instanceof FileNotFoundException)) {
            return of("io.missing").in(place);
        }
        if (failure instanceof AccessDeniedException) {
            return of("io.denied").in(place);
        }
        if (failure instanceof FileAlreadyExistsException) {
            return of("io.inTheWay").in(place);
        }
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return of("io.failed", requireNonNullElse(reason, failure.getClass().getSimpleName()))
                .in(place);
    }

    public boolean is(String wanted) {
        return wanted.equals(key);
    }

    public Problem in(@Nullable Path where) {
        return at(where, 0);
    }

    public Problem at(@Nullable Path where, int lineNumber) {
        return new Problem(where, lineNumber, cause, remedy, key);
    }

    /** {@code file:line}, or as much of that as is known. */
    public String place() {
        if (file == null) {
            return "";
        }
        return line > 0 ? file + ":" + line : file.toString();
    }

    public InputException toException() {
        return new InputException(List.of(this));
    }

    @Override
    public String toString() {
        return (file == null ? "" : place() + ": ") + cause + " " + remedy;
    }
}
