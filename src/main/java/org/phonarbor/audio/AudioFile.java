package org.phonarbor.audio;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.Problem;

/** The one way to read sound. The format is told by content, and several channels are averaged into one. */
public final class AudioFile {
    private static final Set<String> EXTENSIONS = Set.of("wav", "wave", "flac", "aif", "aiff", "aifc", "au");
    private static final Set<String> UNREAD_EXTENSIONS = Set.of("mp3", "ogg", "opus", "m4a", "sph", "wma");
    private static final int LOWEST_RATE = 1000;
    private static final int HIGHEST_RATE = 768_000;

    /** Three hours at 96 kHz. */
    private static final long MOST_SAMPLES = 1L << 30;

    private AudioFile() {}

    /** Whether a lower-case extension marks sound, in a format that we read or one that we must explain. */
    public static boolean isSoundExtension(String extension) {
        return EXTENSIONS.contains(extension) || UNREAD_EXTENSIONS.contains(extension);
    }

    /** Whether the file starts like one that {@link #read} understands. */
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

    public static Audio read(Path file) {
        try {
            AudioDecoder decoder = requireDecoder(file);
            AudioInfo info = checked(decoder.info(file), file);
            SampleBuffer samples = new SampleBuffer(info.samples(), Files.size(file));
            decoder.decode(file, samples);
            if (samples.length() < info.samples()) {
                throw Problem.of("audio.truncated", samples.length(), info.samples())
                        .in(file)
                        .toException();
            }
            return new Audio(samples.toArray(), info.sampleRate());
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    private static AudioInfo checked(AudioInfo info, Path file) {
        if (info.sampleRate() < LOWEST_RATE || info.sampleRate() > HIGHEST_RATE) {
            throw Problem.of("audio.rate", info.sampleRate()).in(file).toException();
        }
        if (info.samples() <= 0) {
            throw Problem.of("audio.empty").in(file).toException();
        }
        if (info.samples() > MOST_SAMPLES) {
            throw Problem.of("audio.tooLong", info.samples(), MOST_SAMPLES)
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
        return switch (new String(BinaryFile.head(file, 4), StandardCharsets.ISO_8859_1)) {
            case "fLaC" -> Optional.of(new FlacDecoder());
            case "RIFF", "FORM", ".snd" -> Optional.of(new PcmDecoder());
            default -> Optional.empty();
        };
    }
}
