package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.image.WritableImage;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.junit.jupiter.api.Test;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.SignalFigure;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.settings.Keys;
import org.phonarbor.study.Lane;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.use.Setup;

/**
 * Times the dragging of a boundary in a recording of an hour, while a training keeps both cores busy. Each time is from
 * the mouse's event to a finished picture of the lanes, drawn in software. It is no part of the tests: run it with
 * {@code mvn test -Dtest=DragBenchmark}.
 */
class DragBenchmark extends WindowTestBase {
    @Test
    void dragging() {
        SyntheticCorpus speech = SyntheticCorpus.write(root.resolve("parts"), 10, 8);
        List<String> ids = Collections.nCopies(39, speech.spoken().keySet()).stream()
                .flatMap(Set::stream)
                .toList();
        Project trained = TrainedProjects.in(root);
        speech.join(root.resolve("long/hour"), ids, ids);
        Project project = trained.saveAs(
                        "slow", trained.settings().with(Keys.ITERATIONS, 1000).with(Keys.MONO_MIXTURES, 64))
                .variant("");
        Utterance hour = Setup.of(project.settings()
                        .with(Keys.ALIGN_CORPUS, root.resolve("long").toString()))
                .speechToAlign(Workers.allCores(), Progress.NONE)
                .utterances()
                .get(0);
        AtomicReference<Session> session = new AtomicReference<>();
        interact(() -> session.set(window.open(project, View.CORPUS)));
        awaitIdle();
        interact(() -> session.get().selection().showSignalOf(hour, new TimeSpan(1800, 1801)));
        while (lookup("#accept-utterance").query().isDisabled()) {
            sleep(500);
        }
        interact(() -> window.jobs()
                .submit(
                        "Training",
                        progress -> new TrainingJob(project.variant("slow"), Workers.allCores(), TrainingListener.NONE)
                                .run(null, progress),
                        done -> {}));
        sleep(3000);
        FigurePane lanes = lookup("#signal").queryAs(FigurePane.class);
        SignalFigure figure = (SignalFigure) lanes.figure().orElseThrow();
        java.awt.Rectangle tier = figure.layout(lanes.size()).area(0, Lane.PHONES);
        double x = tier.x
                + tier.width
                        * figure.span()
                                .shareAt(figure.panels()
                                        .get(0)
                                        .markAt(Lane.PHONES, 1800.5)
                                        .orElseThrow()
                                        .start());
        WritableImage picture = new WritableImage(lanes.size().width, lanes.size().height);
        ToDoubleBiFunction<EventType<MouseEvent>, Double> time = (type, at) -> {
            long[] nanos = new long[1];
            interactNoWait(() -> {
                Point2D place = lanes.localToScene(at, tier.getCenterY());
                nanos[0] = System.nanoTime();
                Event.fireEvent(lanes, mouse(type, place));
                lanes.snapshot(null, picture);
                nanos[0] = System.nanoTime() - nanos[0];
            });
            return nanos[0] / 1e6;
        };
        time.applyAsDouble(MouseEvent.MOUSE_PRESSED, x);
        double[] drags = IntStream.range(0, 201)
                .mapToDouble(n -> time.applyAsDouble(MouseEvent.MOUSE_DRAGGED, x + n % 20))
                .sorted()
                .toArray();
        double release = time.applyAsDouble(MouseEvent.MOUSE_RELEASED, x + 8);
        awaitText("#signal-confidence", "corrected");
        assertThat(window.jobs().running()).as("the job ran throughout").isNotEmpty();
        System.out.printf(
                "%.0f min: a drag takes %.1f ms (median) and %.1f ms (95 %%), and letting go %.0f ms%n",
                hour.seconds() / 60, drags[100], drags[190], release);
    }

    private static MouseEvent mouse(EventType<MouseEvent> type, Point2D place) {
        return new MouseEvent(
                type,
                place.getX(),
                place.getY(),
                0,
                0,
                MouseButton.PRIMARY,
                1,
                false,
                false,
                false,
                false,
                true,
                false,
                false,
                false,
                false,
                false,
                null);
    }
}
