package org.phonarbor.ui.learn;

import atlantafx.base.theme.Styles;
import java.util.OptionalInt;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.phonarbor.learn.Lesson;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Ui;

/** The text of a step, with its question and, once the student has predicted, the answer. */
final class StepPane extends VBox {
    private final LearnModel model;

    StepPane(LearnModel model) {
        super(10);
        this.model = model;
        getStyleClass().add("lesson-text");
        Ui.follow(this::update, model.placeProperty(), model.predictionProperty());
    }

    private void update() {
        LearnModel.Place place = model.placeProperty().get();
        Label progress = Ui.muted(Messages.get(
                "learn.step", place.index() + 1, place.lesson().steps().size()));
        progress.setId("lesson-step");
        getChildren().setAll(progress, Ui.paragraph(place.step().text()));
        place.step().prediction().ifPresent(this::ask);
    }

    private void ask(Lesson.Prediction asked) {
        OptionalInt made = model.predictionProperty().get();
        getChildren().add(Ui.paragraph(asked.question(), Styles.TEXT_BOLD));
        if (made.isPresent()) {
            boolean right = made.getAsInt() == asked.right();
            Label answer = Ui.paragraph(asked.answer());
            answer.setId("lesson-answer");
            String text = Messages.get(
                    right ? "learn.right" : "learn.wrong", asked.choices().get(asked.right()));
            Label heading = Ui.paragraph(text, Styles.TEXT_BOLD, right ? Styles.SUCCESS : Styles.WARNING);
            VBox verdict = new VBox(6, heading, answer);
            verdict.getStyleClass().add("panel");
            getChildren().add(verdict);
            return;
        }
        for (int i = 0; i < asked.choices().size(); i++) {
            int choice = i;
            Button button = Ui.button("predict-" + i, asked.choices().get(i), null, () -> model.predict(choice));
            button.setWrapText(true);
            button.setMinSize(0, USE_PREF_SIZE);
            button.setMaxWidth(Double.MAX_VALUE);
            button.setAlignment(Pos.CENTER_LEFT);
            getChildren().add(button);
        }
    }
}
