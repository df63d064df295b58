package org.phonarbor.audio;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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
    private static final String SPHERE = "NIST";
    private static final int MIN_RATE = 1000;
    private static final int MAX_RATE = 768_000;

    private static final double LONG_SECONDS = 600;

    /** Some work on a file's sound. */
    @FunctionalInterface
    private interface Reading<T> {
        T of(SoundTrack track) throws IOException;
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
            if (signatureOf(file).equals(SPHERE) || layoutOf(file).isPresent()) {
                return true;
            }
            Optional<Container> container = Ffmpeg.isAvailable() ? Container.probe(file) : Optional.empty();
            container.ifPresent(Container::close);
            return container.isPresent();
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    public static AudioInfo info(Path file) {
        return with(file, track -> checked(track.isExact() ? track.stated() : counted(track), file));
    }

    /** Describes a file without decoding it. For video and compressed sound, the length may be a little off. */
    public static AudioInfo estimate(Path file) {
        return with(file, track -> checked(track.stated().samples() > 0 ? track.stated() : counted(track), file));
    }

    private static AudioInfo counted(SoundTrack track) throws IOException {
        SampleSink counter = new SampleSink(MAX_SAMPLES + 1) {
            @Override
            void take(Block block, int from, int count) {}
        };
        return decodedBy(counter, track);
    }

    private static AudioInfo decodedBy(SampleSink sink, SoundTrack track) throws IOException {
        track.decode(sink);
        return track.stated().ofLength(sink.isFull() ? sink.length() : track.lengthOf(sink.length()));
    }

    /** Reads one channel, counted from 1, or for 0 the mean of all. A mono file ignores {@code channel}. */
    public static Audio read(Path file, int channel) {
        // A compressed file may go on after its stated end, which only decoding shows.
        AudioInfo info = with(file, track -> {
            AudioInfo stated = track.isExact() ? checked(track.stated(), file) : track.stated();
            return track instanceof PcmTrack ? stated : checked(counted(track), file);
        });
        return read(file, info, channel, MAX_RATE);
    }

    /**
     * Reads a file that was described before. A long one comes at the {@code needed} rate if its own is higher, and any
     * other at its own.
     */
    public static Audio read(Path file, AudioInfo known, int channel, int needed) {
        requireChannel(known, channel, file);
        SampleBuffer samples = bufferFor(
                known, channel, isLong(known) ? Math.min(needed, known.sampleRate()) : known.sampleRate(), file);
        fill(samples, known, file);
        return samples.toAudio(known.samples());
    }

    /**
     * Reads the samples from {@code start} to just before {@code end} of a file that was described before, and keeps no
     * others.
     */
    public static Audio readSpan(Path file, AudioInfo known, int channel, long start, long end) {
        SampleBuffer samples = bufferFor(known.ofLength(end - start), channel, known.sampleRate(), file);
        fill(
                new SampleSink(end) {
                    @Override
                    void take(Block block, int from, int count) {
                        samples.add(block, from + (int) Math.min(count, Math.max(0, start - length())), from + count);
                    }
                },
                known,
                file);
        return samples.toAudio(end - start);
    }

    private static void fill(SampleSink samples, AudioInfo known, Path file) {
        with(file, track -> {
            if (!track.stated().ofLength(known.samples()).equals(known)) {
                throw Problem.of("audio.changes").in(file).toException();
            }
            track.decode(samples);
            return samples;
        });
        if (!samples.isFull()) {
            throw Problem.of("audio.truncated", samples.length(), known.samples())
                    .in(file)
                    .toException();
        }
    }

    private static SampleBuffer bufferFor(AudioInfo info, int channel, int rate, Path file) {
        requireRoom(info, rate, file);
        return new SampleBuffer(info, info.channels() == 1 ? 0 : channel, rate);
    }

    /** Decodes the whole file, because only that shows whether a compressed one is complete. */
    public static Examined examine(Path file, Predicate<AudioInfo> wanted) {
        return with(file, track -> {
            AudioInfo stated = track.stated();
            AudioInfo most = checked(
                    track.isExact()
                            ? stated
                            : stated.ofLength(Math.min(MAX_SAMPLES, stated.samples() + stated.sampleRate())),
                    file);
            SampleBuffer samples =
                    isLong(most) || !wanted.test(most) ? null : bufferFor(most, 0, most.sampleRate(), file);
            Surveyor surveyor = new Surveyor(stated.ofLength(MAX_SAMPLES + 1), samples);
            AudioInfo info = checked(decodedBy(surveyor, track), file);
            Optional<Audio> audio = Optional.ofNullable(samples)
                    .filter(all -> all.length() >= info.samples())
                    .map(all -> all.toAudio(info.samples()));
            return new Examined(info, surveyor.clippedShare(), track.surveyWith(surveyor.levels()), audio);
        });
    }

    /** Reads a file, with its channels averaged. */
    public static Audio read(Path file) {
        return read(file, 0);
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
        if (info.channels() > MAX_CHANNELS) {
            throw Problem.of("audio.channels", info.channels(), MAX_CHANNELS)
                    .in(file)
                    .toException();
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

    private static <T> T with(Path file, Reading<T> reading) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw Problem.of("audio.pipe").in(file).toException();
        }
        try (SoundTrack track = open(file)) {
            return reading.of(track);
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    private static SoundTrack open(Path file) throws IOException {
        Optional<PcmLayout> layout = layoutOf(file);
        if (layout.isPresent()) {
            return new PcmTrack(file, layout.get());
        }
        String cause =
                Files.size(file) == 0 ? "audio.empty" : Ffmpeg.isAvailable() ? "audio.unknown" : "audio.noFfmpeg";
        Optional<Container> container = cause.equals("audio.unknown") ? Container.probe(file) : Optional.empty();
        return MediaTrack.of(
                container.orElseThrow(() -> Problem.of(cause).in(file).toException()));
    }

    /** Empty unless the samples are uncompressed. */
    private static Optional<PcmLayout> layoutOf(Path file) throws IOException {
        String signature = signatureOf(file);
        Optional<PcmLayout> layout = signature.equals(SPHERE) ? SphereHeader.of(file) : JdkHeader.of(file, signature);
        return layout.isPresent()
                ? layout
                : HtkWaveHeader.of(BinaryFile.head(file, HtkWaveHeader.BYTES), Files.size(file));
    }

    private static String signatureOf(Path file) {
        return new String(BinaryFile.head(file, SPHERE.length()), StandardCharsets.ISO_8859_1);
    }
}
