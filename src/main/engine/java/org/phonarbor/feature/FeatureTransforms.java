package org.phonarbor.feature;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.message.Problem;

/** The transforms that a model's frames go through after the front end, in order. */
public record FeatureTransforms(List<Entry> entries) {
    public static final FeatureTransforms NONE = new FeatureTransforms(List.of());

    /** A transform for one speaker's frames or, with an empty name, for everyone's. */
    public record Entry(String speaker, FeatureTransform transform) {}

    public FeatureTransforms then(String speaker, FeatureTransform transform) {
        return new FeatureTransforms(Stream.concat(entries.stream(), Stream.of(new Entry(speaker, transform)))
                .toList());
    }

    public Features apply(Features features, String speaker) {
        Features result = features;
        for (Entry entry : entries) {
            if (entry.speaker.isEmpty() || entry.speaker.equals(speaker)) {
                result = entry.transform.apply(result);
            }
        }
        return result;
    }

    /** Without those of single speakers, which were estimated from their transcripts. */
    public FeatureTransforms shared() {
        return new FeatureTransforms(
                entries.stream().filter(entry -> entry.speaker.isEmpty()).toList());
    }

    /** The frames as they were before those for everyone, if these can be undone, as a speaker's can and LDA cannot. */
    public Optional<Features> undone(Features features) {
        Features plain = features;
        for (int i = entries.size() - 1; i >= 0; i--) {
            FeatureTransform transform = entries.get(i).transform;
            if (!transform.isSquare()) {
                return Optional.empty();
            }
            plain = new FeatureTransform(transform.matrix().invert()).apply(plain);
        }
        return Optional.of(plain);
    }

    public Optional<FeatureTransform> of(String speaker) {
        return entries.stream()
                .filter(entry -> !speaker.isEmpty() && entry.speaker.equals(speaker))
                .map(Entry::transform)
                .findFirst();
    }

    public double logJacobian(String speaker) {
        return entries.stream()
                .filter(entry -> entry.speaker.isEmpty() || entry.speaker.equals(speaker))
                .mapToDouble(entry -> entry.transform.logJacobian())
                .sum();
    }

    /** Stored frames, transformed each time that they are read. */
    public FrameSource over(FrameSource source, String speaker) {
        return entries.isEmpty()
                ? source
                : new FrameSource() {
                    @Override
                    public int frames() {
                        return source.frames();
                    }

                    @Override
                    public void readInto(FrameBlocks buffer) {
                        source.readInto(buffer);
                        Features plain = new Features(buffer.toArray(), buffer.dimension());
                        apply(plain, speaker).readInto(buffer);
                    }
                };
    }

    /** Throws if there are any. It guards work that holds only for the front end's own frames. */
    public void requireNone() {
        if (!entries.isEmpty()) {
            throw Problem.of("feature.transformed").toException();
        }
    }
}
