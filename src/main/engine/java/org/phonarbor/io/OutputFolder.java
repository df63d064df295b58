package org.phonarbor.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * The one way out for results. They are written as drafts, and moved into place together once none of them is found to
 * replace an input, or a file that is not as Phonarbor wrote it.
 */
public final class OutputFolder implements AutoCloseable {
    private static final String DRAFT = ".phonarbor-draft-";
    private static final Pattern DRAFT_NAME = Pattern.compile(Pattern.quote(DRAFT) + "(\\d{1,15})-\\d+");
    private static final AtomicInteger DRAFTS = new AtomicInteger();

    private final Path folder;
    private final Collection<Path> inputs;
    private final InTheWay rule;
    private final WrittenList written;
    private final Path drafts;

    /** Each draft by the name that it is to have. */
    private final Map<String, Path> waiting = new LinkedHashMap<>();

    private final Set<String> toCopy = new HashSet<>();
    private final List<Runnable> steps = new ArrayList<>();
    private final List<Path> copies = new ArrayList<>();
    private @Nullable Set<Path> realInputs;

    /** What becomes of a file that is in the way, and is not as Phonarbor wrote it. */
    public enum InTheWay {
        REFUSE,

        /** A result that the user has edited is copied before it is replaced. Any other file is refused. */
        COPY_EDITED,
        COPY,
        REPLACE
    }

    /** @param inputs the files that must not be replaced under any rule */
    public OutputFolder(Path folder, Collection<Path> inputs, InTheWay rule) {
        this.folder = folder;
        this.inputs = inputs;
        this.rule = rule;
        written = new WrittenList(folder);
        drafts = folder.resolve(DRAFT + ProcessHandle.current().pid() + "-" + DRAFTS.incrementAndGet());
    }

    /** For asking what a folder holds. */
    public static OutputFolder at(Path folder) {
        return new OutputFolder(folder, List.of(), InTheWay.REFUSE);
    }

    /** Has {@code writer} fill an empty folder, moves all that it wrote into {@code folder}, and returns its result. */
    public static <T> T fill(Path folder, Collection<Path> inputs, Function<Path, T> writer) {
        try (OutputFolder output = new OutputFolder(folder, inputs, InTheWay.REFUSE)) {
            return output.fill(writer);
        }
    }

    public <T> T fill(Function<Path, T> writer) {
        T result = named(() -> writer.apply(startDrafts()));
        gather(drafts, "");
        commit();
        return result;
    }

    /** Whether there is a file of a name that is not as it was written. */
    public boolean isChanged(String name) {
        Path file = FileNames.in(folder, name);
        return Files.isRegularFile(file) && !written.has(name, WrittenList.checksumOf(file));
    }

    /** Whether a file of that name was ever written here. */
    public boolean wasWritten(String name) {
        return written.has(name);
    }

    /**
     * Writes the draft of a file. It does not wait for the disk, as a folder may have thousands that can all be made
     * again.
     */
    public void draft(String name, AtomicFile.Content content) {
        Path draft = named(this::startDrafts).resolve(Integer.toString(waiting.size()));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
            content.writeTo(out);
        } catch (IOException failure) {
            throw Problem.from(failure, draft).in(FileNames.in(folder, name)).toException();
        }
        waiting.put(name, draft);
    }

    /** Has a file copied before it is replaced, even if it is as it was written. */
    public void keepCopyOf(String name) {
        toCopy.add(name);
    }

    /** Runs a step once the drafts have passed the check, and before any is in place. */
    public void beforeMoving(Runnable step) {
        steps.add(step);
    }

    /** Throws if a file of that name may not be written, so that a caller can find out before its work. */
    public void requireFree(String name) {
        check(name, "");
    }

    /** Moves the drafts into place, or none if one may not be. */
    public void commit() {
        Map<String, String> checksums = new LinkedHashMap<>();
        waiting.forEach((name, draft) -> checksums.put(name, WrittenList.checksumOf(draft)));
        checksums.forEach(this::check);
        steps.forEach(Runnable::run);
        written.add(checksums);
        waiting.forEach((name, draft) -> {
            Path file = FileNames.in(folder, name);
            if (toCopy.contains(name) && Files.isRegularFile(file)) {
                copies.add(copyOf(file));
            }
            Folders.create(Folders.holding(file));
            Folders.rename(draft, file);
        });
        waiting.clear();
    }

    /**
     * Removes a result of an earlier run, together with the commit. Throws if it is an input, or is not as it was
     * written.
     */
    public void remove(String name) {
        requireFree(name);
        beforeMoving(() -> Folders.discard(FileNames.in(folder, name)));
    }

    /** Says which files were copied, if any. */
    public Optional<Problem> remark() {
        String names = Messages.some(copies.stream().map(Folders::nameOf).toList());
        Problem remark = Problem.of("align.keptCopies", copies.size(), names).in(folder);
        return copies.isEmpty() ? Optional.empty() : Optional.of(remark);
    }

    @Override
    public void close() {
        Folders.discard(drafts);
    }

    /** A file that is empty, or has the new bytes already, loses nothing. */
    private void check(String name, String checksum) {
        Path file = FileNames.in(folder, name);
        if (!Files.exists(file)) {
            return;
        }
        if (Files.isDirectory(file)) {
            throw Problem.of("io.folder").in(file).toException();
        }
        if (isInput(file)) {
            throw Problem.of("io.intoInput").in(file).toException();
        }
        String present = Files.isRegularFile(file) ? WrittenList.checksumOf(file) : "a device";
        if (written.has(name, present)
                || present.equals(checksum)
                || present.startsWith("0:")
                || rule == InTheWay.REPLACE) {
            return;
        }
        if (rule == InTheWay.REFUSE || (rule == InTheWay.COPY_EDITED && !written.has(name))) {
            throw Problem.of(written.has(name) ? "io.edited" : "io.notOurs")
                    .in(file)
                    .toException();
        }
        toCopy.add(name);
    }

    /** Following links takes time, so the inputs are looked at only once a file is in the way. */
    private boolean isInput(Path file) {
        if (realInputs == null) {
            realInputs = new HashSet<>(inputs).stream().map(Folders::real).collect(Collectors.toSet());
        }
        return realInputs.contains(Folders.real(file));
    }

    /** The first draft also clears away those of a run that was killed. */
    private Path startDrafts() {
        if (!Files.isDirectory(drafts)) {
            Folders.create(folder);
            Folders.create(drafts);
            for (Path entry : Folders.list(folder)) {
                Matcher left = DRAFT_NAME.matcher(Folders.nameOf(entry));
                if (left.matches()
                        && ProcessHandle.of(Long.parseLong(left.group(1))).isEmpty()) {
                    Folders.discard(entry);
                }
            }
        }
        return drafts;
    }

    private void gather(Path within, String prefix) {
        for (Path entry : Folders.list(within)) {
            if (Files.isDirectory(entry)) {
                gather(entry, prefix + Folders.nameOf(entry) + "/");
            } else {
                waiting.put(prefix + Folders.nameOf(entry), entry);
            }
        }
    }

    /** The user has never seen the drafts, so a problem with one names the file that it is for. */
    private <T> T named(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException failure) {
            Path hidden = drafts.toAbsolutePath();
            throw new InputException(failure.problems().stream()
                    .map(problem -> {
                        Path file =
                                problem.file() == null ? null : problem.file().toAbsolutePath();
                        return file != null && file.startsWith(hidden)
                                ? problem.at(folder.resolve(hidden.relativize(file)), problem.line())
                                : problem;
                    })
                    .toList());
        }
    }

    /** The ending keeps a copy out of the way of scripts, and from being taken for a transcript or a reference. */
    private static Path copyOf(Path file) {
        Path copy = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> file.resolveSibling(Folders.nameOf(file) + "." + n + ".bak"))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        AtomicFile.write(copy, out -> Files.copy(file, out));
        return copy;
    }
}
