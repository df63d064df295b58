package org.phonarbor.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;

/**
 * A recording of synthetic speech by two speakers in turn, with an ELAN file. It can be changed as users change theirs.
 */
public final class Talk {
    /** The time of the recording at which the first sample of the original lies, in milliseconds. */
    public int padding;

    public final List<TimedTexts.Turn> turns = new ArrayList<>();
    private Path stem;
    private Audio sound;
    private int channels = 1;

    /**
     * Joins some utterances of the synthetic corpus in {@code parts}. Each has an eighth of a second of silence at both
     * ends.
     */
    public Talk(Path parts, List<String> ids, Path stem) {
        this.stem = stem;
        List<Double> starts = new SyntheticCorpus(parts, parts, Map.of(), Map.of()).join(stem, ids, ids);
        Folders.discard(Path.of(stem + ".txt"));
        sound = AudioFile.read(file());
        starts.add(sound.seconds());
        for (int n = 0; n < ids.size(); n++) {
            String text = TextFile.read(parts.resolve(ids.get(n) + ".lab")).strip();
            turns.add(new TimedTexts.Turn(
                    n % 2 == 0 ? "Anna" : "Benjamin",
                    (int) Math.ceil(1000 * starts.get(n)),
                    (int) (1000 * starts.get(n + 1)),
                    text));
        }
        write();
    }

    public Path file() {
        return Path.of(stem + ".wav");
    }

    public String name() {
        return Folders.nameOf(stem);
    }

    /** Adds a chunk of information, and leaves the samples as they are. */
    public void tag() {
        byte[] before = BinaryFile.read(file());
        ByteBuffer tagged = ByteBuffer.allocate(before.length + 12).order(ByteOrder.LITTLE_ENDIAN);
        tagged.put(before)
                .put("LIST".getBytes(StandardCharsets.US_ASCII))
                .putInt(4)
                .put("INFO".getBytes(StandardCharsets.US_ASCII));
        TestFiles.bytes(file(), tagged.putInt(4, before.length + 4).array());
    }

    public void amplify(double gain) {
        change(0, n -> gain * sound.sample(n));
    }

    public void resample(int rate) {
        sound = sound.resampled(rate);
        write();
    }

    public void useChannels(int count) {
        channels = count;
        write();
    }

    /** Puts silence before the sound, and moves the annotations with it. */
    public void pad(int milliseconds) {
        padding += milliseconds;
        turns.replaceAll(turn -> new TimedTexts.Turn(
                turn.speaker(), turn.start() + milliseconds, turn.end() + milliseconds, turn.text()));
        int added = (int) Math.round(milliseconds * sound.sampleRate() / 1000.0);
        change(added, n -> sound.sample(n < added ? n : n - added));
    }

    /** Puts other sound of the same length and level in the place of a turn: the same, backwards. */
    public void replace(TimedTexts.Turn turn) {
        int from = (int) ((long) turn.start() * sound.sampleRate() / 1000);
        int to = (int) ((long) turn.end() * sound.sampleRate() / 1000);
        change(0, n -> sound.sample(n >= from && n < to ? from + to - 1 - n : n));
    }

    public void rename(String name) {
        Folders.discard(file());
        Folders.discard(Path.of(stem + ".eaf"));
        stem = stem.resolveSibling(name);
        write();
    }

    /** Writes the ELAN file again, after its turns were changed. */
    public void writeTurns() {
        turns.sort(Comparator.comparingInt(TimedTexts.Turn::start));
        TimedTexts.write(stem, "eaf", turns, sound.seconds());
    }

    private void change(int added, IntToDoubleFunction sample) {
        float[] samples = new float[sound.length() + added];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) sample.applyAsDouble(n);
        }
        sound = new Audio(samples, sound.sampleRate());
        write();
    }

    private void write() {
        ByteBuffer data = ByteBuffer.allocate(2 * channels * sound.length()).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; n < channels * sound.length(); n++) {
            data.putShort((short) Math.round(sound.sample(n / channels)));
        }
        TestFiles.bytes(file(), TestFiles.wavBytes(1, channels, 16, sound.sampleRate(), data.array()));
        writeTurns();
    }
}
