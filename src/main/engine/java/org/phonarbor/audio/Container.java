package org.phonarbor.audio;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.phonarbor.message.Problem;

/** A file in one of the formats that FFmpeg may read. The format is told by content. */
final class Container implements AutoCloseable {
    /** FFmpeg's name of each, and ours. None of them opens a second file or an address, as a playlist would. */
    private static final Map<String, String> NAMES = Stream.of(
                    ("mov=MPEG-4 matroska=WebM ogg=Ogg caf=CAF w64=W64 wav=WAV aiff=AIFF au=AU asf=WMA nistsphere=SPHERE "
                                    + "aac=AAC avi=AVI mpeg=MPEG mpegts=MPEG amr=AMR wv=WavPack flv=FLV flac=FLAC mp3=MP3")
                            .split(" "))
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

    /** FFmpeg gives this score to a few frames of MP3 in a row. Bare samples get less. */
    private static final int LEAST_SCORE = 25;

    /** A picture in a tag may stand before the sound. */
    private static final int MOST_PROBED_BYTES = 1 << 24;

    final Path file;
    final AVFormatContext context = avformat.avformat_alloc_context();
    private final AVIOContext input = new AVIOContext(null);
    private final AVInputFormat format = new AVInputFormat(null);
    private String kind = "";

    private Container(Path file) {
        this.file = file;
    }

    /** Empty if the file is in none of them. */
    static Optional<Container> probe(Path file) {
        Container container = new Container(file);
        try (BytePointer name = new BytePointer("file:" + file.toAbsolutePath(), StandardCharsets.UTF_8)) {
            if (avformat.avio_open(container.input, name, avformat.AVIO_FLAG_READ) >= 0
                    && avformat.av_probe_input_buffer2(
                                    container.input, container.format, name, null, 0, MOST_PROBED_BYTES)
                            >= LEAST_SCORE) {
                container.kind = container.format.name().getString().split(",", 2)[0];
            }
        }
        if (!NAMES.containsKey(container.kind)) {
            container.close();
            return Optional.empty();
        }
        return Optional.of(container);
    }

    void readHeader() {
        AVDictionary options = new AVDictionary(null);
        avutil.av_dict_set(options, "protocol_whitelist", "none", 0);
        int status = avformat.avformat_open_input(context.pb(input), "", format, options);
        avutil.av_dict_free(options);
        require(status);
        require(avformat.avformat_find_stream_info(context, (PointerPointer<?>) null));
    }

    String name() {
        return requireNonNull(NAMES.get(kind));
    }

    /** Whether it is of one of some formats, by FFmpeg's names. */
    boolean is(String... kinds) {
        return List.of(kinds).contains(kind);
    }

    List<AVStream> streams() {
        return IntStream.range(0, context.nb_streams())
                .mapToObj(context::streams)
                .toList();
    }

    List<AVStream> streamsOf(int type) {
        return streams().stream()
                .filter(each -> each.codecpar().codec_type() == type)
                .toList();
    }

    /** The length of all its streams by the header, which may be guessed from the bit rate; 0 if it is not known. */
    double seconds() {
        return Math.max(0, (double) context.duration() / avutil.AV_TIME_BASE);
    }

    boolean statesItsLength() {
        return context.duration_estimation_method() == avformat.AVFMT_DURATION_FROM_STREAM;
    }

    /** NaN if there is no time stamp. */
    static double secondsOf(long stamp, AVStream of) {
        return stamp == avutil.AV_NOPTS_VALUE ? Double.NaN : stamp * avutil.av_q2d(of.time_base());
    }

    /** Some of the file's bytes; fewer at its end. */
    byte[] bytesAt(long start, int count) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, start));
            return in.readNBytes(count);
        }
    }

    /**
     * An Ogg file states no length, but each of its pages does (RFC 3533, section 6). FFmpeg drops a broken last one in
     * silence.
     */
    boolean endsWithinAPage() throws IOException {
        int longestPage = 65_307;
        int countAt = 26;
        byte[] tail = bytesAt(Files.size(file) - longestPage, longestPage);
        int page = new String(tail, StandardCharsets.ISO_8859_1).lastIndexOf("OggS\0");
        int sizes = page + countAt + 1;
        if (page < 0 || sizes > tail.length) {
            return page >= 0;
        }
        int end = sizes + Byte.toUnsignedInt(tail[sizes - 1]);
        int body = end > tail.length
                ? 0
                : IntStream.range(sizes, end).map(at -> tail[at] & 0xff).sum();
        return end + body > tail.length;
    }

    void require(int status) {
        if (status < 0) {
            throw Problem.of("audio.damagedAs", name()).in(file).toException();
        }
    }

    @Override
    public void close() {
        avformat.avformat_close_input(context);
        avformat.avio_closep(input);
    }
}
