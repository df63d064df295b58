package org.phonarbor.audio;

import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.apache.commons.io.FileUtils;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Loader;
import org.phonarbor.io.Folders;
import org.phonarbor.io.UserFolder;

/** FFmpeg's native libraries, which are loaded when the first file needs them. */
final class Ffmpeg {
    /** Names the folder that JavaCPP unpacks them into. It takes another if that cannot be written. */
    private static final String CACHE = "org.bytedeco.javacpp.cachedir";

    private static final boolean AVAILABLE = load();

    private Ffmpeg() {}

    static boolean isAvailable() {
        return AVAILABLE;
    }

    private static boolean load() {
        try {
            if (System.getProperty(CACHE) == null) {
                System.setProperty(CACHE, UserFolder.cache().resolve("ffmpeg").toString());
            }
            discardDamaged();
            Loader.load(avformat.class);
            avutil.av_log_set_level(avutil.AV_LOG_QUIET);
            return true;
        } catch (LinkageError | RuntimeException | IOException otherSystem) {
            return false;
        }
    }

    /**
     * JavaCPP unpacks the libraries into a cache, and checks only their sizes and times. A damaged one would crash
     * Java.
     */
    private static void discardDamaged() throws IOException {
        String folder = "org/bytedeco/ffmpeg/" + Loader.getPlatform() + "/";
        URL packed = Ffmpeg.class.getResource("/" + folder);
        if (packed != null && packed.openConnection() instanceof JarURLConnection connection) {
            JarFile jar = connection.getJarFile();
            for (Path file : Folders.list(Loader.getCacheDir()
                    .toPath()
                    .resolve(new File(jar.getName()).getName())
                    .resolve(folder))) {
                JarEntry entry = jar.getJarEntry(folder + Folders.nameOf(file));
                // One of another length is being unpacked, or will be again.
                if (entry != null
                        && Files.size(file) == entry.getSize()
                        && FileUtils.checksumCRC32(file.toFile()) != entry.getCrc()) {
                    Folders.discard(file);
                }
            }
        }
    }
}
