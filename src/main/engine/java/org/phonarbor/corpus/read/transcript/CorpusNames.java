package org.phonarbor.corpus.read.transcript;

import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;

/** How a file's path gives its id, its ending and its usual speaker. */
public final class CorpusNames {
    private CorpusNames() {}

    /** The folder that holds the utterance is its speaker. */
    public static String speakerOf(Path folder, String id) {
        return id.contains("/")
                ? id.substring(0, id.lastIndexOf('/'))
                : Folders.nameOf(folder.toAbsolutePath().normalize());
    }

    public static String extensionOf(String name) {
        String plain = withoutGzip(name);
        int dot = plain.lastIndexOf('.');
        return dot > plain.lastIndexOf('/') + 1 ? plain.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    public static String withoutExtension(String name) {
        String extension = extensionOf(name);
        return extension.isEmpty() ? name : name.substring(0, withoutGzip(name).length() - extension.length() - 1);
    }

    /** Any text may be gzipped, and is the same file to us. */
    private static String withoutGzip(String name) {
        return name.endsWith(".gz")
                ? name.replaceFirst("(?i)(\\.(?:txt|lab|[ct]sv|textgrid|eaf|cha|srt|vtt|trs))\\.gz$", "$1")
                : name;
    }

    public static String idOf(Path folder, Path file) {
        return withoutExtension(relativeName(folder, file));
    }

    /** The path within the corpus, with forward slashes and composed accents whatever the file system gives. */
    public static String relativeName(Path folder, Path file) {
        String relative =
                folder.toAbsolutePath().relativize(file.toAbsolutePath()).toString();
        return TextFile.composed(relative.replace(File.separatorChar, '/'));
    }

    public static String extensionOf(Path file) {
        return extensionOf(Folders.nameOf(file));
    }
}
