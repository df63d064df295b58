package org.phonarbor.learn;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;

/**
 * The values that a scene is shown with. Asking for one declares its knob. A value out of range is replaced by the
 * nearest, and a missing or unreadable one by the default.
 */
final class Knobs {
    private final Map<String, String> values;
    private final List<Knob> declared = new ArrayList<>();

    Knobs(Map<String, String> values) {
        this.values = values;
    }

    List<Knob> declared() {
        return List.copyOf(declared);
    }

    /** What a scene shows, with the knobs that it has asked for. */
    Display display(Figure figure, String... readings) {
        return new Display(figure, List.of(readings), declared());
    }

    String text(String id) {
        return values.getOrDefault(id, "");
    }

    double slider(String id, double defaultValue, double min, double max, double step) {
        return number(id, Knob.Form.SLIDER, defaultValue, new Knob.Range(min, max, step));
    }

    int timeline(String id, int defaultValue, int min, int max) {
        return (int) number(id, Knob.Form.TIMELINE, defaultValue, new Knob.Range(min, max, 1));
    }

    /** Declares a choice, and returns the chosen option. The first is the default. */
    <T> T choice(String id, List<T> options, Function<T, String> name, Function<T, String> label) {
        Map<String, String> labels = new LinkedHashMap<>();
        options.forEach(option -> labels.put(name.apply(option), label.apply(option)));
        T chosen = options.stream()
                .filter(option -> name.apply(option).equalsIgnoreCase(text(id)))
                .findFirst()
                .orElse(options.get(0));
        declared.add(new Knob(id, Knob.Form.CHOICE, name.apply(chosen), Knob.Range.NONE, labels));
        return chosen;
    }

    <T> T choice(String id, List<T> options) {
        return choice(id, options, String::valueOf, String::valueOf);
    }

    <E extends Enum<E>> E named(String id, List<E> options) {
        return choice(id, options, Messages::idOf, option -> Messages.get(Messages.keyOf("learn.knob." + id, option)));
    }

    /** A menu or a button, each of whose options gives the knob {@code id} a new value. */
    void action(String id, Knob.Form form, Map<String, String> options) {
        declared.add(new Knob(id, form, text(id), Knob.Range.NONE, options));
    }

    private double number(String id, Knob.Form form, double defaultValue, Knob.Range range) {
        double value = range.snapped(Decimals.parse(text(id)).orElse(defaultValue));
        declared.add(new Knob(id, form, Decimals.plain(value), range, Map.of()));
        return value;
    }
}
