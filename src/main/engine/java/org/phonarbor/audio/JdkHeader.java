package org.phonarbor.audio;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.Problem;

/** The headers of AIFF and AU, which the JDK parses. */
final class JdkHeader {
    private static final int MAX_HEADER_BYTES = 1 << 20;

    private JdkHeader() {}

    static PcmLayout read(Path file) throws IOException {
        byte[] head = BinaryFile.head(file, MAX_HEADER_BYTES);
        ByteArrayInputStream in = new ByteArrayInputStream(head);
        try {
            AudioInputStream stream = AudioSystem.getAudioInputStream(in);
            AudioFormat format = stream.getFormat();
            int offset = head.length - in.available();
            long bytes = stream.getFrameLength() * format.getFrameSize();
            long length = PcmLayout.lengthMeantBy(bytes, Files.size(file) - offset);
            return new PcmLayout(head[0] == 'F' ? "AIFF" : "AU", format, offset, length);
        } catch (UnsupportedAudioFileException | EOFException | RuntimeException unreadable) {
            if (new String(head, StandardCharsets.ISO_8859_1).startsWith("AIFC", 8)) {
                throw new AudioDecoder.OtherCodec("AIFC");
            }
            throw Problem.of("audio.unknown").in(file).toException();
        }
    }
}
