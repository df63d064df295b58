package org.phonarbor.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One encoder's run of frames. An MP3 file has several if files were joined end to end.
 *
 * @param offset of its first frame in the file
 * @param tagged whether that frame holds a tag in place of sound
 * @param frames those of sound: as the tag claims or else as they were counted
 */
record Mp3Part(long offset, Mp3Frame first, boolean tagged, long frames, int delay, int padding) {
    private static final int DECODER_DELAY = 529;

    /** The encoder delay for a file that states none: LAME's, which most other encoders share. */
    private static final int DEFAULT_ENCODER_DELAY = 576;

    private static final List<Integer> TAG_FIELD_BYTES = List.of(4, 4, 100, 4);
    private static final int GAPS_OFFSET = 21;
    private static final int TAG_BYTES = 192;
    private static final int LONGEST_FRAME = 1441;

    /** A few frames beyond a tag's count are the encoder's slip, and no further recording. */
    private static final int SPARE_FRAMES = 4;

    /** The samples that are decoded before the original's first. */
    int skipped() {
        return (tagged ? first.samples() : 0) + delay + DECODER_DELAY;
    }

    long samples() {
        return Math.max(0, frames * first.samples() - delay - Math.max(padding, DECODER_DELAY));
    }

    /** Walks over all the frames of a file, and over the tags and the junk between them. */
    static List<Mp3Part> allIn(Path file) throws IOException {
        List<Mp3Part> parts = new ArrayList<>();
        long size = Files.size(file);
        try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            Mp3Part open = null;
            long counted = 0;
            boolean inStep = false;
            for (long at = 0, step; at + Integer.BYTES <= size; at += step) {
                byte[] head = peek(in, TAG_BYTES);
                Mp3Frame frame = new Mp3Frame(ByteBuffer.wrap(head).getInt());
                inStep = frame.isValid() && at + frame.length() <= size && (inStep || startsARow(in));
                if (inStep) {
                    Mp3Part here = startingAt(at, frame, head);
                    if (open == null
                            || here.tagged
                            || open.isOver(counted)
                            || open.first.sampleRate() != frame.sampleRate()) {
                        close(open, counted, parts);
                        open = here;
                        counted = here.tagged ? -1 : 0;
                    }
                    counted++;
                }
                step = Math.min(size - at, inStep ? frame.length() : Math.max(1, Id3Tag.lengthOf(head)));
                in.skipNBytes(step);
            }
            close(open, counted, parts);
        }
        return parts;
    }

    private boolean isOver(long counted) {
        return frames > 0 && counted == frames;
    }

    private static void close(@Nullable Mp3Part part, long counted, List<Mp3Part> parts) {
        if (part != null && (part.tagged || parts.isEmpty() || counted > SPARE_FRAMES)) {
            parts.add(new Mp3Part(
                    part.offset,
                    part.first,
                    part.tagged,
                    part.frames > 0 ? part.frames : counted,
                    part.delay,
                    part.padding));
        }
    }

    private static boolean startsARow(BufferedInputStream in) throws IOException {
        return Mp3Frame.firstIn(peek(in, 3 * LONGEST_FRAME)).isPresent();
    }

    private static byte[] peek(BufferedInputStream in, int count) throws IOException {
        byte[] bytes = new byte[count];
        in.mark(count);
        in.readNBytes(bytes, 0, count);
        in.reset();
        return bytes;
    }

    private static Mp3Part startingAt(long offset, Mp3Frame frame, byte[] head) {
        int tag = frame.tagOffset();
        String name = new String(head, tag, 4, StandardCharsets.ISO_8859_1);
        if (!name.equals("Xing") && !name.equals("Info")) {
            return new Mp3Part(offset, frame, false, 0, DEFAULT_ENCODER_DELAY, 0);
        }
        ByteBuffer bytes = ByteBuffer.wrap(head);
        int flags = bytes.getInt(tag + 4);
        IntStream fields = IntStream.range(0, TAG_FIELD_BYTES.size()).filter(field -> (flags >> field & 1) != 0);
        int encoder = tag + 8 + fields.map(TAG_FIELD_BYTES::get).sum();
        int gaps = head[encoder] == 0 ? DEFAULT_ENCODER_DELAY << 12 : bytes.getInt(encoder + GAPS_OFFSET) >>> Byte.SIZE;
        return new Mp3Part(
                offset,
                frame,
                true,
                (flags & 1) == 0 ? 0 : Integer.toUnsignedLong(bytes.getInt(tag + 8)),
                gaps >> 12,
                gaps & 0xfff);
    }
}
