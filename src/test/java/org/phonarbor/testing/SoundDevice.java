package org.phonarbor.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.phonarbor.io.BinaryFile;

/**
 * A virtual sound device of PulseAudio's, whose output is also its input. A process that is started with it plays and
 * records there.
 */
public final class SoundDevice implements AutoCloseable {
    public static final int RATE = 16_000;

    private final Path home;
    private final Process server;

    public SoundDevice(Path folder) throws IOException, InterruptedException {
        Stream.of("pulseaudio", "parec", "paplay").forEach(Programs::assumeInstalled);
        home = folder;
        TestFiles.text(home.resolve(".asoundrc"), "pcm.!default pulse\nctl.!default pulse\n");
        server = start(List.of(
                "pulseaudio",
                "-n",
                "--exit-idle-time=-1",
                "--use-pid-file=no",
                "--disable-shm=yes",
                "-L",
                "module-native-protocol-unix auth-anonymous=1 socket=" + home.resolve("socket"),
                "-L",
                "module-null-sink sink_name=loop channels=1 norewinds=1 rate=" + RATE));
        while (server.isAlive()
                && start(List.of("pactl", "set-default-source", "loop.monitor")).waitFor() != 0) {
            Thread.sleep(50);
        }
        assertThat(server.isAlive()).as("PulseAudio runs").isTrue();
    }

    public ProcessBuilder process(List<String> command) {
        ProcessBuilder process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        process.environment()
                .putAll(Map.of(
                        "HOME",
                        home.toString(),
                        "XDG_RUNTIME_DIR",
                        home.toString(),
                        "PULSE_SERVER",
                        "unix:" + home.resolve("socket")));
        return process;
    }

    public Process start(List<String> command) throws IOException {
        return process(command).start();
    }

    /** The samples that the device puts out while a command runs. */
    public short[] capture(List<String> command) throws IOException, InterruptedException {
        Path heard = home.resolve("heard.raw");
        Process listener = process(List.of(
                        "parec", "--raw", "--format=s16le", "--channels=1", "--latency-msec=20", "--rate=" + RATE))
                .redirectOutput(heard.toFile())
                .start();
        awaitLength(heard, 1);
        assertThat(start(command).waitFor()).isZero();
        awaitLength(heard, Files.size(heard) + RATE);
        listener.destroy();
        listener.waitFor();
        ShortBuffer raw = ByteBuffer.wrap(BinaryFile.read(heard))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        short[] samples = new short[raw.remaining()];
        raw.get(samples);
        return samples;
    }

    private void awaitLength(Path file, long bytes) throws IOException, InterruptedException {
        while (server.isAlive() && Files.size(file) < bytes) {
            Thread.sleep(20);
        }
    }

    @Override
    public void close() {
        server.destroy();
        server.onExit().join();
    }
}
