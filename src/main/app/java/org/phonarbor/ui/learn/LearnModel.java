package org.phonarbor.ui.learn;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.phonarbor.learn.Classroom;
import org.phonarbor.learn.Display;
import org.phonarbor.learn.Lesson;
import org.phonarbor.learn.Lessons;
import org.phonarbor.learn.Scene;
import org.phonarbor.project.Variant;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** The Learn view without its controls: where the student is, what they have changed, and what that shows. */
final class LearnModel {
    final Lessons lessons;
    final Loader<Display> display;
    private final ObjectProperty<Place> place;
    private final Map<Place, Integer> predictions = new HashMap<>();
    private final ObjectProperty<OptionalInt> prediction = new SimpleObjectProperty<>(OptionalInt.empty());
    private final Map<String, String> values = new HashMap<>();
    private Optional<Classroom> room = Optional.empty();
    private boolean outdated;

    /** A step of a lesson, counted from 0. */
    record Place(Lesson lesson, int index) {
        Lesson.Step step() {
            return lesson.steps().get(index);
        }
    }

    LearnModel(Session session, Jobs jobs) {
        lessons = Lessons.of(session.project());
        place = new SimpleObjectProperty<>(new Place(lessons.all().get(0), 0));
        display = new Loader<>(jobs);
        // Training changes the variant at every iteration, but not the speech.
        session.variantProperty().map(Variant::inputs).subscribe(inputs -> {
            room = session.variant().map(Classroom::new);
            reload();
        });
        goTo(place.get());
    }

    ReadOnlyObjectProperty<Place> placeProperty() {
        return place;
    }

    /** The student's choice at this step, once it is made. */
    ReadOnlyObjectProperty<OptionalInt> predictionProperty() {
        return prediction;
    }

    /** Whether a question still waits for its prediction. */
    boolean isAsking() {
        return place.get().step().prediction().isPresent() && prediction.get().isEmpty();
    }

    /** The step so many places on, in this lesson or a neighbouring one. */
    Optional<Place> placeAt(int offset) {
        List<Place> all = lessons.all().stream()
                .flatMap(
                        lesson -> IntStream.range(0, lesson.steps().size()).mapToObj(index -> new Place(lesson, index)))
                .toList();
        int wanted = all.indexOf(place.get()) + offset;
        return wanted < 0 || wanted >= all.size() ? Optional.empty() : Optional.of(all.get(wanted));
    }

    void goTo(Place wanted) {
        Integer made = predictions.get(wanted);
        values.keySet().retainAll(Set.of("utterance"));
        values.putAll(made == null ? wanted.step().values() : wanted.step().answeredValues());
        display.clear();
        prediction.set(made == null ? OptionalInt.empty() : OptionalInt.of(made));
        place.set(wanted);
        reload();
    }

    void predict(int choice) {
        predictions.put(place.get(), choice);
        values.putAll(place.get().step().answeredValues());
        prediction.set(OptionalInt.of(choice));
        reload();
    }

    /** While a slider is dragged, each picture is finished before the latest value is taken up. */
    void set(Map<String, String> changed) {
        values.putAll(changed);
        if (display.isLoading()) {
            outdated = true;
        } else {
            reload();
        }
    }

    private void reload() {
        outdated = false;
        Scene scene = place.get().step().scene();
        Map<String, String> now = Map.copyOf(values);
        room.ifPresent(classroom -> display.load(
                progress -> scene.show(classroom, now, progress),
                shown -> {
                    if (outdated) {
                        reload();
                    }
                },
                failure -> {}));
    }
}
