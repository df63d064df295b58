package org.phonarbor.format.htk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.feature.FeatureSpec.Part;
import org.phonarbor.hmm.Slice;
import org.phonarbor.io.TextFile;

/** HTK's description of a feature vector, such as {@code MFCC_E_D_Z}: a base kind and qualifiers, as one number. */
public record ParameterKind(int code) {
    private static final List<String> BASES =
            TextFile.fields("WAVEFORM LPC LPREFC LPCEPSTRA LPDELCEP IREFC MFCC FBANK MELSPEC USER DISCRETE PLP");
    private static final int BASE_MASK = 0x3f;

    /** The qualifiers in the order of their bits, from 0x40 up. */
    private static final String BITS = "ENDACZK0VT";

    private static final String WRITTEN_ORDER = "EDNATCKZ0V";

    public static Optional<ParameterKind> parse(String name) {
        String[] parts = name.toUpperCase(Locale.ROOT).split("_", -1);
        if (!BASES.contains(parts[0])) {
            return Optional.empty();
        }
        ParameterKind kind = new ParameterKind(BASES.indexOf(parts[0]));
        for (int i = 1; i < parts.length; i++) {
            if (parts[i].length() != 1 || !BITS.contains(parts[i])) {
                return Optional.empty();
            }
            kind = kind.with(parts[i].charAt(0), true);
        }
        return Optional.of(kind);
    }

    /** The kind that a model trained on this analysis has; USER for a vector that HTK has no name for. */
    public static ParameterKind of(Analysis analysis) {
        FeatureSpec spec = analysis.spec();
        boolean energy = spec.has(Part.ENERGY) || spec.has(Part.DENERGY);
        if (!spec.laifBlocks().isEmpty() || spec.has(Part.DENERGY) != (energy && spec.has(Part.DELTA))) {
            return new ParameterKind(BASES.indexOf("USER"));
        }
        return new ParameterKind(BASES.indexOf(baseOf(spec)))
                .with('E', energy)
                .with('N', (energy && !spec.has(Part.ENERGY)) || spec.has(Part.DC0))
                .with('D', spec.has(Part.DELTA))
                .with('A', spec.has(Part.ACCEL))
                .with('0', spec.has(Part.C0) || spec.has(Part.DC0))
                .with('Z', analysis.cepstra().removeMean());
    }

    static String baseOf(FeatureSpec spec) {
        return spec.has(Part.MFCC) ? "MFCC" : spec.has(Part.PLP) ? "PLP" : spec.has(Part.LPCC) ? "LPCEPSTRA" : "FBANK";
    }

    /** The analysis as a feature file holds it. HTK stores the static energy and drops it on reading (_N). */
    public static Analysis asStored(Analysis analysis) {
        return of(analysis).has('N')
                ? analysis.withSpec(of(analysis).with('N', false).toSpec().orElseThrow())
                : analysis;
    }

    /** An analysis with the parts and the mean removal of this kind; empty if the front end does not compute it. */
    public Optional<Analysis> applyTo(Analysis analysis) {
        Analysis.Cepstra old = analysis.cepstra();
        Analysis.Cepstra cepstra =
                new Analysis.Cepstra(old.count(), old.lifter(), has('Z'), old.lpcOrder(), old.byRecording());
        Analysis.Frames frames = analysis.frames();
        return toSpec().map(spec -> new Analysis(
                spec, frames, analysis.filters(), cepstra, analysis.energy(), analysis.dynamics(), analysis.laif()));
    }

    /**
     * The parts of this kind's vector; empty if the front end does not compute it. _N drops the energy or, failing
     * that, c0.
     */
    Optional<FeatureSpec> toSpec() {
        Part base = Map.of("MFCC", Part.MFCC, "PLP", Part.PLP, "FBANK", Part.FBANK, "LPCEPSTRA", Part.LPCC)
                .get(base());
        if (base == null || has('T') || has('V') || isContradictory()) {
            return Optional.empty();
        }
        boolean dropsC0 = has('N') && !has('E');
        Set<Part> parts = EnumSet.allOf(Part.class);
        parts.removeIf(part -> !switch (part) {
            case C0 -> has('0') && !dropsC0;
            case DC0 -> dropsC0;
            case ENERGY -> has('E') && !has('N');
            case DELTA -> has('D');
            case DENERGY -> has('D') && has('E');
            case ACCEL -> has('A');
            default -> part == base;
        });
        return Optional.of(new FeatureSpec(parts));
    }

    private boolean isContradictory() {
        return (has('N') && !((has('E') || has('0')) && has('D')))
                || (has('A') && !has('D'))
                || (has('0') && !List.of("MFCC", "PLP").contains(base()));
    }

    /**
     * The dimensions of each stream, given the streams' widths. Where there is one stream for the statics, one for each
     * derivative and one more of the right width, that last one has the energies, as in HTK.
     */
    public List<Slice> slicesOf(List<Integer> widths) {
        int dimension = widths.stream().mapToInt(Integer::intValue).sum();
        int blocks = 1 + (has('D') ? 1 : 0) + (has('A') ? 1 : 0);
        int absent = has('N') ? 1 : 0;
        List<Integer> order = new ArrayList<>(Slice.whole(dimension).indices());
        boolean oneMore = widths.size() == blocks + 1 && widths.get(blocks) == blocks - absent;
        if (oneMore
                && has('E') != has('0')
                && Set.copyOf(widths.subList(0, blocks)).size() == 1) {
            order.sort(Comparator.comparing(
                    value -> value >= widths.get(0) && (value + absent + 1) % (widths.get(0) + 1) == 0));
        }
        List<Slice> slices = new ArrayList<>();
        int first = 0;
        for (int width : widths) {
            slices.add(new Slice(order.subList(first, first + width), dimension));
            first += width;
        }
        return slices;
    }

    /**
     * The streams of a model with codebooks: the statics, each derivative, and the energies together, as HTK divides
     * them.
     */
    public static List<Slice> streamsOf(Analysis analysis) {
        ParameterKind kind = of(analysis);
        int blocks = 1 + (kind.has('D') ? 1 : 0) + (kind.has('A') ? 1 : 0);
        List<Integer> widths = new ArrayList<>();
        if (kind.base().equals("USER") || (kind.has('E') && kind.has('0'))) {
            // HTK divides these only into runs of neighbouring values.
            String last = "";
            for (String name : analysis.valueNames()) {
                String group = name.replaceFirst("\\d+$", "");
                widths.add(group.equals(last) ? widths.remove(widths.size() - 1) + 1 : 1);
                last = group;
            }
        } else {
            widths.addAll(Collections.nCopies(blocks, analysis.laifInputs()));
            int energies = analysis.dimension() - blocks * analysis.laifInputs();
            widths.addAll(energies > 0 ? List.of(energies) : List.of());
        }
        return kind.slicesOf(widths);
    }

    /** The name of the base kind; empty if the code has none. */
    String base() {
        return (code & BASE_MASK) < BASES.size() ? BASES.get(code & BASE_MASK) : "";
    }

    boolean has(char qualifier) {
        return (code & bitOf(qualifier)) != 0;
    }

    ParameterKind with(char qualifier, boolean present) {
        return new ParameterKind(present ? code | bitOf(qualifier) : code & ~bitOf(qualifier));
    }

    private static int bitOf(char qualifier) {
        return (BASE_MASK + 1) << BITS.indexOf(qualifier);
    }

    @Override
    public String toString() {
        IntStream qualifiers = WRITTEN_ORDER.chars().filter(c -> has((char) c));
        return base() + qualifiers.mapToObj(c -> "_" + (char) c).collect(Collectors.joining());
    }
}
