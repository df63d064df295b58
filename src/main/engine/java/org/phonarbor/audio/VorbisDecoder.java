package org.phonarbor.audio;

import com.jcraft.jogg.Packet;
import com.jcraft.jogg.Page;
import com.jcraft.jogg.StreamState;
import com.jcraft.jogg.SyncState;
import com.jcraft.jorbis.Block;
import com.jcraft.jorbis.Comment;
import com.jcraft.jorbis.DspState;
import com.jcraft.jorbis.Info;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** Ogg Vorbis, through JOrbis itself: its wrappers for Java Sound drop the end of a file. */
final class VorbisDecoder implements AudioDecoder {
    private static final String FORMAT = "Ogg Vorbis";
    private static final int HEADERS = 3;
    private static final int PIECE = 1 << 14;

    /** Reads every page, because only the last one gives the length. */
    @Override
    public AudioInfo info(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            Packets packets = new Packets(in);
            Info header = packets.header();

            long start = packets.firstSample(header);
            long samples = packets.page.granulepos();
            boolean ended = packets.page.eos() != 0;
            while (packets.nextPage()) {
                if (packets.page.bos() != 0) {
                    throw new OtherCodec(FORMAT);
                }
                samples = packets.page.granulepos();
                ended = packets.page.eos() != 0;
            }
            if (!ended) {
                throw Problem.of("audio.unfinished").in(file).toException();
            }
            return new AudioInfo(FORMAT, header.rate, header.channels, Short.SIZE, samples - start);
        } catch (InputException explained) {
            throw explained;
        } catch (EOFException | RuntimeException damaged) {
            throw Problem.of("audio.damaged").in(file).toException();
        }
    }

    @Override
    public void decode(Path file, SampleSink samples) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            Packets packets = new Packets(in);
            Info header = packets.header();
            DspState synthesis = new DspState();
            synthesis.synthesis_init(header);
            Block block = new Block(synthesis);
            float[][][] sound = new float[1][][];
            int[] starts = new int[header.channels];
            while (!samples.isFull() && packets.next()) {
                if (block.synthesis(packets.packet) == 0) {
                    synthesis.synthesis_blockin(block);
                }
                int count = synthesis.synthesis_pcmout(sound, starts);
                samples.add(
                        (channel, index) -> Audio.FULL_SCALE * sound[0][channel][starts[channel] + index], 0, count);
                synthesis.synthesis_read(count);
            }
        } catch (EOFException | RuntimeException damaged) {
            throw Problem.of("audio.damaged").in(file).toException();
        }
    }

    /** The pages of an Ogg file, and the packets in them. A page that is missing or fails its checksum is an error. */
    private static final class Packets {
        final Page page = new Page();
        final Packet packet = new Packet();
        private final InputStream in;
        private final SyncState pages = new SyncState();
        private final StreamState stream = new StreamState();

        Packets(InputStream in) throws IOException {
            this.in = in;
            pages.init();
            require(nextPage());
            stream.init(page.serialno());
            stream.pagein(page);
        }

        Info header() throws IOException {
            Info header = new Info();
            Comment comment = new Comment();
            header.init();
            comment.init();
            for (int count = 0; count < HEADERS; count++) {
                require(next() && header.synthesis_headerin(comment, packet) >= 0);
                if (header.channels > 2 && Ffmpeg.isAvailable()) {
                    // JOrbis fails on the coupled channels of surround sound.
                    throw new OtherCodec(FORMAT);
                }
            }
            return header;
        }

        /**
         * Reads the first page of sound. A piece that was cut from a stream counts its samples from that stream's
         * start.
         */
        long firstSample(Info header) throws IOException {
            long decoded = 0;
            int previous = 0;
            while (next()) {
                int block = header.blocksize(packet);
                decoded += previous == 0 ? 0 : (previous + block) / 4;
                previous = block;
                if (packet.granulepos >= 0) {
                    return Math.max(0, packet.granulepos - decoded);
                }
            }
            throw new EOFException();
        }

        boolean next() throws IOException {
            for (int found = stream.packetout(packet); found != 1; found = stream.packetout(packet)) {
                require(found == 0);
                if (!nextPage()) {
                    return false;
                }
                stream.pagein(page);
            }
            return true;
        }

        boolean nextPage() throws IOException {
            for (int found = pages.pageout(page); found != 1; found = pages.pageout(page)) {
                if (found == 0) {
                    int at = pages.buffer(PIECE);
                    int count = in.read(pages.data, at, PIECE);
                    if (count < 0) {
                        return false;
                    }
                    pages.wrote(count);
                }
            }
            return true;
        }

        private static void require(boolean valid) throws EOFException {
            if (!valid) {
                throw new EOFException();
            }
        }
    }
}
