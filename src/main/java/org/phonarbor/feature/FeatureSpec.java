package org.phonarbor.feature;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/** Which streams make up a feature vector, written as parts joined by {@code +}: {@code mfcc+delta+denergy}. */
public record FeatureSpec(Set<Part> parts) {
    /** The IPA toolkit's 25 values. */
    public static final FeatureSpec DEFAULT = of(Part.MFCC, Part.DELTA, Part.DENERGY);

    /** One part of a specification. */
    public enum Part {
        MFCC,
        FBANK,
        C0,
        ENERGY,
        DELTA,
        DENERGY,
        ACCEL;

        String text() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public FeatureSpec {
        if (parts.contains(Part.MFCC) == parts.contains(Part.FBANK)) {
            throw Problem.of("feature.oneBase").toException();
        }
        if (parts.contains(Part.ACCEL) && !parts.contains(Part.DELTA)) {
            throw Problem.of("feature.needs", Part.ACCEL.text(), Part.DELTA.text())
                    .toException();
        }
        if (parts.contains(Part.C0) && !parts.contains(Part.MFCC)) {
            throw Problem.of("feature.needs", Part.C0.text(), Part.MFCC.text()).toException();
        }
        parts = Collections.unmodifiableSet(EnumSet.copyOf(parts));
    }

    public static FeatureSpec of(Part... parts) {
        return new FeatureSpec(Set.of(parts));
    }

    public static FeatureSpec parse(String text) {
        List<String> names = Arrays.stream(Part.values()).map(Part::text).toList();
        Set<Part> parts = EnumSet.noneOf(Part.class);
        for (String typed : text.toLowerCase(Locale.ROOT).split("\\+", -1)) {
            String name = typed.strip();
            if (!names.contains(name)) {
                throw Problem.of("feature.unknownPart", name, NearMatch.hint(name, names), String.join(", ", names))
                        .toException();
            }
            parts.add(Part.values()[names.indexOf(name)]);
        }
        return new FeatureSpec(parts);
    }

    public boolean has(Part part) {
        return parts.contains(part);
    }

    public FeatureSpec with(Part part) {
        Set<Part> more = EnumSet.copyOf(parts);
        more.add(part);
        return new FeatureSpec(more);
    }

    @Override
    public String toString() {
        return parts.stream().map(Part::text).collect(Collectors.joining("+"));
    }
}
