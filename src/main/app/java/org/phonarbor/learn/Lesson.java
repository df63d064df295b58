package org.phonarbor.learn;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A few steps on one subject. */
public record Lesson(String id, String title, List<Step> steps) {
    /**
     * A text beside a scene.
     *
     * @param values the knobs' values at the start of the step
     * @param knobs the ids of the knobs that the student may change
     * @param title empty if it has none
     */
    public record Step(
            String text,
            Scene scene,
            Map<String, String> values,
            List<String> knobs,
            Optional<Prediction> prediction,
            String title) {

        /** The values once the answer is shown. */
        public Map<String, String> answeredValues() {
            Map<String, String> all = new HashMap<>(values);
            prediction.ifPresent(asked -> all.putAll(asked.values()));
            return all;
        }
    }

    /**
     * A question to be answered before anything can be changed.
     *
     * @param right the index of the right choice
     * @param values the knobs' values that show the answer
     */
    public record Prediction(
            String question, List<String> choices, int right, String answer, Map<String, String> values) {}
}
