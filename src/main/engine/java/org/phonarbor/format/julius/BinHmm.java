package org.phonarbor.format.julius;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.Slice;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * Reads Julius's binary model: big-endian tables of matrices, variances, Gaussians, codebooks, states and HMMs, each of
 * which refers to the earlier ones by number.
 */
public final class BinHmm {
    private static final String MAGIC = "JBINHMM";
    private static final int STREAM_SLOTS = 50;

    /** Julius's logarithm of zero is -1,000,000. */
    private static final float IMPOSSIBLE = -1e5f;

    private final Path file;
    private final ByteBuffer in;
    private String flags = "";
    private UnaryOperator<Analysis> embedded = UnaryOperator.identity();
    private List<Slice> slices = List.of();
    private List<Gaussian> gaussians = List.of();
    private List<float[]> streamWeights = List.of();
    private List<Map.Entry<String, List<Gaussian>>> books = List.of();
    private final Map<Integer, Codebook> codebooks = new HashMap<>();

    /**
     * A model, and the analysis that the file may hold.
     *
     * @param analysis changes an analysis to the file's own, as far as that says
     */
    public record Content(AcousticModel model, boolean hasAnalysis, UnaryOperator<Analysis> analysis) {}

    /** A mixture that still lacks its stream and that stream's weight. */
    private interface Pdf {
        Mixture in(Slice slice, float exponent);
    }

    private BinHmm(Path file, byte[] bytes) {
        this.file = file;
        in = ByteBuffer.wrap(bytes);
    }

    public static boolean isBinHmm(byte[] head) {
        return new String(head, 0, Math.min(head.length, MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC);
    }

    public static Content read(Path file, byte[] bytes) {
        BinHmm reader = new BinHmm(file, bytes);
        try {
            return new Content(reader.model(), reader.flags.contains("P"), reader.embedded);
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException damaged) {
            InputException problem =
                    Problem.of("julius.damaged", reader.in.position()).in(file).toException();
            problem.initCause(damaged);
            throw problem;
        }
    }

    private AcousticModel model() {
        flags = name().equals(MAGIC + "V2") ? name() : "";
        if (flags.contains("P")) {
            readAnalysis();
        }
        ParameterKind kind = readOptions();
        boolean tied = in.get() != 0;
        in.getInt();
        List<Transitions> matrices = table(this::matrix);
        List<float[]> variances = table(index -> {
            name();
            return floats(in.getShort(), value -> flags.contains("V") ? 1 / value : value);
        });
        gaussians = table(index -> {
            name();
            Gaussian gaussian = new Gaussian(floats(in.getShort(), value -> value), variances.get(in.getInt()));
            in.getFloat();
            return gaussian;
        });
        streamWeights = slices.size() > 1
                ? table(index -> {
                    name();
                    return floats(in.getShort(), value -> value);
                })
                : List.of();
        books = tied ? table(index -> Map.entry(name(), table(member -> gaussians.get(in.getInt())))) : List.of();
        List<Pdf> pdfs = flags.contains("M")
                ? table(index -> {
                    name();
                    in.getShort();
                    return pdf();
                })
                : List.of();
        List<State> states = new ArrayList<>(table(index -> state(pdfs)));
        Map<String, Hmm> hmms = new LinkedHashMap<>();
        table(index -> hmms.computeIfAbsent(name(), name -> hmm(name, states, matrices)));
        return new AcousticModel(kind.toString(), named(states), matrices, new HmmSet(hmms, Map.of()), List.of());
    }

    private ParameterKind readOptions() {
        int streams = in.getShort();
        List<Integer> widths = IntStream.range(0, STREAM_SLOTS)
                .mapToObj(slot -> (int) in.getShort())
                .toList()
                .subList(0, streams);
        in.getShort();
        if (in.getShort() != 0) {
            throw Problem.of("htk.unsupported", Messages.get("htk.macro.i"))
                    .in(file)
                    .toException();
        }
        in.getShort();
        ParameterKind kind = new ParameterKind(in.getChar());
        require(!widths.isEmpty() && widths.stream().allMatch(width -> width > 0));
        slices = kind.slicesOf(widths);
        return kind;
    }

    private void readAnalysis() {
        int version = in.getShort();
        in.getInt();
        int rate = in.getInt();
        double windowMs = 1000.0 * in.getInt() / rate;
        double shiftMs = 1000.0 * in.getInt() / rate;
        double preEmphasis = Decimals.rounded(in.getFloat(), 6);
        int lifter = in.getInt();
        int channels = in.getInt();
        Analysis.Dynamics dynamics = new Analysis.Dynamics(in.getInt(), in.getInt());
        double floor = in.getFloat();
        double scale = Decimals.rounded(in.getFloat(), 6);
        int high = Math.max(0, in.getInt());
        int low = Math.max(0, in.getInt());
        boolean normalised = in.getInt() > 0;
        Analysis.Energy energy = new Analysis.Energy(in.getInt() > 0, normalised, scale, floor);
        in.position(in.position() + (version == 1 ? 2 * Float.BYTES : 0));
        Analysis.Frames frames = new Analysis.Frames(rate, windowMs, shiftMs, preEmphasis, true, in.getInt() > 0, 0);
        Analysis.Filters filters =
                new Analysis.Filters(channels, low, high, version >= 3 && in.getInt() > 0, Analysis.Warp.NONE);
        embedded = base -> {
            Analysis.Cepstra own = base.cepstra();
            Analysis.Cepstra cepstra = new Analysis.Cepstra(own.count(), lifter, own.removeMean());
            return new Analysis(base.spec(), frames, filters, cepstra, energy, dynamics, base.laif());
        };
    }

    private Transitions matrix(int index) {
        String name = name();
        int size = in.getShort();
        require(size >= 3);
        float[] probabilities = floats(size * size, value -> Math.pow(10, value));
        return new Transitions(name.isEmpty() ? Transitions.nameFor("#" + index) : name, size, probabilities);
    }

    private Pdf pdf() {
        int count = in.getShort();
        if (count == -1) {
            int book = in.getInt();
            Map.Entry<String, List<Gaussian>> named = books.get(book);
            float[] weights = floats(named.getValue().size(), value -> value < IMPOSSIBLE ? 0 : Math.exp(value));
            return (slice, exponent) -> {
                codebooks.computeIfAbsent(book, first -> new Codebook(named.getKey(), slice, named.getValue()));
                return Mixture.over(requireNonNull(codebooks.get(book)), exponent, weights);
            };
        }
        List<Integer> members =
                IntStream.range(0, count).mapToObj(m -> in.getInt()).toList();
        float[] weights = floats(count, Math::exp);
        // A number past the table is a Gaussian that the model's text left out.
        List<State.Component> components = IntStream.range(0, count)
                .filter(m -> members.get(m) >= 0 && members.get(m) < gaussians.size())
                .mapToObj(m -> new State.Component(weights[m], gaussians.get(members.get(m))))
                .toList();
        require(!components.isEmpty());
        return (slice, exponent) -> Mixture.of(slice, exponent, components);
    }

    private State state(List<Pdf> shared) {
        String name = name();
        List<Pdf> pdfs = slices.stream()
                .map(slice -> flags.contains("M") ? shared.get(in.getInt()) : pdf())
                .toList();
        int weights = slices.size() > 1 ? in.getInt() : -1;
        boolean weighted = weights >= 0 && weights < streamWeights.size();
        return State.ofStreams(
                name,
                IntStream.range(0, slices.size())
                        .mapToObj(stream -> pdfs.get(stream)
                                .in(slices.get(stream), weighted ? streamWeights.get(weights)[stream] : 1))
                        .toList());
    }

    /**
     * Reads an HMM, dropping the numbers of its non-emitting entry and exit. A state without a name gets one from the
     * HMM.
     */
    private Hmm hmm(String name, List<State> states, List<Transitions> matrices) {
        int[] numbers =
                IntStream.range(0, in.getShort()).map(position -> in.getInt()).toArray();
        Hmm hmm = new Hmm(in.getInt(), Arrays.copyOfRange(numbers, 1, numbers.length - 1));
        require(matrices.get(hmm.matrix()).size() == numbers.length);
        for (int position = 0; position < hmm.length(); position++) {
            State state = states.get(hmm.state(position));
            states.set(
                    hmm.state(position), state.name().isEmpty() ? state.renamed(State.nameFor(name, position)) : state);
        }
        return hmm;
    }

    private static List<State> named(List<State> states) {
        require(!states.isEmpty());
        return IntStream.range(0, states.size())
                .mapToObj(i -> states.get(i).name().isEmpty() ? states.get(i).renamed("#" + i) : states.get(i))
                .toList();
    }

    private <T> List<T> table(IntFunction<T> row) {
        int count = in.getInt();
        require(count >= 0 && count <= in.remaining());
        return IntStream.range(0, count).mapToObj(row).toList();
    }

    private float[] floats(int count, DoubleUnaryOperator change) {
        require(count > 0 && count <= in.remaining() / Float.BYTES);
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) change.applyAsDouble(in.getFloat());
            require(Float.isFinite(values[i]));
        }
        return values;
    }

    private String name() {
        ByteArrayOutputStream name = new ByteArrayOutputStream();
        for (byte next = in.get(); next != 0; next = in.get()) {
            name.write(next);
        }
        return name.toString(StandardCharsets.UTF_8);
    }

    private static void require(boolean valid) {
        if (!valid) {
            throw new IllegalArgumentException();
        }
    }
}
