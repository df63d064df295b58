package org.phonarbor.ui;

import java.util.EnumMap;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.corpus.CorpusView;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.Ui;
import org.phonarbor.ui.shared.View;
import org.phonarbor.ui.training.TrainingView;

/** An open project: the sidebar, and the view that is chosen in it. Each view is built when it is first shown. */
final class Workspace extends BorderPane {
    private final Session session;
    private final Services services;
    private final Map<View, Node> views = new EnumMap<>(View.class);

    Workspace(Session session, Services services) {
        this.session = session;
        this.services = services;
        Label name = Ui.label(session.project().name(), "project-name");
        name.setTooltip(new Tooltip(session.project().folder().toString()));
        VBox sidebar = new VBox(name);
        sidebar.getStyleClass().add("sidebar");
        ToggleGroup group = new ToggleGroup();
        for (View view : View.values()) {
            ToggleButton button = new ToggleButton(view.title(), new FontIcon(view.icon()));
            button.setId("view-" + Messages.idOf(view));
            button.setToggleGroup(group);
            button.setMaxWidth(Double.MAX_VALUE);
            button.setOnAction(event -> {
                button.setSelected(true);
                session.show(view);
            });
            session.viewProperty().subscribe(shown -> button.setSelected(shown == view));
            sidebar.getChildren().add(button);
        }
        setLeft(sidebar);
        session.viewProperty().subscribe(view -> setCenter(views.computeIfAbsent(view, this::build)));
    }

    private Node build(View view) {
        return switch (view) {
            case CORPUS -> new CorpusView(session, services);
            case TRAINING -> new TrainingView(session, services);
        };
    }
}
