package org.phonarbor.io;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.function.Function;
import org.phonarbor.message.Problem;

/**
 * Where one result is to go, through an {@link OutputFolder}.
 *
 * @param inputs the files that it must not replace
 * @param confirmed whether the user has agreed to replace what is there
 */
public record OutputFile(Path path, Collection<Path> inputs, boolean confirmed) {
    /** Throws if it may not be written, so that no long job is lost to that. */
    public OutputFile checked() {
        try (OutputFolder output = open()) {
            output.requireFree(Folders.nameOf(path));
        }
        return this;
    }

    public void writeText(CharSequence text) {
        write(draft -> AtomicFile.writeText(draft, text));
    }

    /** Has {@code writer} write a draft of the same name, and moves that into place. */
    public void write(Consumer<Path> writer) {
        writeAndGet(draft -> {
            writer.accept(draft);
            return draft;
        });
    }

    public <T> T writeAndGet(Function<Path, T> writer) {
        try (OutputFolder output = open()) {
            return output.fill(drafts -> writer.apply(drafts.resolve(Folders.nameOf(path))));
        }
    }

    private OutputFolder open() {
        if (Files.isDirectory(path)) {
            throw Problem.of("io.folder").in(path).toException();
        }
        Path folder = requireNonNullElse(path.getParent(), Path.of(""));
        return new OutputFolder(
                folder, inputs, confirmed ? OutputFolder.InTheWay.REPLACE : OutputFolder.InTheWay.REFUSE);
    }
}
