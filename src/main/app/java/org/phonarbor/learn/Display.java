package org.phonarbor.learn;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.phonarbor.audio.Audio;
import org.phonarbor.plot.Figure;

/**
 * What a scene shows for some values.
 *
 * @param readings the numbers behind the figure, in sentences
 */
public record Display(Figure figure, List<String> readings, List<Knob> knobs, List<Sound> sounds) {
    /** Something to hear, under the key of its name among {@code learn.sound}. */
    public record Sound(String id, Supplier<Audio> audio) {}

    public Display(Figure figure, List<String> readings, List<Knob> knobs) {
        this(figure, readings, knobs, List.of());
    }

    Display with(Sound... more) {
        List<Sound> all = Stream.concat(sounds.stream(), Stream.of(more)).toList();
        return new Display(figure, readings, knobs, all);
    }

    public Optional<Knob> knob(String id) {
        return knobs.stream().filter(knob -> knob.id().equals(id)).findFirst();
    }
}
