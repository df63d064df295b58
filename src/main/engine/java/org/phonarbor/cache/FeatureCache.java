package org.phonarbor.cache;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.io.Folders;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.speech.FeatureRun;

/**
 * The features of every usable utterance in one file, read an utterance at a time, so that memory does not grow with
 * the corpus. The file is little-endian floats, in the order of the utterances, then a checksum of them.
 */
public final class FeatureCache implements AutoCloseable {
    private static final String PREFIX = "features.";
    private static final ThreadLocal<ByteBuffer> BUFFER =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(1 << 20));

    private final Path file;
    private final FileChannel channel;
    private final int dimension;
    private final Map<String, Stored> utterances = new HashMap<>();
    private final long length;

    private FeatureCache(Path file, List<Utterance> speech, Analysis analysis) {
        this.file = file;
        dimension = analysis.dimension();
        long offset = 0;
        for (Utterance utterance : speech) {
            int frames = utterance.frames(analysis.frames());
            utterances.put(utterance.id(), new Stored(offset, frames));
            offset += (long) frames * dimension * Float.BYTES;
        }
        length = offset;
        try {
            channel = FileChannel.open(file);
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    public static boolean anyIn(Path folder) {
        return Folders.list(folder).stream()
                .anyMatch(file -> Folders.nameOf(file).startsWith(PREFIX));
    }

    /** Opens the cache, first computing it if it is missing or damaged. */
    public static FeatureCache open(
            Path file, List<Utterance> speech, Analysis analysis, Workers workers, Progress progress) {
        return find(file, speech, analysis, progress)
                .orElseGet(() -> compute(file, speech, analysis, workers, progress));
    }

    /** Opens the cache, if it is there and whole. */
    public static Optional<FeatureCache> find(Path file, List<Utterance> speech, Analysis analysis, Progress progress) {
        if (Files.isRegularFile(file)) {
            FeatureCache cache = new FeatureCache(file, speech, analysis);
            if (cache.isWhole(progress)) {
                return Optional.of(cache);
            }
            cache.close();
        }
        return Optional.empty();
    }

    private static FeatureCache compute(
            Path file, List<Utterance> speech, Analysis analysis, Workers workers, Progress progress) {
        progress.describe(Messages.get("stage.computingFeatures"));
        CheckedBytes.write(
                file,
                out -> FeatureRun.forEach(
                        speech,
                        new FeaturePipeline(analysis),
                        (utterance, features) -> {
                            ByteBuffer bytes =
                                    ByteBuffer.allocate(features.frames() * features.dimension() * Float.BYTES);
                            bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(features.asBuffer());
                            try {
                                out.write(bytes.array());
                            } catch (IOException failure) {
                                throw Problem.from(failure, file).toException();
                            }
                        },
                        workers,
                        progress));
        return new FeatureCache(file, speech, analysis);
    }

    /** Removes the features of other settings, and the drafts of runs that were killed. */
    public static void discardOthers(Path folder, Set<String> wanted) {
        Folders.list(folder).stream()
                .filter(file -> Folders.nameOf(file).matches("\\.?" + Pattern.quote(PREFIX) + ".*")
                        && !wanted.contains(Folders.nameOf(file)))
                .forEach(Folders::discard);
    }

    public FrameSource of(String utteranceId) {
        return requireNonNull(utterances.get(utteranceId));
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    private boolean isWhole(Progress progress) {
        if (file.toFile().length() != length + Integer.BYTES) {
            return false;
        }
        CRC32C crc = new CRC32C();
        int piece = BUFFER.get().capacity();
        for (long offset = 0; offset < length; offset += piece) {
            if (progress.isCancelled()) {
                close();
                throw new CancellationException();
            }
            crc.update(read(offset, (int) Math.min(piece, length - offset)));
        }
        return (int) crc.getValue()
                == read(length, Integer.BYTES).order(ByteOrder.BIG_ENDIAN).getInt();
    }

    private ByteBuffer read(long offset, int count) {
        if (BUFFER.get().capacity() < count) {
            BUFFER.set(ByteBuffer.allocateDirect(count));
        }
        ByteBuffer buffer = BUFFER.get().clear().limit(count).order(ByteOrder.LITTLE_ENDIAN);
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, offset + buffer.position()) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
        return buffer.flip();
    }

    /** One utterance's place in the file. */
    private final class Stored implements FrameSource {
        private final long offset;
        private final int frames;

        Stored(long offset, int frames) {
            this.offset = offset;
            this.frames = frames;
        }

        @Override
        public int frames() {
            return frames;
        }

        @Override
        public void readInto(FrameBlocks buffer) {
            buffer.load(read(offset, frames * dimension * Float.BYTES).asFloatBuffer(), frames, dimension);
        }
    }
}
