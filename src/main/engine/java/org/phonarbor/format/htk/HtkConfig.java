package org.phonarbor.format.htk;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Headerless;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.feature.LaifWindows;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Problem;

/**
 * An HTK configuration file. What it leaves out has HTK's default, which is not always Phonarbor's.
 *
 * @param fixesRate whether it gives the sampling rate; if not, each file is analysed at its own
 * @param headerless how to read the audio, if it says that there is no header
 * @param warnings the names that it passes over
 */
public record HtkConfig(
        Analysis analysis,
        boolean fixesRate,
        @Nullable Headerless headerless,
        boolean compressed,
        boolean checksum,
        List<String> warnings) {

    /** HTK counts time in units of 100 ns. */
    private static final double UNITS_PER_MS = 1e4;

    private static final List<String> UNSUPPORTED_FLAGS = TextFile.fields(
            "SIMPLEDIFFS V1COMPAT DOUBLEFFT HIGHDIFF USESILDET USEOLDXFORMCVN FORCELEFTBI FORCERIGHTBI");
    private static final List<String> UNSUPPORTED_VALUES = TextFile.fields(
            "CMEANDIR VARSCALEDIR VARSCALEFN MATTRANFN STEREOMODE SIDEXFORMMASK APPENDXFORMMASK INPUTXFORM "
                    + "HWAVEFILTER HPARMFILTER HEADERSIZE");

    /** The usual names that change no feature, or whose effect is told from the files themselves. */
    private static final Set<String> HARMLESS = Set.of(
            ("TRACE SOURCEKIND TARGETFORMAT NATURALREADORDER NATURALWRITEORDER FORCECXTEXP ALLOWCXTEXP ALLOWXWRDEXP CFWORDBOUNDARY "
                            + "NONUMESCAPES SAVEBINARY BINARYACCFORMAT KEEPDISTINCT VQTABLE LPCORDER COMPRESSFACT THIRDWINDOW EXTENDFILENAMES FORCEOUT MEASURESIL OUTSILWARN")
                    .split(" "));

    public static HtkConfig read(Path file) {
        return read(List.of(file));
    }

    /** Several files, of which a later one overrides an earlier one. */
    public static HtkConfig read(List<Path> files) {
        return read(files, false);
    }

    /** The configuration of a model, which may quantise its frames. */
    public static HtkConfig ofModel(Path file) {
        return read(List.of(file), true);
    }

    /** The table of centroids that a configuration names. */
    public static Optional<Path> vqTableOf(Path file) {
        return new ConfigValues(List.of(file)).file("VQTABLE");
    }

    private static HtkConfig read(List<Path> files, boolean mayQuantise) {
        ConfigValues values = new ConfigValues(files);
        String kindName = values.text("TARGETKIND", "");
        Optional<ParameterKind> kind =
                ParameterKind.parse(kindName).map(named -> mayQuantise ? named.with('V', false) : named);
        Optional<FeatureSpec> spec = kind.flatMap(ParameterKind::toSpec);
        if (spec.isEmpty()) {
            values.report(
                    "TARGETKIND", kindName.isEmpty() ? Problem.of("htk.noKind") : Problem.of("htk.badKind", kindName));
        }
        Predicate<Character> qualified =
                qualifier -> kind.filter(known -> known.has(qualifier)).isPresent();
        Analysis analysis = new Analysis(
                spec.orElse(FeatureSpec.DEFAULT),
                framesOf(values),
                filtersOf(values),
                new Analysis.Cepstra(
                        values.integer("NUMCEPS", 12, 1, 100),
                        values.integer("CEPLIFTER", 22, 0, 1000),
                        qualified.test('Z'),
                        spec.filter(HtkConfig::hasPoles).isPresent() ? values.integer("LPCORDER", 12, 1, 100) : 0,
                        false),
                new Analysis.Energy(
                        values.flag("RAWENERGY", true),
                        values.flag("ENORMALISE", true),
                        values.number("ESCALE", 0.1, 0.001, 100),
                        values.number("SILFLOOR", 50, 1, 200)),
                new Analysis.Dynamics(values.integer("DELTAWINDOW", 2, 1, 20), values.integer("ACCWINDOW", 2, 1, 20)),
                LaifWindows.DEFAULT);
        Headerless headerless = headerlessOf(values, analysis.frames().sampleRate());
        boolean compressed = values.flag("SAVECOMPRESSED", false) || qualified.test('C');
        boolean checksum = values.flag("SAVEWITHCRC", true) || qualified.test('K');
        Stream.concat(
                        UNSUPPORTED_FLAGS.stream().filter(key -> values.flag(key, false)),
                        UNSUPPORTED_VALUES.stream().filter(values::has))
                .forEach(key -> values.report(key, Problem.of("htk.unsupported", key)));
        values.requireUsual("CEPSCALE", 1);
        spec.filter(known -> known.has(FeatureSpec.Part.PLP))
                .ifPresent(plp -> values.requireUsual("COMPRESSFACT", 0.33));
        return new HtkConfig(
                analysis, values.has("SOURCERATE"), headerless, compressed, checksum, values.finish(HARMLESS));
    }

    private static boolean hasPoles(FeatureSpec spec) {
        return spec.has(FeatureSpec.Part.LPCC) || spec.has(FeatureSpec.Part.PLP);
    }

    private static Analysis.Frames framesOf(ConfigValues values) {
        double samplePeriod = values.number("SOURCERATE", 625, 50, 2500);
        return new Analysis.Frames(
                (int) Math.round(1000 * UNITS_PER_MS / samplePeriod),
                values.number("WINDOWSIZE", 256_000, 20_000, 1_000_000) / UNITS_PER_MS,
                values.number("TARGETRATE", 100_000, 10_000, 1_000_000) / UNITS_PER_MS,
                values.number("PREEMCOEF", 0.97, 0, 1),
                values.flag("USEHAMMING", true),
                values.flag("ZMEANSOURCE", false),
                Math.abs(values.number("ADDDITHER", 0, -100, 100)));
    }

    private static Analysis.Filters filtersOf(ConfigValues values) {
        return new Analysis.Filters(
                values.integer("NUMCHANS", 20, 2, 200),
                Math.max(0, values.number("LOFREQ", 0, -1, 96_000)),
                Math.max(0, values.number("HIFREQ", 0, -1, 96_000)),
                values.flag("USEPOWER", false),
                new Analysis.Warp(
                        values.number("WARPFREQ", 1, 0.5, 2),
                        values.number("WARPLCUTOFF", Analysis.Warp.NONE.lowCutoffHz(), 0, 96_000),
                        values.number("WARPUCUTOFF", Analysis.Warp.NONE.highCutoffHz(), 0, 96_000)));
    }

    private static @Nullable Headerless headerlessOf(ConfigValues values, int sampleRate) {
        boolean littleEndian = values.text("BYTEORDER", "VAX").equals("VAX");
        if (!values.text("SOURCEFORMAT", "").equals("NOHEAD")) {
            return null;
        }
        if (!values.has("SOURCERATE")) {
            values.report("SOURCEFORMAT", Problem.of("htk.noRate"));
        }
        return new Headerless(sampleRate, littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    /** A configuration under which HTK computes this analysis from WAV files at the analysis rate. */
    public static String toText(Analysis analysis) {
        return toText(analysis, false);
    }

    /**
     * A configuration under which HTK computes this analysis. For a discrete model, {@code quantised} adds the
     * {@link VqTable} beside it.
     */
    public static String toText(Analysis analysis, boolean quantised) {
        Map<String, Object> lines = new LinkedHashMap<>();
        Analysis.Frames frames = analysis.frames();
        Analysis.Filters filters = analysis.filters();
        lines.put("SOURCEFORMAT", "WAV");
        lines.put("SOURCERATE", 1000 * UNITS_PER_MS / frames.sampleRate());
        lines.put("TARGETKIND", ParameterKind.of(analysis) + (quantised ? "_V" : ""));
        if (quantised) {
            lines.put("VQTABLE", VqTable.FILE);
        }
        lines.put("TARGETRATE", frames.shiftMs() * UNITS_PER_MS);
        lines.put("WINDOWSIZE", frames.windowMs() * UNITS_PER_MS);
        lines.put("ZMEANSOURCE", frames.removeOffset());
        lines.put("PREEMCOEF", frames.preEmphasis());
        lines.put("USEHAMMING", frames.hamming());
        lines.put("ADDDITHER", frames.dither());
        lines.put("NUMCHANS", filters.channels());
        lines.put("USEPOWER", filters.power());
        lines.put("LOFREQ", filters.lowHz() > 0 ? filters.lowHz() : -1.0);
        lines.put("HIFREQ", filters.highHz() > 0 ? filters.highHz() : -1.0);
        if (filters.warp().factor() != 1) {
            lines.put("WARPFREQ", Decimals.plain(filters.warp().factor()));
            lines.put("WARPLCUTOFF", Decimals.plain(filters.warp().lowCutoffHz()));
            lines.put("WARPUCUTOFF", Decimals.plain(filters.warp().highCutoffHz()));
        }
        if (hasPoles(analysis.spec())) {
            lines.put("LPCORDER", analysis.cepstra().poles());
        }
        lines.put("NUMCEPS", analysis.cepstra().count());
        lines.put("CEPLIFTER", analysis.cepstra().lifter());
        lines.put("RAWENERGY", analysis.energy().raw());
        lines.put("ENORMALISE", analysis.energy().normalise());
        lines.put("ESCALE", analysis.energy().scale());
        lines.put("SILFLOOR", analysis.energy().silenceFloorDb());
        lines.put("DELTAWINDOW", analysis.dynamics().deltaWindow());
        lines.put("ACCWINDOW", analysis.dynamics().accelWindow());
        lines.put("SAVEWITHCRC", false);
        return lines.entrySet().stream()
                .map(line -> line.getKey() + " = " + textOf(line.getValue()) + "\n")
                .collect(Collectors.joining());
    }

    private static String textOf(Object value) {
        if (value instanceof Boolean flag) {
            return flag ? "T" : "F";
        }
        return value instanceof Double number ? Decimals.plain(Decimals.rounded(number, 12)) : value.toString();
    }
}
