package org.phonarbor.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.javacpp.SizeTPointer;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.Problem;

/** Decodes one stream of a container, frame by frame. */
final class FrameDecoder implements AutoCloseable {
    final AVFrame frame = avutil.av_frame_alloc();

    /** Whether the container has told the decoder how much to leave out at the start. */
    boolean skips;

    /** Where the first packet lies in the file. */
    long firstPosition = -1;

    /** When the last packet of any stream that has been read ends, in seconds. */
    double reached;

    /** The tag of a further MP3 file that was joined on just before this frame. */
    @Nullable
    LameTag joined;

    private final Container container;
    private final AVStream stream;
    private final AVPacket packet = avcodec.av_packet_alloc();
    private final AVCodecContext codec = avcodec.avcodec_alloc_context3(null);
    private final List<AVStream> streams;
    private boolean broken;

    FrameDecoder(Container container, AVStream stream) {
        this.container = container;
        this.stream = stream;
        streams = container.streams();
    }

    String codecName() {
        return avcodec.avcodec_get_name(stream.codecpar().codec_id()).getString();
    }

    void open() {
        int id = stream.codecpar().codec_id();
        // FFmpeg's own decoder makes wideband Speex twice as long.
        String name = id == avcodec.AV_CODEC_ID_SPEEX ? "libspeex" : codecName();
        // And it takes the samples of a big-endian WAV for little-endian ones.
        boolean isRifx = name.startsWith("pcm_")
                && "RIFX".equals(new String(BinaryFile.head(container.file, 4), StandardCharsets.ISO_8859_1));
        AVCodec decoder = isRifx || id == avcodec.AV_CODEC_ID_SPEEX
                ? avcodec.avcodec_find_decoder_by_name(name.replaceFirst("le$", "be"))
                : avcodec.avcodec_find_decoder(id);
        if (decoder == null) {
            String coding = container.name() + " 0x"
                    + Integer.toHexString(stream.codecpar().codec_tag());
            throw Problem.of("audio.compressed", coding).in(container.file).toException();
        }
        container.require(avcodec.avcodec_parameters_to_context(codec, stream.codecpar()));
        codec.codec_id(decoder.id()).pkt_timebase(stream.time_base());
        codec.err_recognition(id == avcodec.AV_CODEC_ID_FLAC ? avcodec.AV_EF_CRCCHECK | avcodec.AV_EF_EXPLODE : 0);
        container.require(avcodec.avcodec_open2(codec, decoder, (PointerPointer<?>) null));
    }

    /**
     * A recorder that is stopped may leave its last packet unfinished, so only a bad packet that sound follows is
     * damage.
     */
    boolean next() {
        joined = null;
        int status = avcodec.avcodec_receive_frame(codec, frame);
        while (status < 0 && status != avutil.AVERROR_EOF) {
            container.require(status == avutil.AVERROR_EAGAIN() || !broken ? 0 : status);
            broken |= status != avutil.AVERROR_EAGAIN();
            int read = avformat.av_read_frame(container.context, packet);
            if (read == avutil.AVERROR_EOF) {
                avcodec.avcodec_send_packet(codec, null);
            } else {
                container.require(read);
                take();
            }
            status = avcodec.avcodec_receive_frame(codec, frame);
        }
        return status >= 0;
    }

    private void take() {
        int index = packet.stream_index();
        double end = index < streams.size() && packet.pts() != avutil.AV_NOPTS_VALUE
                ? Container.secondsOf(packet.pts() + packet.duration(), streams.get(index))
                : 0;
        reached = Math.max(reached, end);
        if (index == stream.index() && packet.size() > 0) {
            container.require(broken ? -1 : 0);
            if (firstPosition < 0) {
                firstPosition = Math.max(0, packet.pos());
                skips = avcodec.av_packet_get_side_data(packet, avcodec.AV_PKT_DATA_SKIP_SAMPLES, (SizeTPointer) null)
                        != null;
            }
            String bytes = container.is("mp3")
                    ? StandardCharsets.ISO_8859_1
                            .decode(packet.data().capacity(packet.size()).asByteBuffer())
                            .toString()
                    : "";
            LameTag tag = LameTag.in(bytes).orElse(null);
            joined = tag == null ? joined : tag;
            // Between MP3 frames there may be the tags of music programs, which are no sound and no damage.
            broken = tag == null
                    && avcodec.avcodec_send_packet(codec, packet) < 0
                    && !(bytes.contains("ID3") || bytes.contains("TAG"));
        }
        avcodec.av_packet_unref(packet);
    }

    /** The frame's samples. */
    SampleSink.Block block(int channels) {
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
        container.require(Math.abs(sample) < 0x1p35 ? 0 : -1);
        return Audio.FULL_SCALE * sample;
    }

    @Override
    public void close() {
        avcodec.avcodec_free_context(codec);
        avutil.av_frame_free(frame);
        avcodec.av_packet_free(packet);
    }
}
