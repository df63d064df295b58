package org.phonarbor.audio;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.phonarbor.io.BinaryFile;

/** The headers of uncompressed WAV, AIFF and AU. The JDK reads them at once, whereas FFmpeg takes a while to load. */
final class JdkHeader {
    private static final int MAX_HEADER_BYTES = 1 << 17;
    private static final Map<String, String> NAMES = Map.of("RIFF", "WAV", "FORM", "AIFF", ".snd", "AU");

    private JdkHeader() {}

    /** Empty for any file that the JDK does not read, or whose samples are no whole numbers. */
    static Optional<PcmLayout> of(Path file, String signature) throws IOException {
        String name = NAMES.get(signature);
        if (name == null) {
            return Optional.empty();
        }
        byte[] head = BinaryFile.head(file, MAX_HEADER_BYTES);
        ByteArrayInputStream in = new ByteArrayInputStream(head);
        try {
            AudioInputStream stream = AudioSystem.getAudioInputStream(in);
            AudioFormat format = stream.getFormat();
            int offset = head.length - in.available();
            long bytes = stream.getFrameLength() * format.getFrameSize();
            PcmLayout layout =
                    new PcmLayout(name, format, offset, PcmLayout.lengthMeantBy(bytes, Files.size(file) - offset));
            return format.getEncoding().toString().endsWith("SIGNED") ? Optional.of(layout) : Optional.empty();
        } catch (UnsupportedAudioFileException | EOFException | RuntimeException other) {
            return Optional.empty();
        }
    }
}
