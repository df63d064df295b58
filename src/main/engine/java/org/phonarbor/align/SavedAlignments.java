package org.phonarbor.align;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.io.AtomicFile;

/**
 * The hidden record of the alignments that were saved into a folder. It is written before the files, and keeps those of
 * earlier runs. It also keeps each file's last few versions, since an editor may save one over a later one.
 */
public final class SavedAlignments {
    private static final String FILE = ".phonarbor-alignments";
    private static final int VERSIONS_KEPT = 3;

    private final Path folder;

    /** By file name, the latest first. */
    private final SortedMap<String, List<byte[]>> versions = new TreeMap<>();

    private @Nullable Map<String, SavedFile> listed;

    public SavedAlignments(Path folder) {
        this.folder = folder;
        CheckedBytes.read(folder.resolve(FILE), in -> {
            while (in.available() > 0) {
                versions.computeIfAbsent(in.readUTF(), first -> new ArrayList<>())
                        .add(in.readNBytes(in.readInt()));
            }
            return versions;
        });
    }

    public Set<String> names() {
        return versions.keySet();
    }

    /** The latest first. For a folder that has no record of the file, its {@code segments.csv} stands in. */
    public List<SavedFile> versionsOf(String name) {
        if (versions.containsKey(name)) {
            return versions.get(name).stream().map(SavedFile::of).toList();
        }
        if (listed == null) {
            listed = SegmentsTable.read(folder.resolve(AlignmentFiles.SEGMENTS));
        }
        return Stream.ofNullable(listed.get(name.substring(0, name.lastIndexOf('.'))))
                .toList();
    }

    /** Whether the last file of a name was written with tiers that the user had added. */
    boolean hasAddedTiers(String name) {
        return versions.containsKey(name) && versions.get(name).stream().anyMatch(SavedFile::hasAdded);
    }

    void add(String name, SavedFile saved) {
        byte[] bytes = saved.toBytes();
        List<byte[]> all = versions.computeIfAbsent(name, first -> new ArrayList<>());
        all.removeIf(earlier -> Arrays.equals(earlier, bytes));
        all.add(0, bytes);
        all.subList(Math.min(all.size(), VERSIONS_KEPT), all.size()).clear();
    }

    void store() {
        AtomicFile.write(folder.resolve(FILE), CheckedBytes.withChecksum(out -> {
            for (Map.Entry<String, List<byte[]>> file : versions.entrySet()) {
                for (byte[] version : file.getValue()) {
                    out.writeUTF(file.getKey());
                    out.writeInt(version.length);
                    out.write(version);
                }
            }
        }));
    }
}
