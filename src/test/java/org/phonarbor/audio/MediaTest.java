package org.phonarbor.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.Phonarbor;
import org.phonarbor.corpus.Recording;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.InputException;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SoundFormats;
import org.phonarbor.testing.TestFiles;

/** Compressed sound and video keep the times of the original. */
class MediaTest {
    private static final int RATE = 48_000;
    private static final String PICTURE = "-f lavfi -i color=s=16x16:r=5:d=2 ";

    @TempDir
    Path folder;

    private final float[] noise = new float[2 * RATE];
    private Path source;

    /** Noise with a falling spectrum, which codecs keep and which matches itself at only one lag. */
    @BeforeEach
    void record() {
        Random random = new Random(1);
        for (int n = 1; n < noise.length; n++) {
            noise[n] = Math.round(0.9 * noise[n - 1] + 1000 * random.nextGaussian());
        }
        source = TestFiles.wav(folder.resolve("source.wav"), noise, RATE);
    }

    @ParameterizedTest
    @CsvSource({
        "m4a, -c:a aac",
        "m4a, -c:a alac",
        "m4a, -c:a aac -use_editlist 0",
        "flv, -c:a aac",
        "ts, -c:a aac",
        "wav, -c:a libmp3lame",
        "avi, " + PICTURE + "-c:v mpeg4 -c:a libmp3lame",
        "mp4, " + PICTURE + "-c:v mpeg4 -bf 2 -c:a aac -movflags frag_keyframe+empty_moov",
        "aac, -c:a aac",
        "opus, -c:a libopus",
        "webm, -c:a libopus",
        "mka, -c:a aac",
        "mka, -c:a libmp3lame",
        "wmv, " + PICTURE + "-c:v wmv2 -c:a wmav2 -b:a 128k",
        "mkv, " + PICTURE + "-c:v mpeg4 -c:a aac",
        "caf, -c:a pcm_s16be",
        "w64, -c:a pcm_s24le",
        "wma, -c:a wmav2 -b:a 128k",
        "aifc, -c:a pcm_s16le -f aiff",
        "wav, -c:a adpcm_ima_wav",
        "mp4, " + PICTURE + "-c:v mpeg4 -c:a aac",
        "mov, " + PICTURE + "-c:v mpeg4 -c:a aac",
        "mkv, " + PICTURE + "-c:v mpeg4 -c:a libopus"
    })
    void everyFormatKeepsItsTimes(String extension, String options) {
        Audio read = AudioFile.read(converted(extension, options));

        assertThat(read.sampleRate()).isEqualTo(RATE);
        assertThat(read.length()).isCloseTo(noise.length, within(4096));
        assertThat(lagOf(read)).as("samples late").isCloseTo(0, within(RATE / 1000));
    }

    @Test
    void soundThatSetsInAfterThePictureKeepsItsPlace() {
        Path video = folder.resolve("late.mkv");
        Programs.ffmpeg(
                "-itsoffset",
                0.05,
                "-i",
                source,
                "-f",
                "lavfi",
                "-i",
                "color=s=16x16:r=5:d=2",
                "-c:v",
                "mpeg4",
                "-c:a",
                "flac",
                video);

        assertThat(lagOf(AudioFile.read(video))).isEqualTo(RATE / 20);
    }

    @Test
    void shortenGivesBackEverySample() {
        Audio read =
                AudioFile.read(TestFiles.bytes(folder.resolve("a.wv1"), SoundFormats.asShortenSphere(noise, RATE)));

        assertThat(read.length()).isEqualTo(noise.length);
        assertThat(IntStream.range(0, noise.length)).allMatch(n -> read.sample(n) == noise[n]);
    }

    @Test
    void joinedMp3sAreAsLongAsTheirParts() {
        byte[] part = BinaryFile.read(converted("mp3", "-c:a libmp3lame"));
        Audio read = AudioFile.read(TestFiles.bytes(
                folder.resolve("joined.mp3"),
                ByteBuffer.allocate(2 * part.length).put(part).put(part).array()));

        assertThat(read.length()).isEqualTo(2 * noise.length);
        assertThat(lagOf(read, noise.length)).isZero();
    }

    @Test
    void surroundVorbisIsRead() {
        Programs.sox(source, "-c", 6, folder.resolve("six.ogg"));
        assertThat(lagOf(AudioFile.read(folder.resolve("six.ogg"), 1))).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv"})
    void aLongGapStaysAGap(String extension) {
        Audio read = AudioFile.read(converted(extension, PICTURE + "-c:v mpeg4 -c:a aac -af asetpts=PTS+70/TB"));
        assertThat(lagOf(read, 70 * RATE)).isCloseTo(0, within(RATE / 1000));
    }

    @Test
    void aVideoWhoseSoundEndsEarlyIsWhole() {
        Path video = converted("wmv", "-f lavfi -i color=s=16x16:r=5:d=4 -c:v wmv2 -c:a wmav2 -b:a 128k");
        assertThat(AudioFile.read(video).length()).isCloseTo(noise.length, within(4096));
    }

    @Test
    void aStreamThatWasStoppedIsReadAsFarAsItGoes() {
        Path stream = converted("ts", "-c:a aac");
        byte[] whole = BinaryFile.read(stream);
        assertThat(AudioFile.read(TestFiles.bytes(stream, Arrays.copyOf(whole, whole.length - 188)))
                        .length())
                .isCloseTo(noise.length, within(4096));
    }

    @Test
    void widebandSpeexKeepsItsLength() {
        assertThat(AudioFile.read(converted("spx", "-ar 16000")).length()).isCloseTo(32_000, within(1000));
    }

    @Test
    void theDefaultTrackIsUsed() {
        Path file = converted(
                "mkv",
                "-f lavfi -i anullsrc=r=48000:d=2 -map 1 -map 0 -disposition:a:0 0 -disposition:a:1 default -c:a flac");
        assertThat(AudioFile.read(file).sample(1000)).isEqualTo(noise[1000]);
    }

    @Test
    void flacThatIsJoinedOrHasAHoleIsNamed() {
        Path file = converted("flac", "-ac 1");
        byte[] whole = BinaryFile.read(file);
        TestFiles.bytes(
                file,
                ByteBuffer.allocate(2 * whole.length).put(whole).put(whole).array());
        assertThatThrownBy(() -> AudioFile.read(file)).hasMessageContaining("joined");
        Arrays.fill(whole, whole.length / 2, whole.length * 3 / 5, (byte) 0);
        assertThatThrownBy(() -> AudioFile.read(TestFiles.bytes(file, whole))).hasMessageContaining("damaged");
    }

    @Test
    void aVideoWithoutSoundSaysSo() {
        Path video = converted("mp4", PICTURE + "-c:v mpeg4 -an");
        assertThatThrownBy(() -> AudioFile.read(video)).hasMessageContainingAll("a.mp4", "no sound");
    }

    @Test
    void aWavThatIsALittleShortIsReadAndCountsWhatItLacks() {
        byte[] whole = BinaryFile.read(source);
        AudioFile.Examined read =
                AudioFile.examine(TestFiles.bytes(source, Arrays.copyOf(whole, whole.length - 6)), info -> true);

        assertThat(read.info().samples()).isEqualTo(noise.length - 3);
        assertThat(read.survey().missingSamples()).isEqualTo(3);
    }

    /** Each of these would lead FFmpeg itself to the recording beside it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ffconcat version 1.0\nfile source.wav\n",
                "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\nsource.wav\n#EXT-X-ENDLIST\n"
            })
    void aPlaylistIsNeverFollowed(String text) {
        Path list = TestFiles.text(folder.resolve("list.mp4"), text);

        assertThatThrownBy(() -> AudioFile.read(list)).hasMessageContaining("not sound");
        assertThatThrownBy(() -> AudioFile.info(list)).isInstanceOf(InputException.class);
    }

    @Test
    void withoutTheNativeLibraryUncompressedSoundStillWorks() throws IOException, InterruptedException {
        Path corpus = folder.resolve("corpus");
        for (String extension : List.of("wav", "aiff", "au", "m4a")) {
            TestFiles.bytes(
                    corpus.resolve(extension + "." + extension), BinaryFile.read(converted(extension, "-ac 1")));
            TestFiles.text(corpus.resolve(extension + ".lab"), "a b");
        }
        Project.create(
                folder.resolve("p"),
                Preset.STANDARD.settings().with(Keys.CORPUS, corpus.toString()).with(Keys.SPELLING, true));
        List<String> command = new ArrayList<>(Programs.java("256m", Phonarbor.class, "check", folder.resolve("p")));
        command.replaceAll(part -> part.replaceAll("[^:;]*ffmpeg-[\\d.-]+-[a-z][^:;]*\\.jar", "none"));

        assertThat(Programs.run(folder, command)).contains("3 usable utterances", "m4a.m4a", "FFmpeg");
    }

    private Path converted(String extension, String options) {
        Path file = folder.resolve("a." + extension);
        Programs.ffmpeg(Stream.of(List.of("-i", source), List.of(options.split(" ")), List.of(file))
                .flatMap(List::stream)
                .toArray());
        return file;
    }

    private int lagOf(Audio read) {
        return lagOf(read, 0);
    }

    /** The shift at which a stretch of the original matches best, if it starts at {@code from}. */
    private int lagOf(Audio read, int from) {
        int best = 0;
        double highest = 0;
        for (int lag = -5000; lag <= 5000; lag++) {
            double sum = 0;
            for (int n = RATE; n < RATE + 2000; n++) {
                sum += noise[n] * read.sample(from + n + lag);
            }
            best = sum > highest ? lag : best;
            highest = Math.max(sum, highest);
        }
        return best;
    }

    /** At its own rate the sound would take 138 MB, and it takes 46 at the rate of the analysis. */
    @Test
    void aLongRecordingNeedsMemoryOnlyAtTheRateOfTheAnalysis() throws IOException, InterruptedException {
        Path video = folder.resolve("long.mkv");
        Programs.ffmpeg(
                "-f",
                "lavfi",
                "-i",
                "sine=r=48000:d=720",
                "-f",
                "lavfi",
                "-i",
                "color=s=16x16:r=1:d=720",
                "-c:v",
                "mpeg4",
                "-c:a",
                "flac",
                video);
        List<String> command = new ArrayList<>(Programs.java("80m", Reader.class, video));
        command.replaceAll(part -> part.replace("UseSerialGC", "UseG1GC"));

        assertThat(Programs.run(folder, command)).endsWith(720 * 16_000 + " samples");
    }

    /** Reads a recording as an analysis does, in a Java of its own. */
    static final class Reader {
        private Reader() {}

        public static void main(String[] arguments) {
            System.out.print(Recording.examine(Path.of(arguments[0]), null)
                            .readFor(16_000)
                            .length() + " samples");
        }
    }
}
