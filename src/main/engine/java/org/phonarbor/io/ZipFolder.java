package org.phonarbor.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.phonarbor.message.Problem;

/** Unpacks a zip file, so that it can be read as the folder that it was made from. */
public final class ZipFolder {
    private static final int MAX_ENTRIES = 10_000;

    private ZipFolder() {}

    /**
     * For a zip file, its content in a folder under {@code cache}, without the one folder that may hold it all. Any
     * other path is returned as it is.
     */
    public static Path resolve(Path path, Path cache) {
        return resolve(path, cache, Limits.fileBytes());
    }

    static Path resolve(Path path, Path cache, int limit) {
        if (!isZip(path)) {
            return path;
        }
        String name = "zip-" + path.toFile().length() + "-" + Long.toHexString(Checksums.of(path));
        Path folder = cache.toAbsolutePath().normalize().resolve(name);
        Map<Path, byte[]> files = filesOf(path, folder, limit);
        if (files.isEmpty() || files.containsKey(folder)) {
            throw Problem.of("io.badZip").in(path).toException();
        }
        files.forEach((file, bytes) -> {
            if (!Files.isRegularFile(file) || !Arrays.equals(BinaryFile.read(file), bytes)) {
                AtomicFile.writeCache(file, out -> out.write(bytes));
            }
        });
        return Folders.commonTo(List.copyOf(files.keySet()));
    }

    static boolean isZip(Path file) {
        return Files.isRegularFile(file) && Arrays.equals(BinaryFile.head(file, 4), new byte[] {'P', 'K', 3, 4});
    }

    /** A part of an Office file, which is XML in UTF-8. */
    static String textOf(ZipFile zip, ZipEntry part, Path file) throws IOException {
        try (InputStream in = zip.getInputStream(part)) {
            byte[] bytes = in.readNBytes(Limits.textBytes() + 1);
            if (bytes.length > Limits.textBytes()) {
                throw BinaryFile.tooLarge(file, Limits.textBytes());
            }
            return new String(bytes, StandardCharsets.UTF_8).replace("\ufeff", "");
        }
    }

    /** Everything is read and checked before anything is written. */
    private static Map<Path, byte[]> filesOf(Path path, Path folder, int limit) {
        Map<Path, byte[]> files = new LinkedHashMap<>();
        int room = limit;
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path file = folder.resolve(entry.getName().replace('\\', '/')).normalize();
                if (!file.startsWith(folder)) {
                    throw Problem.of("io.zipOutside", entry.getName()).in(path).toException();
                }
                if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        byte[] bytes = in.readNBytes(room + 1);
                        room -= bytes.length;
                        files.put(file, bytes);
                    }
                }
                if (room < 0 || files.size() > MAX_ENTRIES) {
                    throw Problem.of("io.zipTooLarge", limit >> 20, MAX_ENTRIES)
                            .in(path)
                            .toException();
                }
            }
        } catch (IOException | InvalidPathException damaged) {
            throw Problem.of("io.badZip").in(path).toException();
        }
        return files;
    }
}
