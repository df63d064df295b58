package org.phonarbor.audio;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.phonarbor.message.Problem;

/** The main sound track of a file that FFmpeg reads. Its samples have the times of the original recording. */
final class MediaTrack implements SoundTrack {
    /** Time stamps are rounded, so only a larger gap means that sound is missing. */
    private static final double GAP_SECONDS = 0.02;

    /** In a stream that may have been joined to another, a longer jump is a new clock. */
    private static final double MAX_GAP_SECONDS = 60;

    /** A container may claim a little more than it holds. One that lacks more than this is cut short. */
    private static final double SLACK_SECONDS = 0.5;

    private static final double MAX_DELAY_SECONDS = 0.5;
    private static final int LONGEST_AAC_FRAME = 2048;
    private static final int LONGEST_MP3_FRAME = 1441;

    /** The samples by which the usual encoders of a codec are late. They count where a file states no delay. */
    private static final Map<String, Integer> DELAYS =
            Map.of("aac", 1024, "mp3", 576 + LameTag.DECODER_DELAY, "mp2", 481, "ac3", 256, "eac3", 256);

    private final Container container;
    private final AVStream stream;
    private final FrameDecoder frames;
    private int rate;
    private int channels;

    /** The time stamp of the sample 0, in seconds; NaN if the file has no time stamps. */
    private double origin;

    private boolean startsWithDelay;

    private int assumedDelay;
    private int clockJumps;
    private long missing;

    /** Where the last of several joined MP3 files ends, by their tags. */
    private long joinedEnd = Long.MAX_VALUE;

    private MediaTrack(Container container, AVStream stream) {
        this.container = container;
        this.stream = stream;
        frames = new FrameDecoder(container, stream);
    }

    /** Decodes the first frame, since only that tells the true rate. The track closes the container. */
    static MediaTrack of(Container container) {
        MediaTrack track = null;
        try {
            container.readHeader();
            AVStream main = container.streamsOf(avutil.AVMEDIA_TYPE_AUDIO).stream()
                    .min(Comparator.comparing(each -> (each.disposition() & avformat.AV_DISPOSITION_DEFAULT) == 0))
                    .orElseThrow(
                            () -> Problem.of("audio.noTrack").in(container.file).toException());
            track = new MediaTrack(container, main);
            track.start();
            return track;
        } catch (RuntimeException failure) {
            Optional.ofNullable(track).ifPresentOrElse(MediaTrack::close, container::close);
            throw failure;
        }
    }

    private void start() {
        // MPEG-4 has an index, so its pictures need not be read. In other files they show whether the end is there.
        container.streams().stream()
                .filter(other -> container.is("mov") && other.index() != stream.index())
                .forEach(other -> other.discard(avcodec.AVDISCARD_ALL));
        frames.open();
        container.require(frames.next() ? 0 : -1);
        rate = frames.frame.sample_rate();
        channels = frames.frame.ch_layout().nb_channels();
        container.require(rate > 0 && channels > 0 ? 0 : -1);
        double first = frameTime();
        boolean isStated =
                frames.skips || stream.codecpar().initial_padding() > 0 || (first < 0 && first > -MAX_DELAY_SECONDS);
        assumedDelay = isStated ? 0 : DELAYS.getOrDefault(frames.codecName(), 0);
        double sound = first < 0 && first > -MAX_DELAY_SECONDS
                ? first + (double) delayBeforeZero(first) / rate
                : first + (double) (assumedDelay - droppedAtStart()) / rate;
        // In a video, times count from the first picture, even if the sound sets in later.
        origin = container.streamsOf(avutil.AVMEDIA_TYPE_VIDEO).stream()
                .filter(video -> (video.disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) == 0)
                .mapToDouble(video -> Container.secondsOf(video.start_time(), video))
                .filter(picture -> assumedDelay == 0 ? picture < sound : picture < first - GAP_SECONDS)
                .min()
                .orElse(sound);
        startsWithDelay = assumedDelay > 0 && origin == sound;
    }

    /** Matroska gives the samples before the recording's start times below zero, which are rounded. */
    private int delayBeforeZero(double first) {
        int stated = stream.codecpar().initial_padding();
        return Math.abs(stated + first * rate) < rate / 1000.0 ? stated : (int) Math.round(-first * rate);
    }

    /** The decoder drops the two frames of delay that Microsoft's WMA encoder has, but FFmpeg's own has only one. */
    private int droppedAtStart() {
        AVDictionaryEntry writer = avutil.av_dict_get(container.context.metadata(), "encoder", null, 0);
        boolean isWma = frames.codecName().startsWith("wmav");
        return isWma && writer != null && writer.value().getString().startsWith("Lavf") ? frames.frame.nb_samples() : 0;
    }

    @Override
    public AudioInfo stated() {
        int codec = stream.codecpar().codec_id();
        int pcmBits = avcodec.av_get_exact_bits_per_sample(codec);
        boolean isPcm = pcmBits >= Byte.SIZE;
        String name = container.is("ogg") || (container.is("wav", "aiff", "nistsphere") && !isPcm)
                ? container.name() + " (" + frames.codecName() + ")"
                : container.name();
        int bits = isPcm ? pcmBits : stream.codecpar().bits_per_raw_sample();
        int shift = container.is("aac", "mp3") ? 0 : assumedDelay;
        long samples = container.is("flac") ? claimed() : Math.round(container.seconds() * rate);
        return new AudioInfo(name, rate, channels, bits > 0 ? bits : Short.SIZE, samples, shift);
    }

    @Override
    public boolean isExact() {
        return container.is("flac") && claimed() > 0;
    }

    /** The length that the header promises for this track; 0 if it promises none. */
    private long claimed() {
        return container.statesItsLength() && stream.duration() > 0 && !container.is("ogg", "asf", "avi", "matroska")
                ? Math.round(Container.secondsOf(stream.duration(), stream) * rate)
                : 0;
    }

    @Override
    public void decode(SampleSink sink) throws IOException {
        double first = frameTime();
        long toSkip = first < 0 && first > -MAX_DELAY_SECONDS ? delayBeforeZero(first) : assumedDelay;
        do {
            int count = frames.frame.nb_samples();
            if (frames.frame.sample_rate() != rate || frames.frame.ch_layout().nb_channels() != channels) {
                throw Problem.of("audio.changes").in(container.file).toException();
            }
            if (frames.joined != null) {
                toSkip += join(frames.joined, sink);
            } else if (joinedEnd == Long.MAX_VALUE) {
                fill(frameTime() - origin - (double) (sink.length() - toSkip) / rate, sink);
            }
            int from = (int) Math.min(toSkip, count);
            sink.add(frames.block(channels), from, count);
            toSkip -= from;
        } while (!sink.isFull() && frames.next());
        long lacking = vorbisEnd() - sink.length();
        if (lacking > 0 && lacking < LONGEST_AAC_FRAME) {
            sink.add(SampleSink.Block.SILENCE, 0, (int) lacking);
        }
    }

    /** A gap stays a gap. FLAC counts its samples, so there it is damage. */
    private void fill(double gap, SampleSink sink) {
        if (container.is("flac") && gap * rate > 0.5) {
            container.require(-1);
        } else if (startsWithDelay && sink.length() == 0 && gap > 0) {
            // A muxer may stretch the frame of the encoder's delay, to wait for the first picture.
            origin += gap;
        } else if (container.is("mpeg", "mpegts", "ogg", "flv")
                && Math.abs(gap) > MAX_GAP_SECONDS
                && sink.length() > 0) {
            origin += gap;
            clockJumps += gap > 0 ? 1 : 0;
        } else if (gap > (sink.length() == 0 ? 0 : GAP_SECONDS)) {
            sink.add(SampleSink.Block.SILENCE, 0, (int) Math.min(Integer.MAX_VALUE, Math.round(gap * rate)));
        }
    }

    /**
     * The last page of Ogg Vorbis counts the samples. In a file of one page, FFmpeg misses that end by part of a frame.
     */
    private long vorbisEnd() {
        return container.is("ogg") && frames.codecName().equals("vorbis") ? stream.duration() : 0;
    }

    /** The samples to leave out of a further MP3 file: its delay, and as many as the padding before it has taken. */
    private long join(LameTag tag, SampleSink sink) throws IOException {
        if (joinedEnd == Long.MAX_VALUE) {
            long start = Math.max(0, frames.firstPosition - LONGEST_MP3_FRAME);
            String before = new String(
                    container.bytesAt(start, (int) (frames.firstPosition - start)), StandardCharsets.ISO_8859_1);
            joinedEnd = LameTag.in(before).map(own -> own.samples(rate)).orElse(sink.length());
        }
        // A tag may tell of less than its file holds.
        long end = Math.abs(sink.length() - joinedEnd) < SLACK_SECONDS * rate
                ? Math.min(joinedEnd, sink.length())
                : sink.length();
        joinedEnd = end + tag.samples(rate);
        return tag.delay() + sink.length() - end;
    }

    @Override
    public long lengthOf(long decoded) throws IOException {
        long claimed = joinedEnd < Long.MAX_VALUE ? joinedEnd : claimed();
        boolean isLossless = container.is("flac", "wav", "w64", "aiff", "au", "caf", "nistsphere");
        missing = isLossless ? Math.max(0, claimed - assumedDelay - decoded) : 0;
        boolean isShort = container.is("flac")
                ? missing > 0
                : isLossless
                        ? !SoundTrack.isNearlyAll(claimed - missing, claimed, rate)
                        : claimed - decoded > Math.min(SLACK_SECONDS * rate, 0.1 * claimed) + 2 * LONGEST_AAC_FRAME;
        if (isShort) {
            throw Problem.of("audio.truncated", decoded, claimed)
                    .in(container.file)
                    .toException();
        }
        if (container.is("ogg")
                ? container.endsWithinAPage()
                : claimed == 0
                        && container.statesItsLength()
                        && container.seconds() - frames.reached > 2 * SLACK_SECONDS) {
            throw Problem.of("audio.unfinished").in(container.file).toException();
        }
        if (isExact() && decoded > claimed) {
            throw Problem.of("audio.joined").in(container.file).toException();
        }
        return withoutPadding(decoded, claimed);
    }

    /** An encoder fills its last frame up, and some files say where the sound really ended. */
    private long withoutPadding(long decoded, long claimed) {
        boolean statesItsEnd = joinedEnd < Long.MAX_VALUE
                || (container.is("mov") && container.streams().size() == 1);
        long end = statesItsEnd ? claimed : vorbisEnd();
        return end > 0 && decoded > end && decoded - end < LONGEST_AAC_FRAME ? end : decoded;
    }

    @Override
    public SoundSurvey surveyWith(ChannelLevels levels) {
        return new SoundSurvey(
                missing, container.streamsOf(avutil.AVMEDIA_TYPE_AUDIO).size(), clockJumps, levels);
    }

    private double frameTime() {
        return Container.secondsOf(frames.frame.best_effort_timestamp(), stream);
    }

    @Override
    public void close() {
        frames.close();
        container.close();
    }
}
