package org.phonarbor.format.praat;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.Problem;

/** A TextGrid in Praat's binary form: big-endian numbers, and texts that follow their lengths. */
public final class BinaryTextGrid {
    private static final byte[] MAGIC = "ooBinaryFile".getBytes(StandardCharsets.US_ASCII);

    /** A length that announces a text in UTF-16, whose own length follows. */
    private static final int WIDE = 0xffff;

    private final ByteBuffer in;

    private BinaryTextGrid(byte[] bytes) {
        in = ByteBuffer.wrap(bytes).position(MAGIC.length);
    }

    public static boolean isAt(Path file) {
        return Files.isRegularFile(file) && Arrays.equals(BinaryFile.head(file, MAGIC.length), MAGIC);
    }

    static TextGrid read(Path file) {
        try {
            return new BinaryTextGrid(BinaryFile.read(file)).grid(file);
        } catch (BufferUnderflowException cut) {
            throw Problem.of("praat.cutShort").in(file).toException();
        }
    }

    private TextGrid grid(Path file) {
        if (!className().equals("TextGrid")) {
            throw Problem.of("praat.notTextGrid").in(file).toException();
        }
        double start = time(file);
        double end = time(file);
        List<TextGrid.Tier> tiers = new ArrayList<>();
        for (int count = in.get() == 0 ? 0 : in.getInt(); count > 0; count--) {
            tiers.add(tier(file));
        }
        return new TextGrid(start, end, List.copyOf(tiers));
    }

    private TextGrid.Tier tier(Path file) {
        boolean points = TextGridReader.isOfPoints(className(), file, 0);
        String name = text();
        double start = time(file);
        double end = time(file);
        List<TextGrid.Interval> intervals = new ArrayList<>();
        for (int count = in.getInt(); count > 0; count--) {
            double from = time(file);
            intervals.add(new TextGrid.Interval(from, points ? from : time(file), text()));
        }
        return new TextGrid.Tier(name, points, start, end, List.copyOf(intervals));
    }

    private double time(Path file) {
        double time = in.getDouble();
        if (!Double.isFinite(time)) {
            throw Problem.of("praat.notNumber", String.valueOf(time)).in(file).toException();
        }
        return time;
    }

    private String className() {
        return narrow(in.get() & 0xff);
    }

    private String text() {
        int length = in.getChar();
        if (length != WIDE) {
            return narrow(length);
        }
        StringBuilder text = new StringBuilder();
        for (int count = in.getChar(); count > 0; count--) {
            char unit = in.getChar();
            text.append(unit);
            if (Character.isHighSurrogate(unit)) {
                text.append(in.getChar());
            }
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    private String narrow(int length) {
        byte[] bytes = new byte[length];
        in.get(bytes);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
