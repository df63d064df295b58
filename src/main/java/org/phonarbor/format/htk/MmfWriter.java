package org.phonarbor.format.htk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;

/**
 * Writes an HTK model file. Every state and matrix becomes a macro, in the model's order, and text has nine digits, so
 * that reading the file gives back exactly the same model.
 */
public final class MmfWriter {
    static final String FLOOR_MACRO = "varFloor1";

    private static final int LOWEST_POWER = -40;
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(LOWEST_POWER, 60)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .toArray();

    private final OutputStream out;
    private final boolean binary;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

    private MmfWriter(OutputStream out, boolean binary) {
        this.out = out;
        this.binary = binary;
    }

    public static void writeText(AcousticModel model, OutputStream out) throws IOException {
        new MmfWriter(out, false).model(model);
    }

    public static void writeBinary(AcousticModel model, OutputStream out) throws IOException {
        new MmfWriter(out, true).model(model);
    }

    private void model(AcousticModel model) throws IOException {
        text("~o\n");
        keyword(MmfKeywords.STREAMINFO, 1, model.dimension());
        keyword(MmfKeywords.VECSIZE, model.dimension());
        keyword(MmfKeywords.NULLD);
        text("<" + model.featureKind() + "><DIAGC>\n");
        if (!model.varianceFloor().isEmpty()) {
            macro('v', FLOOR_MACRO);
            float[] floor = new float[model.dimension()];
            IntStream.range(0, floor.length)
                    .forEach(d -> floor[d] = model.varianceFloor().get(d));
            keyword(MmfKeywords.VARIANCE, floor.length);
            row(floor);
        }
        for (Transitions matrix : model.matrices()) {
            matrix(matrix);
        }
        for (State state : model.states()) {
            state(state);
        }
        for (Map.Entry<Hmm, String> physical :
                HmmList.physicalNames(model.hmms()).entrySet()) {
            hmm(model, physical.getValue(), physical.getKey());
        }
        flush();
    }

    private void matrix(Transitions matrix) throws IOException {
        macro('t', matrix.name());
        keyword(MmfKeywords.TRANSP, matrix.size());
        float[] row = new float[matrix.size()];
        for (int from = 0; from < row.length; from++) {
            for (int to = 0; to < row.length; to++) {
                row[to] = matrix.probability(from, to);
            }
            row(row);
        }
    }

    private void state(State state) throws IOException {
        macro('s', state.name());
        List<State.Component> components = state.components();
        boolean mixture = components.size() > 1 || components.get(0).weight() != 1;
        if (mixture) {
            keyword(MmfKeywords.NUMMIXES, components.size());
        }
        for (int m = 0; m < components.size(); m++) {
            Gaussian gaussian = components.get(m).gaussian();
            if (mixture) {
                startKeyword(MmfKeywords.MIXTURE, m + 1);
                row(components.get(m).weight());
            }
            keyword(MmfKeywords.MEAN, gaussian.dimension());
            row(gaussian.means());
            keyword(MmfKeywords.VARIANCE, gaussian.dimension());
            row(gaussian.variances());
            startKeyword(MmfKeywords.GCONST);
            row((float) gaussian.normaliser());
        }
    }

    private void hmm(AcousticModel model, String name, Hmm hmm) throws IOException {
        macro('h', name);
        keyword(MmfKeywords.BEGINHMM);
        keyword(MmfKeywords.NUMSTATES, hmm.length() + 2);
        for (int position = 0; position < hmm.length(); position++) {
            keyword(MmfKeywords.STATE, position + 2);
            macro('s', model.stateOf(hmm, position).name());
        }
        macro('t', model.transitionsOf(hmm).name());
        keyword(MmfKeywords.ENDHMM);
    }

    private void macro(char letter, String name) throws IOException {
        text("~" + letter + " " + HtkNames.quoted(name) + "\n");
    }

    private void keyword(MmfKeywords keyword, int... counts) throws IOException {
        startKeyword(keyword, counts);
        row();
    }

    private void startKeyword(MmfKeywords keyword, int... counts) throws IOException {
        if (binary) {
            makeRoom(2 + Short.BYTES * counts.length);
            buffer.put((byte) ':').put((byte) keyword.code());
        } else {
            text("<" + keyword.name() + ">");
        }
        for (int count : counts) {
            if (binary) {
                buffer.putShort((short) count);
            } else {
                text(" " + count);
            }
        }
    }

    private void row(float... values) throws IOException {
        for (float value : values) {
            makeRoom(20);
            if (binary) {
                buffer.putFloat(value);
            } else {
                scientific(value);
            }
        }
        if (!binary) {
            makeRoom(1);
            buffer.put((byte) '\n');
        }
    }

    /** Writes what {@code " %.8e"} would, some fifty times faster. */
    private void scientific(float value) {
        double size = Math.abs((double) value);
        int exponent = size == 0 ? 0 : (int) Math.floor(Math.log10(size));
        long digits = Math.round(size * POWERS_OF_TEN[8 - exponent - LOWEST_POWER]);
        if (digits >= 1_000_000_000L) {
            digits /= 10;
            exponent++;
        }
        buffer.put((byte) ' ');
        if (value < 0) {
            buffer.put((byte) '-');
        }
        int start = buffer.position();
        for (int place = 9; place >= 2; place--) {
            buffer.put(start + place, (byte) ('0' + digits % 10));
            digits /= 10;
        }
        buffer.put((byte) ('0' + digits)).put((byte) '.').position(start + 10);
        buffer.put((byte) 'e').put((byte) (exponent < 0 ? '-' : '+'));
        buffer.put((byte) ('0' + Math.abs(exponent) / 10)).put((byte) ('0' + Math.abs(exponent) % 10));
    }

    private void text(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        makeRoom(bytes.length);
        buffer.put(bytes);
    }

    private void makeRoom(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
    }

    private void flush() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}
