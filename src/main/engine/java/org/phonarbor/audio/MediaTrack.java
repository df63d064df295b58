package org.phonarbor.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.phonarbor.message.Problem;

/** The first sound track of a file that FFmpeg has opened. Its samples lie on the file's own time line. */
final class MediaTrack implements AutoCloseable {
    /** None of these opens a second file or an address, as a playlist would. */
    private static final String CONTAINERS =
            "mov,matroska,ogg,caf,w64,wav,aiff,asf,nistsphere,aac,avi,mpeg,mpegts,amr,wv,flv";

    /** Time stamps are rounded, so only a larger gap means that sound is missing. */
    private static final double GAP_SECONDS = 0.02;

    /** A longer jump is a new clock, as where files were joined. */
    private static final double MAX_GAP_SECONDS = 60;

    /** Bare AAC does not state its encoder's delay. Every encoder has at least this much. */
    private static final int AAC_DELAY = 1024;

    private static final int LONGEST_AAC_FRAME = 2048;
    private static final double MAX_DELAY_SECONDS = 0.5;

    private final Path file;
    private final String formatName;
    private final AVFormatContext container = new AVFormatContext(null);
    private final AVPacket packet = avcodec.av_packet_alloc();
    private final AVFrame frame = avutil.av_frame_alloc();
    private final AVCodecContext codec = avcodec.avcodec_alloc_context3(null);
    private AVStream stream = new AVStream(null);
    private int rate;
    private int channels;

    /** The time stamp of the sample 0, in seconds; NaN if the file has no time stamps. */
    private double origin;

    private MediaTrack(Path file, String format) {
        this.file = file;
        this.formatName = format;
    }

    /** Opens a file and decodes its first frame, since only that tells the true rate. */
    static MediaTrack open(Path file, String format) {
        MediaTrack track = new MediaTrack(file, format);
        try {
            track.openContainer();
            track.openCodec();
            return track;
        } catch (RuntimeException failure) {
            track.close();
            throw failure;
        }
    }

    int rate() {
        return rate;
    }

    int channels() {
        return channels;
    }

    int soundTracks() {
        return (int) streamsOf(avutil.AVMEDIA_TYPE_AUDIO).count();
    }

    /** The length by the header, which may be guessed from the bit rate; 0 if it is not known. */
    long roughSamples() {
        return Math.max(0, Math.round((double) container.duration() / avutil.AV_TIME_BASE * rate));
    }

    /** The length that the header promises for this track; 0 if it promises none. */
    long claimedSamples() {
        if (container.duration_estimation_method() != avformat.AVFMT_DURATION_FROM_STREAM || isNamed("ogg")) {
            return 0;
        }
        if (stream.duration() > 0) {
            return Math.round(secondsOf(stream.duration(), stream) * rate);
        }
        return container.nb_streams() == 1 && !(origin > GAP_SECONDS) ? roughSamples() : 0;
    }

    /** An encoder fills its last frame up, and MPEG-4 says where the sound really ended. */
    long withoutPadding(long decoded) {
        long padding = decoded - claimedSamples();
        return isNamed("mov") && container.nb_streams() == 1 && padding > 0 && padding < LONGEST_AAC_FRAME
                ? decoded - padding
                : decoded;
    }

    void decode(SampleSink sink) {
        int delay = delay();
        int skipped = delay;
        do {
            if (frame.sample_rate() != rate || frame.ch_layout().nb_channels() != channels) {
                throw Problem.of("audio.changes").in(file).toException();
            }
            double gap = frameTime() - origin - (double) (sink.length() + delay - skipped) / rate;
            if (Math.abs(gap) > MAX_GAP_SECONDS) {
                origin += gap;
            } else if (gap > (sink.length() == 0 ? 0 : GAP_SECONDS)) {
                sink.add(SampleSink.Block.SILENCE, 0, (int) Math.round(gap * rate));
            }
            int from = Math.min(skipped, frame.nb_samples());
            sink.add(block(), from, frame.nb_samples());
            skipped -= from;
        } while (!sink.isFull() && nextFrame());
    }

    @Override
    public void close() {
        avcodec.avcodec_free_context(codec);
        avutil.av_frame_free(frame);
        avcodec.av_packet_free(packet);
        if (!container.isNull()) {
            avformat.avformat_close_input(container);
        }
    }

    private void openContainer() {
        AVDictionary options = new AVDictionary(null);
        avutil.av_dict_set(options, "protocol_whitelist", "file", 0);
        avutil.av_dict_set(options, "format_whitelist", CONTAINERS, 0);
        try (BytePointer name = new BytePointer("file:" + file.toAbsolutePath(), StandardCharsets.UTF_8)) {
            require(avformat.avformat_open_input(container, name, (AVInputFormat) null, options));
        } finally {
            avutil.av_dict_free(options);
        }
        require(avformat.avformat_find_stream_info(container, (PointerPointer<?>) null));
    }

    private void openCodec() {
        stream = streamsOf(avutil.AVMEDIA_TYPE_AUDIO)
                .findFirst()
                .orElseThrow(() -> Problem.of("audio.noTrack").in(file).toException());
        streams()
                .filter(other -> other.index() != stream.index())
                .forEach(other -> other.discard(avcodec.AVDISCARD_ALL));
        AVCodec decoder = avcodec.avcodec_find_decoder(stream.codecpar().codec_id());
        if (decoder == null) {
            throw Problem.of("audio.compressed", formatName).in(file).toException();
        }
        require(avcodec.avcodec_parameters_to_context(codec, stream.codecpar()));
        codec.pkt_timebase(stream.time_base());
        require(avcodec.avcodec_open2(codec, decoder, (PointerPointer<?>) null));
        if (!nextFrame()) {
            throw Problem.of("audio.empty").in(file).toException();
        }
        rate = frame.sample_rate();
        channels = frame.ch_layout().nb_channels();
        require(rate > 0 && channels > 0 && channels <= AudioFile.MAX_CHANNELS ? 0 : -1);
        // In a video, times count from the first picture, even if the sound sets in later.
        origin = streamsOf(avutil.AVMEDIA_TYPE_VIDEO)
                .filter(video -> video.start_time() != avutil.AV_NOPTS_VALUE
                        && (video.disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) == 0)
                .mapToDouble(video -> secondsOf(video.start_time(), video))
                .reduce(frameTime() - (double) droppedAtStart() / rate, Math::min);
    }

    /** The samples before the recording's start. Matroska gives them times below zero, which are rounded. */
    private int delay() {
        if (origin < 0 && origin > -MAX_DELAY_SECONDS) {
            int stated = stream.codecpar().initial_padding();
            return Math.abs(stated + origin * rate) < rate / 1000.0 ? stated : (int) Math.round(-origin * rate);
        }
        return isNamed("aac") ? AAC_DELAY : 0;
    }

    /** The decoder drops the two frames of delay that Microsoft's WMA encoder has, but FFmpeg's own has only one. */
    private int droppedAtStart() {
        AVDictionaryEntry writer = avutil.av_dict_get(container.metadata(), "encoder", null, 0);
        return (codec.codec_id() == avcodec.AV_CODEC_ID_WMAV1 || codec.codec_id() == avcodec.AV_CODEC_ID_WMAV2)
                        && writer != null
                        && writer.value().getString().startsWith("Lavf")
                ? frame.nb_samples()
                : 0;
    }

    private boolean nextFrame() {
        int status = avcodec.avcodec_receive_frame(codec, frame);
        while (status == avutil.AVERROR_EAGAIN()) {
            int read = avformat.av_read_frame(container, packet);
            if (read == avutil.AVERROR_EOF) {
                require(avcodec.avcodec_send_packet(codec, null));
            } else {
                require(read);
                int sent = packet.stream_index() == stream.index() && packet.size() > 0
                        ? avcodec.avcodec_send_packet(codec, packet)
                        : 0;
                avcodec.av_packet_unref(packet);
                require(sent);
            }
            status = avcodec.avcodec_receive_frame(codec, frame);
        }
        require(status == avutil.AVERROR_EOF ? 0 : status);
        return status >= 0;
    }

    private SampleSink.Block block() {
        int format = frame.format();
        boolean planar = avutil.av_sample_fmt_is_planar(format) != 0;
        int width = avutil.av_get_bytes_per_sample(format);
        int stride = planar ? width : width * channels;
        ByteBuffer[] planes = new ByteBuffer[channels];
        for (int channel = 0; channel < channels; channel++) {
            planes[channel] = frame.extended_data(planar ? channel : 0)
                    .capacity((long) frame.nb_samples() * stride)
                    .asByteBuffer()
                    .position(planar || frame.nb_samples() == 0 ? 0 : channel * width)
                    .slice()
                    .order(ByteOrder.nativeOrder());
        }
        return switch (avutil.av_get_packed_sample_fmt(format)) {
            case avutil.AV_SAMPLE_FMT_U8 ->
                (channel, index) -> ((planes[channel].get(index * stride) & 0xff) - 128) * 256.0;
            case avutil.AV_SAMPLE_FMT_S16 -> (channel, index) -> planes[channel].getShort(index * stride);
            case avutil.AV_SAMPLE_FMT_S32 -> (channel, index) -> planes[channel].getInt(index * stride) * 0x1p-16;
            case avutil.AV_SAMPLE_FMT_FLT -> (channel, index) -> scaled(planes[channel].getFloat(index * stride));
            case avutil.AV_SAMPLE_FMT_DBL -> (channel, index) -> scaled(planes[channel].getDouble(index * stride));
            default -> (channel, index) -> planes[channel].getLong(index * stride) * 0x1p-48;
        };
    }

    private double scaled(double sample) {
        require(Math.abs(sample) < 0x1p35 ? 0 : -1);
        return Audio.FULL_SCALE * sample;
    }

    private double frameTime() {
        long stamp = frame.best_effort_timestamp();
        return stamp == avutil.AV_NOPTS_VALUE ? Double.NaN : secondsOf(stamp, stream);
    }

    private static double secondsOf(long stamp, AVStream of) {
        return stamp * avutil.av_q2d(of.time_base());
    }

    private boolean isNamed(String name) {
        return container.iformat().name().getString().startsWith(name);
    }

    private Stream<AVStream> streams() {
        return IntStream.range(0, container.nb_streams()).mapToObj(container::streams);
    }

    private Stream<AVStream> streamsOf(int type) {
        return streams().filter(each -> each.codecpar().codec_type() == type);
    }

    private void require(int status) {
        if (status < 0) {
            throw Problem.of("audio.damagedAs", formatName).in(file).toException();
        }
    }
}
