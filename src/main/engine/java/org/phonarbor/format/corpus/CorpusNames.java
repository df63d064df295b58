package org.phonarbor.format.corpus;

import java.io.File;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import org.phonarbor.io.Folders;

/** How a file's path gives its id, its ending and its usual speaker. */
final class CorpusNames {
    private CorpusNames() {}

    /** The folder that holds the utterance is its speaker. */
    static String speakerOf(Path folder, String id) {
        return id.contains("/")
                ? id.substring(0, id.lastIndexOf('/'))
                : Folders.nameOf(folder.toAbsolutePath().normalize());
    }

    static String extensionOf(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') + 1 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    static String withoutExtension(String name) {
        String extension = extensionOf(name);
        return extension.isEmpty() ? name : name.substring(0, name.length() - extension.length() - 1);
    }

    static String idOf(Path folder, Path file) {
        return withoutExtension(relativeName(folder, file));
    }

    /** The path within the corpus, with forward slashes and composed accents whatever the file system gives. */
    static String relativeName(Path folder, Path file) {
        String relative =
                folder.toAbsolutePath().relativize(file.toAbsolutePath()).toString();
        return Normalizer.normalize(relative.replace(File.separatorChar, '/'), Normalizer.Form.NFC);
    }
}
