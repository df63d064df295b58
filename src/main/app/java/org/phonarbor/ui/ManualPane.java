package org.phonarbor.ui;

import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.View;

/** The manual, read from the program itself. */
final class ManualPane extends VBox {
    private static final String CONTENTS = "README.md";

    private final ScrollPane scrolled = new ScrollPane();
    private final ObservableList<String> visited = FXCollections.observableArrayList();

    /** Opens on the page of a view or, with none, on the contents. */
    ManualPane(Optional<View> view) {
        super(8);
        Button back = Ui.command("manual-back", "wizard.back", Feather.ARROW_LEFT, () -> {
            visited.remove(visited.size() - 1);
            open(visited.remove(visited.size() - 1));
        });
        back.disableProperty().bind(Bindings.size(visited).lessThan(2));
        scrolled.setFitToWidth(true);
        scrolled.setPrefSize(860, 480);
        setMinWidth(860);
        Button contents = Ui.command("manual-contents", "window.contents", Feather.LIST, () -> open(CONTENTS));
        getChildren().addAll(Ui.toolbar(back, contents), Ui.growing(scrolled));
        open(view.map(shown -> pageOf(shown) + ".md").orElse(CONTENTS));
    }

    private static String pageOf(View view) {
        return switch (view) {
            case CORPUS, SIGNAL, TRAINING, TYING, MODELS, EXPERIMENTS, LEARN -> Messages.idOf(view);
            case ALIGN -> "alignment";
            case RECOGNISE -> "recognition";
            case SPEAKERS -> "adaptation";
        };
    }

    /** @param link a page, a heading after {@code #}, or both */
    private void open(String link) {
        String page = link.startsWith("#")
                ? visited.get(visited.size() - 1).replaceFirst("#.*", "")
                : link.replaceFirst("#.*", "");
        String heading = link.replaceFirst("^[^#]*#?", "");
        Node content = new ManualPage(this::open).read(page);
        visited.add(page + "#" + heading);
        scrolled.setContent(content);
        scrolled.setVvalue(0);
        scrolled.applyCss();
        scrolled.layout();
        Node found = heading.isEmpty() ? null : content.lookup("#heading-" + heading);
        if (found != null) {
            double hidden = content.getLayoutBounds().getHeight()
                    - scrolled.getViewportBounds().getHeight();
            scrolled.setVvalue(found.getLayoutY() / Math.max(1, hidden));
        }
    }
}
