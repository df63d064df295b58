package org.phonarbor.corpus;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.audio.Headerless;
import org.phonarbor.audio.SoundSurvey;
import org.phonarbor.audio.Surroundings;
import org.phonarbor.io.Checksums;
import org.phonarbor.message.Problem;

/**
 * A sound file, and what is known of it.
 *
 * @param fileChecksum of the file's bytes, so that a change shows and a mere copy does not
 * @param clippedShare the share of samples at full scale
 * @param headerless how to read the file, if it has no header
 * @param channel counted from 1; 0 for the mean of all
 */
public record Recording(
        Path file,
        AudioInfo info,
        long fileChecksum,
        double clippedShare,
        @Nullable Headerless headerless,
        int channel,
        SoundSurvey survey) {
    private static final String FEATURES = "features";
    private static final double HEAVY_CLIPPING = 0.01;

    /** More speech would not change what is measured of a room or a voice. */
    private static final double EXCERPT_SECONDS = 120;

    private static final Map<Recording, Map<Object, Object>> MEASURES =
            Collections.synchronizedMap(new WeakHashMap<>());

    public Recording(Path file, AudioInfo info, long checksum, double clippedShare, @Nullable Headerless headerless) {
        this(file, info, checksum, clippedShare, headerless, 0, SoundSurvey.NONE);
    }

    /** Decodes the whole file, because only that shows whether a compressed one is complete. */
    public static Recording examine(Path file, @Nullable Headerless fallback) {
        if (fallback != null && !AudioFile.isReadable(file)) {
            return new Recording(
                    file, fallback.info(file), Checksums.of(file), clippedShare(fallback.read(file)), fallback);
        }
        AudioFile.Examined seen = AudioFile.examine(file, JustDecoded::hasRoomFor);
        Recording recording =
                new Recording(file, seen.info(), Checksums.of(file), seen.clippedShare(), null, 0, seen.survey());
        seen.audio().ifPresent(audio -> JustDecoded.offer(recording, audio));
        return recording;
    }

    /**
     * Describes a recording from its header alone, for a caller that will decode it anyway. Clipping is not looked for.
     */
    public static Recording glance(Path file, @Nullable Headerless fallback) {
        Headerless bare = fallback != null && !AudioFile.isReadable(file) ? fallback : null;
        return new Recording(file, bare == null ? AudioFile.info(file) : bare.info(file), Checksums.of(file), 0, bare);
    }

    /** A feature file that stands in for a recording of so many samples. */
    public static Recording ofFeatures(Path file, int sampleRate, long samples) {
        return new Recording(file, new AudioInfo(FEATURES, sampleRate, 1, 0, samples), Checksums.of(file), 0, null);
    }

    /** One of the channels of a whole recording, if it has several. */
    public Recording onChannel(int chosen) {
        if (chosen == 0 || info.channels() == 1) {
            return this;
        }
        AudioFile.requireChannel(info, chosen, file);
        return new Recording(file, info, fileChecksum, clippedShare, headerless, chosen, survey);
    }

    /** Each channel is other sound, and so has a checksum of its own. So has sound whose times have been mended. */
    public long checksum() {
        return checksumOf(channel, info.shift());
    }

    private long checksumOf(int own, int shift) {
        return own + shift == 0
                ? fileChecksum
                : Integer.toUnsignedLong(31 * (int) fileChecksum + own + (shift << Byte.SIZE));
    }

    /**
     * The checksum of the whole file and of each of its channels, now and earlier, each with how many samples later its
     * sound then was.
     */
    public Map<Long, Integer> checksumsOfFile() {
        Map<Long, Integer> all = new HashMap<>();
        for (int each = 0; each <= (info.channels() > 1 ? info.channels() : 0); each++) {
            all.put(checksumOf(each, 0), info.shift());
            all.put(checksumOf(each, info.shift()), 0);
        }
        return all;
    }

    /** The problem of heavy clipping, if it was looked for and found. */
    public Optional<Problem> clipping() {
        return clippedShare > HEAVY_CLIPPING
                ? Optional.of(Problem.of("finding.clipped", clippedShare).in(file))
                : Optional.empty();
    }

    public boolean hasSound() {
        return !info.format().equals(FEATURES);
    }

    public Audio read() {
        return readFor(info.sampleRate());
    }

    /** Its middle stands for it, since its start and its end often hold no speech. */
    public Surroundings surroundings() {
        long length = Math.min(info.samples(), Math.round(EXCERPT_SECONDS * info.sampleRate()));
        long start = (info.samples() - length) / 2;
        return new Surroundings(
                () -> read(start, start + length), MEASURES.computeIfAbsent(this, first -> new HashMap<>()));
    }

    /**
     * The samples from {@code start} to just before {@code end}. Of a long recording, no more than these is decoded.
     */
    Audio read(long start, long end) {
        return AudioFile.isLong(info) && hasSound() && headerless == null
                ? AudioFile.readSpan(file, info, channel, start, end)
                : read().span(start, end);
    }

    /** The sound for an analysis at a rate. A long recording comes at that rate already, to spare memory. */
    public Audio readFor(int rate) {
        if (!hasSound()) {
            throw Problem.of("finding.noSound").in(file).toException();
        }
        return JustDecoded.take(this)
                .orElseGet(
                        () -> headerless == null ? AudioFile.read(file, info, channel, rate) : headerless.read(file));
    }

    private static double clippedShare(Audio audio) {
        int clipped = 0;
        for (int i = 0; i < audio.length(); i++) {
            if (Math.abs(audio.sample(i)) >= Audio.FULL_SCALE - 1) {
                clipped++;
            }
        }
        return (double) clipped / audio.length();
    }
}
