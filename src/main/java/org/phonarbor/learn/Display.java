package org.phonarbor.learn;

import java.util.List;
import java.util.Optional;
import org.phonarbor.figure.Figure;

/**
 * What a scene shows for some values.
 *
 * @param readings the numbers behind the figure, in sentences
 */
public record Display(Figure figure, List<String> readings, List<Knob> knobs) {
    public Optional<Knob> knob(String id) {
        return knobs.stream().filter(knob -> knob.id().equals(id)).findFirst();
    }
}
