package org.phonarbor.audio;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells a sound file's format by its first bytes. Anything that is not named here never reaches FFmpeg. */
final class Signatures {
    private static final int HEAD_BYTES = 1 << 14;

    /** Where the first packet of an Ogg file names its codec. */
    private static final int CODEC_OFFSET = 28;

    private static final int FRAMES_CHECKED = 3;

    private Signatures() {}

    static Optional<AudioDecoder> decoderOf(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Id3Tag.openAfter(file)) {
            head = in.readNBytes(HEAD_BYTES);
        }
        Optional<PcmLayout> ofHtk = HtkWaveHeader.of(head, Files.size(file));
        if (ofHtk.isPresent()) {
            return Optional.of(new PcmDecoder(same -> ofHtk.get()));
        }
        String start = new String(Arrays.copyOf(head, 2 * CODEC_OFFSET), StandardCharsets.ISO_8859_1);
        return switch (start.substring(0, 4)) {
            case "fLaC" -> Optional.of(new FlacDecoder());
            case "RIFF", "RIFX", "RF64", "BW64" ->
                Optional.of(start.startsWith("AVI ", 8) ? new FfmpegDecoder("AVI") : new PcmDecoder(WavHeader::read));
            case "FORM", ".snd" -> Optional.of(new PcmDecoder(JdkHeader::read));
            case "NIST" -> Optional.of(new PcmDecoder(SphereHeader::read));
            case "OggS" ->
                Optional.of(
                        start.contains("\1vorbis")
                                ? new VorbisDecoder()
                                : new FfmpegDecoder(start.startsWith("Opus", CODEC_OFFSET) ? "Opus" : "Ogg"));
            default ->
                containerOf(start, head)
                        .<AudioDecoder>map(FfmpegDecoder::new)
                        .or(() ->
                                Mp3Frame.firstIn(head).isPresent() ? Optional.of(new Mp3Decoder()) : Optional.empty());
        };
    }

    private static Optional<String> containerOf(String start, byte[] head) {
        Map<String, String> byStart = Map.of(
                "0&\u00b2u",
                "WMA",
                "\032E\u00df\u00a3",
                "WebM",
                "caff\0",
                "CAF",
                "riff.",
                "W64",
                "#!AMR",
                "AMR",
                "wvpk",
                "WavPack",
                "FLV\1",
                "FLV",
                "\0\0\1\u00ba",
                "MPEG");
        if (Set.of("ftyp", "moov", "mdat", "wide").contains(start.substring(4, 8))) {
            return Optional.of("MPEG-4");
        }
        if (isTransportStream(head, 0, 188) || isTransportStream(head, 4, 192)) {
            return Optional.of("MPEG");
        }
        Optional<String> signature =
                byStart.keySet().stream().filter(start::startsWith).findFirst();
        return isAac(head) ? Optional.of("AAC") : signature.map(byStart::get);
    }

    /** Camcorders write packets of one length, each with the letter G at one place. */
    private static boolean isTransportStream(byte[] head, int offset, int length) {
        return head.length == HEAD_BYTES
                && head[offset + 2] != 'G'
                && IntStream.range(0, HEAD_BYTES / length).allMatch(n -> head[offset + n * length] == 'G');
    }

    /** Bare samples may look like one frame, but not like a row of them. */
    private static boolean isAac(byte[] head) {
        ByteBuffer bytes = ByteBuffer.wrap(head);
        int at = 0;
        for (int count = 0; count < FRAMES_CHECKED; count++) {
            if (at + Long.BYTES > head.length || (bytes.getChar(at) & 0xfff6) != 0xfff0) {
                return false;
            }
            int length = bytes.getInt(at + 2) >> 5 & 0x1fff;
            if (length < Long.BYTES || length > 0x1000 || (head[at + 2] >> 2 & 0xf) > 12) {
                return false;
            }
            at += length;
        }
        return true;
    }
}
