package org.phonarbor.ui.parts;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.StringProperty;
import javafx.geometry.Pos;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Appearance;
import org.phonarbor.ui.state.View;

/** A view's panel of settings, with a handle that folds it away. A presentation starts without it. */
public final class SidePanel extends HBox {
    private final Label name = new Label(Messages.get("training.settings"));

    public SidePanel(View view, boolean openAtFirst, Node content, Appearance appearance) {
        StringProperty chosen = appearance.remembered("panel." + Messages.idOf(view));
        BooleanProperty open = new SimpleBooleanProperty();
        appearance
                .presentingProperty()
                .when(sceneProperty().map(scene -> true).orElse(false))
                .subscribe(on ->
                        open.set(!on && (chosen.get().isEmpty() ? openAtFirst : Boolean.parseBoolean(chosen.get()))));
        Button handle = Ui.button("panel-handle", "", null, () -> {
            open.set(!open.get());
            if (!appearance.presentingProperty().get()) {
                chosen.set(Boolean.toString(open.get()));
            }
        });

        name.setRotate(90);
        VBox folded = new VBox(8, new FontIcon(Feather.SLIDERS), new Group(name));
        folded.setAlignment(Pos.TOP_CENTER);
        handle.graphicProperty().bind(open.map(is -> is ? new FontIcon(Feather.CHEVRON_RIGHT) : folded));
        handle.setAccessibleText(Messages.get("window.foldPanel"));
        handle.setTooltip(Ui.tooltip(Messages.get("window.foldPanel")));
        handle.setMaxHeight(Double.MAX_VALUE);
        handle.getStyleClass().add("panel-handle");
        getStyleClass().add("folding");
        setMinWidth(USE_PREF_SIZE);
        getChildren().addAll(handle, Ui.shownWhen(open, content));
    }

    /** For a panel that holds something else than settings. */
    public SidePanel named(String key) {
        name.setText(Messages.get(key));
        return this;
    }
}
