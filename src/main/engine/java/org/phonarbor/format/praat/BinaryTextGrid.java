package org.phonarbor.format.praat;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Problem;

/** A TextGrid in Praat's binary form: big-endian numbers, and texts that follow their lengths. */
public final class BinaryTextGrid {
    private static final byte[] MAGIC = "ooBinaryFile".getBytes(StandardCharsets.US_ASCII);

    /** A length that announces a text in UTF-16, whose own length follows. */
    private static final int WIDE = 0xffff;

    private final Path file;
    private final ByteBuffer in;

    private BinaryTextGrid(Path file) {
        this.file = file;
        in = ByteBuffer.wrap(BinaryFile.read(file)).position(MAGIC.length);
    }

    public static boolean isAt(Path file) {
        return Files.isRegularFile(file) && Arrays.equals(BinaryFile.head(file, MAGIC.length), MAGIC);
    }

    static TextGrid read(Path file) {
        try {
            return new BinaryTextGrid(file).grid();
        } catch (BufferUnderflowException cut) {
            throw Problem.of("praat.cutShort").in(file).toException();
        }
    }

    private TextGrid grid() {
        if (!className().equals("TextGrid")) {
            throw Problem.of("praat.notTextGrid").in(file).toException();
        }
        double start = time();
        double end = time();
        List<TextGrid.Tier> tiers = new ArrayList<>();
        for (int count = in.get() == 0 ? 0 : in.getInt(); count > 0; count--) {
            boolean points = TextGridReader.isOfPoints(className(), file, 0);
            TextGrid.Tier tier = new TextGrid.Tier(text(), points, time(), time(), new ArrayList<>());
            for (int labels = in.getInt(); labels > 0; labels--) {
                double from = time();
                tier.intervals().add(new TextGrid.Interval(from, points ? from : time(), text()));
            }
            tiers.add(tier);
        }
        return new TextGrid(start, end, List.copyOf(tiers));
    }

    private double time() {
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
        return TextFile.composed(text.toString());
    }

    private String narrow(int length) {
        byte[] bytes = new byte[length];
        in.get(bytes);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
