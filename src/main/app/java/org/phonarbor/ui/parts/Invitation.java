package org.phonarbor.ui.parts;

import atlantafx.base.theme.Styles;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.phonarbor.message.Messages;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Loader;

/** What a view shows until its job has run: what the job does or, with no model yet, the way to the Training view. */
public final class Invitation extends StackPane {

    /** @param working whether the result is on its way */
    public Invitation(String about, String trainFirst, Session session, ObservableValue<Boolean> working) {
        Loader<TrainedStage> trained = session.stageChoice().trained();
        Node untrained = new Placeholder(trained, trainFirst, session);
        Node ready = Ui.bound(
                "invitation",
                Ui.paragraph("", Styles.TEXT_MUTED, "placeholder-text"),
                working.map(is -> is ? Messages.get("window.loading") : about));
        setPadding(new Insets(24));
        Ui.follow(() -> getChildren().setAll(trained.value().isPresent() ? ready : untrained), trained.valueProperty());
    }
}
