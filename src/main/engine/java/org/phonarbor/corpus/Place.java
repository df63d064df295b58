package org.phonarbor.corpus;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Folders;

/**
 * A stretch of a recording that something is stored for. Its name is that of the stored file.
 *
 * @param checksum that of the recording at the time
 * @param start the first sample
 * @param end the sample after the last
 * @param voice tells apart speakers who share a stretch; may be empty
 */
public record Place(long checksum, long start, long end, String voice) {
    private static final Pattern NAME = Pattern.compile("([0-9a-f]{8})-(\\d{1,15})-(\\d{1,15})(?:-([0-9a-f]+))?");

    /** Where a place lies now, in seconds of an utterance's recording. */
    public record Found(Place place, double start, double end) {
        /** Whether it and the utterance share most of the shorter of them. */
        public boolean isMostOf(Utterance utterance) {
            return 2 * sharedWith(utterance) > Math.min(end - start, utterance.seconds());
        }

        public double sharedWith(Utterance utterance) {
            return Math.min(end, utterance.endSeconds()) - Math.max(start, utterance.startSeconds());
        }

        public boolean isSpanOf(Utterance utterance, double slack) {
            return Math.abs(start - utterance.startSeconds()) <= slack
                    && Math.abs(end - utterance.endSeconds()) <= slack;
        }

        /** The present time of a sample of the place. */
        public double timeOf(long sample) {
            return start + (end - start) * (sample - place.start) / (place.end - place.start);
        }
    }

    public static Place of(Utterance utterance) {
        String voice = Integer.toHexString(utterance.speaker().hashCode());
        return new Place(utterance.recording().checksum(), utterance.start(), utterance.end(), voice);
    }

    /** Thousands are compared when a project is opened, and a record's own methods are slow to start. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Place place
                && checksum == place.checksum
                && start == place.start
                && end == place.end
                && voice.equals(place.voice);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(((checksum * 31 + start) * 31 + end) * 31 + voice.hashCode());
    }

    public static Optional<Place> named(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        long checksum = Long.parseLong(parts.group(1), 16);
        String voice = requireNonNullElse(parts.group(4), "");
        Place place = new Place(checksum, Long.parseLong(parts.group(2)), Long.parseLong(parts.group(3)), voice);
        return place.start < place.end ? Optional.of(place) : Optional.empty();
    }

    /** Those that the files of a folder are named after, in the order of their names. */
    public static List<Place> allIn(Path folder, String ending, Predicate<String> wanted) {
        String[] names = folder.toFile().list();
        if (names == null) {
            // This tells a folder that is not there from one that cannot be read.
            Folders.list(folder);
            return List.of();
        }
        List<Place> places = new ArrayList<>();
        for (String name : Arrays.stream(names)
                .filter(name -> name.endsWith(ending) && wanted.test(name))
                .sorted()
                .toList()) {
            named(name.substring(0, name.length() - ending.length())).ifPresent(places::add);
        }
        return places;
    }

    /** How the name of a place in a recording starts. */
    public static String prefixOf(long checksum) {
        return HexFormat.of().toHexDigits((int) checksum);
    }

    /** The same stretch, whoever speaks in it. */
    public Place span() {
        return new Place(checksum, start, end, "");
    }

    public String name() {
        return prefixOf(checksum) + "-" + start + "-" + end + (voice.isEmpty() ? "" : "-" + voice);
    }
}
