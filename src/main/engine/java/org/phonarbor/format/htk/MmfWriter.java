package org.phonarbor.format.htk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.Slice;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;

/**
 * Writes an HTK model file. Every state and matrix becomes a macro, in the model's order, and text has nine digits, so
 * that reading the file gives back exactly the same model. Only a discrete model's text has HTK's rounded
 * probabilities, and needs its {@link VqTable}; in binary it is written exactly, as a tied-mixture model.
 */
public final class MmfWriter {

    private static final int MIN_POWER = -40;
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(MIN_POWER, 60)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .toArray();

    private final OutputStream out;
    private final boolean binary;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

    private final Codebooks form;

    /** How a state names the Gaussians that it shares. */
    public enum Codebooks {
        /**
         * By the codebook's name. Julius needs this to treat a model as tied-mixture, but HTK then allows just one
         * codebook.
         */
        TMIX,
        /** By a {@code ~m} reference to each Gaussian, as the IPA toolkit's scripts do. */
        BY_REFERENCE
    }

    private MmfWriter(OutputStream out, boolean binary, Codebooks form) {
        this.form = form;
        this.out = out;
        this.binary = binary;
    }

    public static void writeText(AcousticModel model, OutputStream out) throws IOException {
        writeText(model, HmmList.physicalNames(model.hmms()).values(), Codebooks.TMIX, out);
    }

    /** Writes a model as text, with an HMM for each of {@code names}, even where two have the same states. */
    public static void writeText(AcousticModel model, Collection<String> names, Codebooks form, OutputStream out)
            throws IOException {
        new MmfWriter(out, false, form).model(model, names);
    }

    public static void writeBinary(AcousticModel model, OutputStream out) throws IOException {
        new MmfWriter(out, true, Codebooks.TMIX)
                .model(model, HmmList.physicalNames(model.hmms()).values());
    }

    private void model(AcousticModel model, Collection<String> names) throws IOException {
        List<Slice> slices = model.slices();
        text("~o\n");
        keyword(
                MmfKeywords.STREAMINFO,
                IntStream.concat(IntStream.of(slices.size()), slices.stream().mapToInt(Slice::size))
                        .toArray());
        keyword(MmfKeywords.VECSIZE, model.dimension());
        keyword(MmfKeywords.NULLD);
        boolean quantised = model.isDiscrete() && !binary;
        text("<" + model.featureKind() + (quantised ? "_V>\n" : "><DIAGC>\n"));
        for (int stream = 0; stream < slices.size() && !model.varianceFloor().isEmpty(); stream++) {
            macro('v', MmfMacros.FLOOR + (stream + 1));
            List<Integer> values = slices.get(stream).indices();
            float[] floor = new float[values.size()];
            IntStream.range(0, floor.length)
                    .forEach(d -> floor[d] = model.varianceFloor().get(values.get(d)));
            keyword(MmfKeywords.VARIANCE, floor.length);
            row(floor);
        }
        for (Transitions matrix : model.matrices()) {
            matrix(matrix);
        }
        for (Codebook codebook : quantised ? List.<Codebook>of() : model.codebooks()) {
            for (int m = 0; m < codebook.gaussians().size(); m++) {
                macro('m', codebook.name() + (m + 1));
                gaussian(codebook.gaussians().get(m));
            }
        }
        for (State state : model.states()) {
            state(state);
        }
        for (String name : names) {
            hmm(model, name, requireNonNull(model.hmms().named().get(name)));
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
        List<Mixture> streams = state.streams();
        boolean mixed = streams.stream()
                .anyMatch(stream -> stream.size() > 1
                        || stream.weights()[0] != 1
                        || stream.codebook().isPresent());
        if (mixed) {
            keyword(
                    MmfKeywords.NUMMIXES,
                    streams.stream().mapToInt(Mixture::size).toArray());
        }
        if (streams.size() > 1 || streams.get(0).exponent() != 1) {
            float[] exponents = new float[streams.size()];
            IntStream.range(0, exponents.length)
                    .forEach(stream -> exponents[stream] = streams.get(stream).exponent());
            keyword(MmfKeywords.SWEIGHTS, exponents.length);
            row(exponents);
        }
        for (int stream = 0; stream < streams.size(); stream++) {
            if (streams.size() > 1) {
                keyword(MmfKeywords.STREAM, stream + 1);
            }
            mixture(streams.get(stream), mixed);
        }
    }

    private void mixture(Mixture mixture, boolean numbered) throws IOException {
        if (mixture.isDiscrete() && !binary) {
            keyword(MmfKeywords.DPROB);
            for (float weight : mixture.weights()) {
                long scaled = Math.round(-MmfStates.DISCRETE_SCALE * Math.log(weight));
                text(" " + Math.max(0, Math.min(Short.MAX_VALUE, scaled)));
            }
            text("\n");
            return;
        }
        Optional<String> codebook = mixture.codebook().map(Codebook::name);
        if (codebook.isPresent() && form == Codebooks.TMIX) {
            startKeyword(MmfKeywords.TMIX);
            text(" " + HtkNames.quoted(codebook.get()) + (binary ? "" : "\n"));
            row(mixture.weights());
            return;
        }
        List<State.Component> components = mixture.components();
        for (int m = 0; m < components.size(); m++) {
            if (numbered) {
                startKeyword(MmfKeywords.MIXTURE, m + 1);
                row(components.get(m).weight());
            }
            if (codebook.isPresent()) {
                macro('m', codebook.get() + (m + 1));
            } else {
                gaussian(components.get(m).gaussian());
            }
        }
    }

    private void gaussian(Gaussian gaussian) throws IOException {
        keyword(MmfKeywords.MEAN, gaussian.dimension());
        row(gaussian.means());
        keyword(MmfKeywords.VARIANCE, gaussian.dimension());
        row(gaussian.variances());
        startKeyword(MmfKeywords.GCONST);
        row((float) gaussian.normaliser());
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
        long digits = Math.round(size * POWERS_OF_TEN[8 - exponent - MIN_POWER]);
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
