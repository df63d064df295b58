package org.phonarbor.cache;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.audio.Headerless;
import org.phonarbor.audio.SoundSurvey;
import org.phonarbor.corpus.Recording;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/**
 * Remembers what each sound file holds, so that opening a project reads only the files that changed. All variants and
 * all their corpora share it.
 */
public final class RecordingIndex {
    private final Path file;
    private final @Nullable Headerless headerless;
    private final Map<String, Entry> stored;
    private final Map<String, Entry> seen = new ConcurrentHashMap<>();

    private record Entry(
            long size,
            long modified,
            AudioInfo info,
            long checksum,
            double clippedShare,
            boolean bare,
            SoundSurvey survey) {}

    public RecordingIndex(Path cache, @Nullable Headerless headerless) {
        this.headerless = headerless;
        file = cache.resolve("recordings-2"
                + (headerless == null
                        ? ""
                        : "." + new Fingerprint().add(headerless.toString()).finish()) + ".bin");
        stored = CheckedBytes.read(file, this::readEntries).orElse(Map.of());
    }

    /** Any thread may call this. */
    public Recording examine(Path sound) {
        BasicFileAttributes now;
        try {
            now = Files.readAttributes(sound, BasicFileAttributes.class);
        } catch (IOException failure) {
            throw Problem.from(failure, sound).toException();
        }
        long modified = now.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        String key = sound.toUri().toASCIIString();
        Entry entry = stored.get(key);
        if (entry == null || entry.size() != now.size() || entry.modified() != modified) {
            Recording recording = Recording.examine(sound, headerless);
            entry = new Entry(
                    now.size(),
                    modified,
                    recording.info(),
                    recording.checksum(),
                    recording.clippedShare(),
                    recording.headerless() != null,
                    recording.survey());
        }
        seen.put(key, entry);
        return new Recording(
                sound,
                entry.info(),
                entry.checksum(),
                entry.clippedShare(),
                entry.bare() ? headerless : null,
                0,
                entry.survey());
    }

    /** Says whether the index is now on the disk. A project that cannot be written can still be looked at. */
    public boolean save() {
        try {
            if (!stored.entrySet().containsAll(seen.entrySet())) {
                stored.forEach((key, entry) -> {
                    if (!seen.containsKey(key) && Files.exists(Path.of(URI.create(key)))) {
                        seen.put(key, entry);
                    }
                });
                CheckedBytes.write(file, this::writeEntries);
            }
            return true;
        } catch (InputException readOnly) {
            return false;
        }
    }

    private void writeEntries(DataOutputStream out) throws IOException {
        out.writeUTF(String.valueOf(headerless));
        for (Map.Entry<String, Entry> named : seen.entrySet()) {
            Entry entry = named.getValue();
            out.writeUTF(named.getKey());
            out.writeLong(entry.size());
            out.writeLong(entry.modified());
            out.writeUTF(entry.info().format());
            out.writeInt(entry.info().sampleRate());
            out.writeInt(entry.info().channels());
            out.writeInt(entry.info().bitsPerSample());
            out.writeLong(entry.info().samples());
            out.writeLong(entry.checksum());
            out.writeDouble(entry.clippedShare());
            out.writeBoolean(entry.bare());
            entry.survey().write(out);
        }
    }

    private Map<String, Entry> readEntries(DataInputStream in) throws IOException {
        Map<String, Entry> entries = new HashMap<>();
        boolean sameOptions = in.readUTF().equals(String.valueOf(headerless));
        while (sameOptions && in.available() > 0) {
            entries.put(
                    in.readUTF(),
                    new Entry(
                            in.readLong(),
                            in.readLong(),
                            new AudioInfo(in.readUTF(), in.readInt(), in.readInt(), in.readInt(), in.readLong()),
                            in.readLong(),
                            in.readDouble(),
                            in.readBoolean(),
                            SoundSurvey.read(in)));
        }
        return entries;
    }
}
