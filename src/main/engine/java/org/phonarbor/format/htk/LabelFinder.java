package org.phonarbor.format.htk;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Question;
import org.phonarbor.message.Problem;

/** Finds a data file's labels as HTK does: through the patterns of a master label file, or else beside the file. */
public final class LabelFinder {
    private final Path base;
    private final @Nullable Charset encoding;
    private final List<Entry> general = new ArrayList<>();

    /** The entries whose pattern ends in a plain file name, by that name, so that a look-up need not try them all. */
    private final Map<String, List<Entry>> byName = new HashMap<>();

    /** An utterance's labels, and where they are written. */
    public record Found(List<String> labels, Path file, int line) {}

    /**
     * Either the labels themselves, or a folder to look in: for {@code ->} by name, for {@code =>} by any tail of the
     * path.
     */
    private record Entry(
            int order, String pattern, @Nullable Found inline, String folder, boolean byTail) {}

    /**
     * Reads a master label file, if there is one. Relative folders are resolved against {@code base}.
     *
     * @param encoding that of labels that are not Unicode; null to guess it
     */
    public LabelFinder(@Nullable Path master, Path base, @Nullable Charset encoding) {
        this.encoding = encoding;
        this.base = base;
        if (master != null) {
            HtkScanner in = MlfFile.open(master, encoding);
            for (int order = 0; !in.atEnd(); order++) {
                Entry entry = entryOf(in, master, order);
                String name = entry.pattern.substring(entry.pattern.lastIndexOf('/') + 1);
                (name.matches(".*[*?].*") ? general : byName.computeIfAbsent(name, first -> new ArrayList<>()))
                        .add(entry);
            }
        }
    }

    /** The labels of a file, named as its script names it. The first entry that has them wins. */
    public Optional<Found> find(String dataFile) {
        String path = dataFile.replace('\\', '/').replaceFirst("(\\.[^./]*)?$", ".lab");
        List<String> parts = List.of(path.split("/", -1));
        List<Entry> entries = new ArrayList<>(general);
        entries.addAll(byName.getOrDefault(parts.get(parts.size() - 1), List.of()));
        entries.sort(Comparator.comparingInt(Entry::order));
        // HTK matches only the whole path. Its tail is tried next, as people mean that by "*/spk/u.lab" and "/spk/*".
        return first(entries, pattern -> Question.matchesPattern(pattern, path), parts)
                .or(() -> first(entries, pattern -> Question.matchesPattern("*" + pattern, "/" + path), parts))
                .or(() -> read(base.resolve(path)));
    }

    private Optional<Found> first(List<Entry> entries, Predicate<String> matches, List<String> parts) {
        return entries.stream()
                .filter(entry -> matches.test(entry.pattern))
                .flatMap(entry -> follow(entry, parts).stream())
                .findFirst();
    }

    private Optional<Found> follow(Entry entry, List<String> parts) {
        if (entry.inline != null) {
            return Optional.of(entry.inline);
        }
        return IntStream.rangeClosed(1, entry.byTail ? parts.size() : 1)
                .mapToObj(count -> base.resolve(
                        entry.folder + "/" + String.join("/", parts.subList(parts.size() - count, parts.size()))))
                .filter(Files::isRegularFile)
                .findFirst()
                .flatMap(this::read);
    }

    private Optional<Found> read(Path named) {
        Path file = Folders.asOnDisk(named);
        return Files.isRegularFile(file)
                ? Optional.of(new Found(MlfFile.labelsOf(HtkScanner.ofText(file, encoding), false), file, 0))
                : Optional.empty();
    }

    private static Entry entryOf(HtkScanner in, Path master, int order) {
        String pattern = in.name();
        int line = in.line();
        if (in.atLineEnd()) {
            return new Entry(order, pattern, new Found(MlfFile.labelsOf(in, true), master, line), "", false);
        }
        String arrow = in.name("\"");
        if (!arrow.equals("->") && !arrow.equals("=>")) {
            throw in.problem(Problem.of("htk.unexpected", "->", arrow));
        }
        return new Entry(order, pattern, null, in.name(), arrow.equals("=>"));
    }
}
