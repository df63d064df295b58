package org.phonarbor.ui.parts;

import atlantafx.base.theme.Styles;
import javafx.beans.binding.BooleanBinding;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.work.Loader;

/** What a view shows while it has nothing else: why, and what to do next. */
public final class Placeholder extends VBox {

    /** Says that a loader is at work, or why it failed, or else {@code advice}, with a way to the Training view. */
    public Placeholder(Loader<?> loader, String advice, Session session) {
        super(14);
        setAlignment(Pos.CENTER);
        Label text = Ui.paragraph("", Styles.TEXT_MUTED, "placeholder-text");
        BooleanBinding working =
                loader.busyProperty().or(session.inputsProperty().isNull());
        Runnable explain =
                () -> text.setText(working.get() ? Messages.get("window.loading") : loader.problemOr(advice));
        Ui.follow(explain, working, loader.problemProperty());
        Runnable train = () -> session.selection().show(View.TRAINING);
        Button next =
                Ui.mainButton("placeholder-action", Messages.get("corpus.goToTraining"), Feather.ARROW_RIGHT, train);
        getChildren().addAll(text, Ui.shownWhen(working.not(), next));
    }
}
