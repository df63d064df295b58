package org.phonarbor.feature;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/**
 * The parts that make up a feature vector, written joined by {@code +}: {@code mfcc+delta+laif2}.
 *
 * @param laifBlocks the block size of each LAIF part
 */
public record FeatureSpec(Set<Part> parts, SortedSet<Integer> laifBlocks) {
    /** The IPA toolkit's features: 12 MFCC, their deltas, and delta energy. */
    public static final FeatureSpec DEFAULT = of(Part.MFCC, Part.DELTA, Part.DENERGY);

    private static final String LAIF = "laif";

    /** One part of a specification. */
    public enum Part {
        MFCC,
        FBANK,
        /** The cepstra of linear prediction. */
        LPCC,
        /** The cepstra of perceptual linear prediction. */
        PLP,
        C0,
        ENERGY,
        DELTA,
        DENERGY,
        /** The delta of c0 without c0 itself. */
        DC0,
        ACCEL;

        String text() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public FeatureSpec {
        List<Part> bases = List.of(Part.MFCC, Part.FBANK, Part.LPCC, Part.PLP);
        if (parts.stream().filter(bases::contains).count() != 1) {
            throw Problem.of("feature.oneBase").toException();
        }
        if (parts.contains(Part.ACCEL) && !parts.contains(Part.DELTA)) {
            throw Problem.of("feature.needs", Part.ACCEL.text(), Part.DELTA.text())
                    .toException();
        }
        if ((parts.contains(Part.C0) || parts.contains(Part.DC0))
                && !parts.contains(Part.MFCC)
                && !parts.contains(Part.PLP)) {
            throw Problem.of("feature.needs", Part.C0.text(), Part.MFCC.text()).toException();
        }
        if (parts.contains(Part.DC0)
                && (!parts.contains(Part.DELTA)
                        || !Collections.disjoint(parts, Set.of(Part.C0, Part.ENERGY, Part.DENERGY)))) {
            throw Problem.of("feature.dc0").toException();
        }
        parts = Collections.unmodifiableSet(EnumSet.copyOf(parts));
        laifBlocks = Collections.unmodifiableSortedSet(new TreeSet<>(laifBlocks));
    }

    public FeatureSpec(Set<Part> parts) {
        this(parts, new TreeSet<>());
    }

    public static FeatureSpec of(Part... parts) {
        return new FeatureSpec(Set.of(parts));
    }

    public static FeatureSpec parse(String text) {
        List<String> names = Arrays.stream(Part.values()).map(Part::text).toList();
        Set<Part> parts = EnumSet.noneOf(Part.class);
        SortedSet<Integer> laifBlocks = new TreeSet<>();
        for (String typed : text.toLowerCase(Locale.ROOT).split("\\+", -1)) {
            String name = typed.strip();
            if (name.matches(LAIF + "[1-9]\\d{0,2}")) {
                laifBlocks.add(Integer.valueOf(name.substring(LAIF.length())));
            } else if (names.contains(name)) {
                parts.add(Part.values()[names.indexOf(name)]);
            } else {
                List<String> offered = Stream.concat(names.stream(), Stream.of(LAIF + 1, LAIF + 2))
                        .toList();
                throw Problem.of("feature.unknownPart", name, NearMatch.hint(name, offered), String.join(", ", offered))
                        .toException();
            }
        }
        return new FeatureSpec(parts, laifBlocks);
    }

    public boolean has(Part part) {
        return parts.contains(part);
    }

    @Override
    public String toString() {
        return Stream.concat(parts.stream().map(Part::text), laifBlocks.stream().map(size -> LAIF + size))
                .collect(Collectors.joining("+"));
    }
}
