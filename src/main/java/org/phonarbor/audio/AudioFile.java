package org.phonarbor.audio;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Limits;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** The one way to read sound. The format is told by content. */
public final class AudioFile {
    private static final Set<String> EXTENSIONS = Set.of(
            "wav", "wave", "bwf", "rf64", "flac", "aif", "aiff", "aifc", "au", "mp3", "ogg", "oga", "sph", "nist");
    private static final Set<String> UNSUPPORTED_EXTENSIONS = Set.of("opus", "m4a", "aac", "wma");
    private static final int MIN_RATE = 1000;
    private static final int MAX_RATE = 768_000;

    /** The longest recording: about three hours at 96 kHz. */
    private static final long MAX_SAMPLES = 1L << 30;

    /** Where the first packet of an Ogg file names its codec. */
    private static final int CODEC_OFFSET = 28;

    /**
     * A format that is recognised but not decoded. Naming it keeps the file from being taken for headerless samples.
     */
    private record Unsupported(String format) implements AudioDecoder {
        @Override
        public AudioInfo info(Path file) {
            throw Problem.of("audio.compressed", format).in(file).toException();
        }

        @Override
        public void decode(Path file, SampleBuffer samples) {
            info(file);
        }
    }

    private AudioFile() {}

    /** Whether a lower-case extension marks sound, in a format that we read or one that we must explain. */
    public static boolean isSoundExtension(String extension) {
        return EXTENSIONS.contains(extension) || UNSUPPORTED_EXTENSIONS.contains(extension);
    }

    /** Whether the file starts like one that {@link #read} understands, or can name. */
    public static boolean isReadable(Path file) {
        return decoderOf(file).isPresent();
    }

    public static AudioInfo info(Path file) {
        try {
            return checked(requireDecoder(file).info(file), file);
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    /** Reads a file, with its channels averaged. */
    public static Audio read(Path file) {
        return read(file, 0);
    }

    /** Reads one channel, counted from 1, or for 0 the mean of all. A mono file ignores {@code channel}. */
    public static Audio read(Path file, int channel) {
        try {
            AudioDecoder decoder = requireDecoder(file);
            AudioInfo info = checked(decoder.info(file), file);
            requireChannel(info, channel, file);
            SampleBuffer samples = new SampleBuffer(info, info.channels() == 1 ? 0 : channel, Files.size(file));
            decoder.decode(file, samples);
            if (!samples.isFull()) {
                throw Problem.of("audio.truncated", samples.length(), info.samples())
                        .in(file)
                        .toException();
            }
            return new Audio(samples.toArray(), info.sampleRate());
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    public static void requireChannel(AudioInfo info, int channel, Path file) {
        if (info.channels() > 1 && channel > info.channels()) {
            throw Problem.of("audio.noChannel", channel, info.channels())
                    .in(file)
                    .toException();
        }
    }

    static AudioInfo checked(AudioInfo info, Path file) {
        if (info.sampleRate() < MIN_RATE || info.sampleRate() > MAX_RATE) {
            throw Problem.of("audio.rate", info.sampleRate()).in(file).toException();
        }
        if (info.samples() <= 0) {
            throw Problem.of("audio.empty").in(file).toException();
        }
        if (info.samples() > MAX_SAMPLES) {
            throw Problem.of("audio.tooLong", info.samples(), MAX_SAMPLES)
                    .in(file)
                    .toException();
        }
        if (info.samples() * Float.BYTES > Limits.soundBytes()) {
            throw Problem.of("audio.noRoom", Messages.duration(info.seconds()), (info.samples() * Float.BYTES) >> 20)
                    .in(file)
                    .toException();
        }
        return info;
    }

    private static AudioDecoder requireDecoder(Path file) {
        return decoderOf(file)
                .orElseThrow(() -> Problem.of(BinaryFile.head(file, 1).length == 0 ? "audio.empty" : "audio.unknown")
                        .in(file)
                        .toException());
    }

    private static Optional<AudioDecoder> decoderOf(Path file) {
        byte[] head;
        try (InputStream in = Id3Tag.openAfter(file)) {
            head = in.readNBytes(Mp3Decoder.HEAD_BYTES);
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
        String start = new String(Arrays.copyOf(head, 2 * CODEC_OFFSET), StandardCharsets.ISO_8859_1);
        return switch (start.substring(0, 4)) {
            case "fLaC" -> Optional.of(new FlacDecoder());
            case "RIFF", "RIFX", "RF64", "BW64" -> Optional.of(new PcmDecoder(WavHeader::read));
            case "FORM", ".snd" -> Optional.of(new PcmDecoder(JdkHeader::read));
            case "NIST" -> Optional.of(new PcmDecoder(SphereHeader::read));
            case "OggS" ->
                Optional.of(
                        start.startsWith("Opus", CODEC_OFFSET)
                                ? new Unsupported("Opus")
                                : start.contains("FLAC") ? new Unsupported("Ogg FLAC") : new VorbisDecoder());
            case "0&\u00b2u" -> Optional.of(new Unsupported("WMA"));
            default ->
                start.startsWith("ftyp", 4)
                        ? Optional.of(new Unsupported("MPEG-4"))
                        : Mp3Frame.firstIn(head).isPresent() ? Optional.of(new Mp3Decoder()) : Optional.empty();
        };
    }
}
