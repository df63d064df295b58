package org.phonarbor.corpus;

import static java.util.Objects.requireNonNullElse;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

    /** The same stretch, whoever speaks in it. */
    public Place span() {
        return new Place(checksum, start, end, "");
    }

    public String name() {
        return HexFormat.of().toHexDigits((int) checksum) + "-" + start + "-" + end
                + (voice.isEmpty() ? "" : "-" + voice);
    }
}
