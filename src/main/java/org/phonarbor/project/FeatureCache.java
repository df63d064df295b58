package org.phonarbor.project;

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
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.io.Folders;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * The features of every usable utterance in one file, read an utterance at a time, so that memory does not grow with
 * the corpus. The file is little-endian floats, in the order of the utterances, then a checksum of them.
 */
final class FeatureCache implements AutoCloseable {
    private static final String PREFIX = Stage.FEATURES + ".";
    private static final ThreadLocal<ByteBuffer> BUFFER =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(1 << 20));

    private final Path file;
    private final FileChannel channel;
    private final int dimension;
    private final Map<String, Stored> utterances = new HashMap<>();
    private final long length;

    private FeatureCache(Path file, List<CheckedCorpus.Entry> entries, Analysis analysis) {
        this.file = file;
        dimension = analysis.dimension();
        long offset = 0;
        for (CheckedCorpus.Entry entry : entries) {
            int frames = entry.utterance().frames(analysis.frames());
            utterances.put(entry.id(), new Stored(offset, frames));
            offset += (long) frames * dimension * Float.BYTES;
        }
        length = offset;
        try {
            channel = FileChannel.open(file);
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    static boolean exists(Project project, StageKey key) {
        return Files.isRegularFile(project.cache().resolve(key.fileName()));
    }

    static boolean anyExists(Project project) {
        return Folders.list(project.cache()).stream()
                .anyMatch(file -> Folders.nameOf(file).startsWith(PREFIX));
    }

    /** Opens the cache, first computing it if it is missing or damaged. */
    static FeatureCache open(Project project, ProjectInputs inputs, StageKey key, Workers workers, Progress progress) {
        Path file = project.cache().resolve(key.fileName());
        List<CheckedCorpus.Entry> entries = inputs.checked().usable();
        if (exists(project, key)) {
            FeatureCache cache = new FeatureCache(file, entries, project.analysis());
            if (cache.isWhole(progress)) {
                return cache;
            }
            cache.close();
        }
        progress.describe(Messages.get("stage.computingFeatures"));
        FeatureExtraction.write(
                file,
                entries.stream().map(CheckedCorpus.Entry::utterance).toList(),
                project.analysis(),
                workers,
                progress);
        return new FeatureCache(file, entries, project.analysis());
    }

    /** Removes the features of other settings, and the drafts of runs that were killed. */
    static void discardOthers(Project project, Set<String> wanted) {
        Folders.list(project.cache()).stream()
                .filter(file -> Folders.nameOf(file).matches("\\.?" + Pattern.quote(PREFIX) + ".*")
                        && !wanted.contains(Folders.nameOf(file)))
                .forEach(Folders::discard);
    }

    FrameSource of(String utteranceId) {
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
