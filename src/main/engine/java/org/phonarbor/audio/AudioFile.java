package org.phonarbor.audio;

import static java.util.Objects.requireNonNull;

import com.jcraft.jorbis.Block;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Limits;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** The one way to read sound. The format is told by content. */
public final class AudioFile {
    /** The longest recording: about three hours at 96 kHz. */
    static final long MAX_SAMPLES = 1L << 30;

    static final int MAX_CHANNELS = 64;

    private static final Set<String> EXTENSIONS = Set.of(
            ("wav wave bwf rf64 w64 flac aif aiff aifc au caf mp3 ogg oga opus spx sph nist wv1 wv2 m4a m4b aac wma amr wv "
                            + "mp4 m4v mov 3gp webm weba mkv mka avi wmv mpg mpeg mts m2ts ogv flv")
                    .split(" "));
    private static final int MIN_RATE = 1000;
    private static final int MAX_RATE = 768_000;

    private static final double LONG_SECONDS = 600;

    /** A file with the decoder that reads it. */
    private record Opened(Path file, AudioDecoder decoder, AudioInfo info) {
        void decode(SampleSink samples) throws IOException {
            decoder.decode(file, samples);
            if (!samples.isFull()) {
                throw Problem.of("audio.truncated", samples.length(), info.samples())
                        .in(file)
                        .toException();
            }
        }

        SampleBuffer buffer(int channel, int rate) {
            requireRoom(info, rate, file);
            return new SampleBuffer(info, info.channels() == 1 ? 0 : channel, rate);
        }
    }

    /** One of a decoder's ways to describe a file. */
    @FunctionalInterface
    private interface Description {
        AudioInfo by(AudioDecoder decoder) throws IOException;
    }

    /**
     * A recording that was decoded to its end.
     *
     * @param clippedShare the share of samples at full scale
     * @param audio the mean of its channels, unless it is long or was not wanted
     */
    public record Examined(AudioInfo info, double clippedShare, SoundSurvey survey, Optional<Audio> audio) {}

    private AudioFile() {}

    /** Whether a lower-case extension marks sound or video. */
    public static boolean isSoundExtension(String extension) {
        return EXTENSIONS.contains(extension);
    }

    /** Whether the file starts like one that {@link #read} understands, or can name. */
    public static boolean isReadable(Path file) {
        try {
            return Signatures.decoderOf(file).isPresent();
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    public static AudioInfo info(Path file) {
        return open(file, decoder -> decoder.info(file)).info();
    }

    /** Describes a file without decoding it. For video and compressed sound, the length may be a little off. */
    public static AudioInfo estimate(Path file) {
        return open(file, decoder -> decoder.estimate(file)).info();
    }

    /** Reads a file, with its channels averaged. */
    public static Audio read(Path file) {
        return read(file, 0);
    }

    /** Reads one channel, counted from 1, or for 0 the mean of all. A mono file ignores {@code channel}. */
    public static Audio read(Path file, int channel) {
        return read(open(file, decoder -> decoder.info(file)), channel, MAX_RATE);
    }

    /**
     * Reads a file that was described before. A long one comes at the {@code needed} rate if its own is higher, and any
     * other at its own.
     */
    public static Audio read(Path file, AudioInfo known, int channel, int needed) {
        return read(open(file, known), channel, needed);
    }

    /**
     * Reads the samples from {@code start} to just before {@code end} of a file that was described before, and keeps no
     * others.
     */
    public static Audio readSpan(Path file, AudioInfo known, int channel, long start, long end) {
        Opened sound = open(file, known);
        AudioInfo span =
                new AudioInfo(known.format(), known.sampleRate(), known.channels(), known.bitsPerSample(), end - start);
        requireRoom(span, span.sampleRate(), file);
        SampleBuffer samples = new SampleBuffer(span, known.channels() == 1 ? 0 : channel, span.sampleRate());
        try {
            sound.decode(new SampleSink(end) {
                @Override
                void take(Block block, int from, int count) {
                    samples.add(block, from + (int) Math.min(count, Math.max(0, start - length())), from + count);
                }
            });
            return samples.toAudio();
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    private static Audio read(Opened sound, int channel, int needed) {
        AudioInfo info = sound.info();
        requireChannel(info, channel, sound.file());
        try {
            SampleBuffer samples =
                    sound.buffer(channel, isLong(info) ? Math.min(needed, info.sampleRate()) : info.sampleRate());
            sound.decode(samples);
            return samples.toAudio();
        } catch (IOException failure) {
            throw Problem.from(failure, sound.file()).toException();
        }
    }

    /** Decodes the whole file, because only that shows whether a compressed one is complete. */
    public static Examined examine(Path file, Predicate<AudioInfo> wanted) {
        Opened sound = open(file, decoder -> decoder.info(file));
        AudioInfo info = sound.info();
        try {
            SampleBuffer samples = isLong(info) || !wanted.test(info) ? null : sound.buffer(0, info.sampleRate());
            Surveyor surveyor = new Surveyor(info, samples);
            sound.decode(surveyor);
            SoundSurvey survey = new SoundSurvey(
                    sound.decoder().missingSamples(file), sound.decoder().tracks(file), surveyor.levels());
            Optional<Audio> audio = Optional.ofNullable(samples).map(SampleBuffer::toAudio);
            return new Examined(info, surveyor.clippedShare(), survey, audio);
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
        return info;
    }

    /** Why a recording's samples at a rate would not fit into the memory, if they would not. */
    public static Optional<Problem> lackOfRoom(AudioInfo info, int rate, Path file) {
        long bytes = info.samples() * Math.min(rate, info.sampleRate()) / info.sampleRate() * Float.BYTES;
        return bytes > Limits.soundBytes()
                ? Optional.of(Problem.of("audio.noRoom", Messages.duration(info.seconds()), bytes >> 20)
                        .in(file))
                : Optional.empty();
    }

    static void requireRoom(AudioInfo info, int rate, Path file) {
        InputException.throwIfAny(lackOfRoom(info, rate, file).stream().toList());
    }

    /** Whether a recording is too long to be decoded whole when only a part or a lower rate is needed. */
    public static boolean isLong(AudioInfo info) {
        return info.seconds() > LONG_SECONDS;
    }

    private static Opened open(Path file, AudioInfo known) {
        return open(file, decoder -> decoder instanceof FfmpegDecoder ? known : decoder.info(file));
    }

    private static Opened open(Path file, Description description) {
        try {
            AudioDecoder decoder = Signatures.decoderOf(file)
                    .orElseThrow(() -> Problem.of(
                                    BinaryFile.head(file, 1).length == 0 ? "audio.empty" : "audio.unknown")
                            .in(file)
                            .toException());
            try {
                return new Opened(file, decoder, checked(description.by(decoder), file));
            } catch (AudioDecoder.OtherCodec other) {
                AudioDecoder ffmpeg = new FfmpegDecoder(requireNonNull(other.getMessage()));
                return new Opened(file, ffmpeg, checked(description.by(ffmpeg), file));
            }
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }
}
