package org.phonarbor.project.corrections;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.project.Project;

/** One table in the {@code corrections} folder. A missing file has no rows. */
record CorrectionTable(Path file, List<String> columns) {
    /** Earlier formats lack this column, and so may a row that was added by hand. */
    static final String PLACE = "place";

    /**
     * Changes are read, made and written in one step, so that two at once do not lose one. A file's lock does the same
     * between processes.
     */
    private static final Object WRITING = new Object();

    static Path folderIn(Path project) {
        return project.resolve(Project.CORRECTIONS);
    }

    static CorrectionTable in(Path project, String name, String... columns) {
        return new CorrectionTable(folderIn(project).resolve(name), List.of(columns));
    }

    List<Table.Row> rows() {
        if (!Files.exists(file)) {
            return List.of();
        }
        Table table = Table.read(
                file, columns.stream().filter(name -> !name.equals(PLACE)).toList());
        InputException.throwIfAny(table.problems());
        return table.rows();
    }

    /** The rows on some lines, for a table that only Phonarbor writes. */
    List<Table.Row> rowsWhere(Predicate<String> wanted) {
        String text = Files.exists(file) ? new String(BinaryFile.read(file), StandardCharsets.UTF_8) : "";
        List<String> lines = Stream.concat(
                        text.lines().limit(1), text.lines().skip(1).filter(wanted))
                .toList();
        return lines.size() < 2
                ? List.of()
                : Table.find(file, lines, header -> header.containsAll(columns))
                        .map(Table::rows)
                        .orElse(List.of());
    }

    /** Removes the rows that match, and appends others. */
    void replace(Predicate<Table.Row> outdated, List<List<String>> added) {
        synchronized (WRITING) {
            Folders.create(requireNonNull(file.getParent()));
            Path lock = file.resolveSibling(".lock");
            try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                channel.lock();
                List<List<String>> all = new ArrayList<>();
                rows().stream()
                        .filter(outdated.negate())
                        .forEach(row -> all.add(columns.stream().map(row::get).toList()));
                all.addAll(added);
                AtomicFile.writeText(file, Table.toText(columns, all));
            } catch (IOException failure) {
                throw Problem.from(failure, lock).toException();
            }
        }
    }
}
