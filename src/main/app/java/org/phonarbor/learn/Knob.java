package org.phonarbor.learn;

import java.util.Map;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;

/**
 * Something in a scene that the student can change. Values are text, as lessons and the command line give them.
 *
 * @param options for a choice, its values with their labels; for a slider, none
 */
public record Knob(String id, Form form, String value, Range range, Map<String, String> options) {
    /** The kind of control that suits it. */
    public enum Form {
        SLIDER,
        /** A slider that can also be stepped and played. */
        TIMELINE,
        CHOICE,
        /** A choice that does something, and so has no present option. */
        MENU,
        BUTTON
    }

    /** The values of a slider. */
    public record Range(double least, double most, double step) {
        static final Range NONE = new Range(0, 0, 1);

        /** The nearest of its values. */
        public double snapped(double value) {
            return Decimals.rounded(
                    least + step * Math.round((Math.max(least, Math.min(most, value)) - least) / step), 6);
        }
    }

    public String label() {
        return Messages.get("learn.knob." + id);
    }
}
