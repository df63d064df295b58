package org.phonarbor.cache;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.audio.Headerless;
import org.phonarbor.audio.SoundSurvey;
import org.phonarbor.corpus.Recording;

/**
 * Remembers what each sound file holds, so that opening a project reads only the files that changed. All variants and
 * all their corpora share it.
 */
public final class RecordingIndex {
    private final Cache cache;
    private final String name;
    private final String key = new CacheKey().finish();
    private final @Nullable Headerless headerless;
    private final Cache.Codec<Map<String, Entry>> codec =
            new Cache.Codec<>(RecordingIndex::write, RecordingIndex::read);
    private final Map<String, Entry> stored;
    private final Map<String, Entry> seen = new ConcurrentHashMap<>();

    private record Entry(
            long stamp, AudioInfo info, long checksum, double clippedShare, boolean bare, SoundSurvey survey) {}

    public RecordingIndex(Cache cache, @Nullable Headerless headerless) {
        this.cache = cache;
        this.headerless = headerless;
        name = headerless == null
                ? "recordings"
                : "recordings." + new Fingerprint().add(headerless.toString()).finish();
        stored = cache.find(name, key, codec).orElse(Map.of());
    }

    /** Any thread may call this. */
    public Recording examine(Path sound) {
        long stamp = FileStamp.of(sound);
        String uri = sound.toUri().toASCIIString();
        Entry entry = stored.get(uri);
        if (entry == null || entry.stamp != stamp) {
            Recording read = Recording.examine(sound, headerless);
            entry = new Entry(
                    stamp, read.info(), read.checksum(), read.clippedShare(), read.headerless() != null, read.survey());
        }
        seen.put(uri, entry);
        return new Recording(
                sound, entry.info, entry.checksum, entry.clippedShare, entry.bare ? headerless : null, 0, entry.survey);
    }

    public void save() {
        if (!stored.entrySet().containsAll(seen.entrySet())) {
            stored.forEach((uri, entry) -> {
                if (!seen.containsKey(uri) && Files.exists(Path.of(URI.create(uri)))) {
                    seen.put(uri, entry);
                }
            });
            cache.put(name, key, codec, seen);
        }
    }

    private static void write(Map<String, Entry> entries, DataOutputStream out) throws IOException {
        for (Map.Entry<String, Entry> named : entries.entrySet()) {
            Entry entry = named.getValue();
            out.writeUTF(named.getKey());
            out.writeLong(entry.stamp);
            out.writeUTF(entry.info.format());
            out.writeInt(entry.info.sampleRate());
            out.writeInt(entry.info.channels());
            out.writeInt(entry.info.bitsPerSample());
            out.writeLong(entry.info.samples());
            out.writeInt(entry.info.shift());
            out.writeLong(entry.checksum);
            out.writeDouble(entry.clippedShare);
            out.writeBoolean(entry.bare);
            entry.survey.write(out);
        }
    }

    private static Map<String, Entry> read(DataInputStream in) throws IOException {
        Map<String, Entry> entries = new HashMap<>();
        while (in.available() > 0) {
            String uri = in.readUTF();
            long stamp = in.readLong();
            AudioInfo info =
                    new AudioInfo(in.readUTF(), in.readInt(), in.readInt(), in.readInt(), in.readLong(), in.readInt());
            entries.put(
                    uri,
                    new Entry(stamp, info, in.readLong(), in.readDouble(), in.readBoolean(), SoundSurvey.read(in)));
        }
        return entries;
    }
}
