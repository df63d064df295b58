package org.phonarbor.audio;

import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Loader;

/** FFmpeg's native libraries, which are loaded when the first file needs them. */
final class Ffmpeg {
    private static final boolean AVAILABLE = load();

    private Ffmpeg() {}

    static boolean isAvailable() {
        return AVAILABLE;
    }

    private static boolean load() {
        try {
            Loader.load(avformat.class);
            avutil.av_log_set_level(avutil.AV_LOG_QUIET);
            return true;
        } catch (LinkageError | RuntimeException otherSystem) {
            return false;
        }
    }
}
