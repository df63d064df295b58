package org.phonarbor.ui.shared;

import atlantafx.base.theme.Styles;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.phonarbor.study.TrainedStage;

/** What a view shows until its job has run: what the job does or, with no model yet, the way to the Training view. */
public final class Invitation extends StackPane {
    public Invitation(String about, String trainFirst, Session session) {
        Loader<TrainedStage> trained = session.stageChoice().trained();
        Node untrained = new Placeholder(trained, trainFirst, session);
        Node ready = Ui.paragraph(about, Styles.TEXT_MUTED, "placeholder-text");
        setPadding(new Insets(24));
        Ui.follow(() -> getChildren().setAll(trained.value().isPresent() ? ready : untrained), trained.valueProperty());
    }
}
