package org.phonarbor.corpus;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioInfo;

/**
 * Sound that checking a corpus has decoded, kept for its first use. Features usually follow at once, and decoding is
 * the larger part of their cost.
 */
final class JustDecoded {
    private static final long MAX_BYTES =
            Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 8);

    /** Soft, so that sound which nobody asks for gives way to anything else. */
    private static SoftReference<Map<Recording, Audio>> kept = new SoftReference<>(new HashMap<>());

    private static long bytes;

    private JustDecoded() {}

    static synchronized boolean hasRoomFor(AudioInfo info) {
        return kept.get() == null || bytes + info.samples() * Float.BYTES <= MAX_BYTES;
    }

    /** Keeps the sound if there is room. The first recordings stay, because they are also the first to be used. */
    static synchronized void offer(Recording recording, Audio audio) {
        Map<Recording, Audio> sounds = sounds();
        if (bytes + sizeOf(audio) <= MAX_BYTES && sounds.putIfAbsent(recording, audio) == null) {
            bytes += sizeOf(audio);
        }
    }

    static synchronized Optional<Audio> take(Recording recording) {
        Optional<Audio> audio = Optional.ofNullable(sounds().remove(recording));
        bytes -= audio.map(JustDecoded::sizeOf).orElse(0L);
        return audio;
    }

    private static Map<Recording, Audio> sounds() {
        Map<Recording, Audio> sounds = kept.get();
        if (sounds == null) {
            sounds = new HashMap<>();
            kept = new SoftReference<>(sounds);
            bytes = 0;
        }
        return sounds;
    }

    private static long sizeOf(Audio audio) {
        return (long) audio.length() * Float.BYTES;
    }
}
