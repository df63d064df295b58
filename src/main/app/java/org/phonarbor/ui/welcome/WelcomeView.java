package org.phonarbor.ui.welcome;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.project.settings.Sample;
import org.phonarbor.ui.controls.Ui;

/** What the window shows while no project is open. */
public final class WelcomeView extends StackPane {
    private static final double CARD_WIDTH = 400;

    /** Where the page leads. */
    public record Actions(
            Runnable alignRecordings,
            Runnable learn,
            Consumer<Sample> openSample,
            Runnable newProject,
            Runnable chooseProject,
            Consumer<Path> openProject) {}

    public WelcomeView(Actions actions, List<Path> recent) {
        TilePane tiles = new TilePane(16, 16);
        tiles.setPrefColumns(2);
        List<Node> cards = tiles.getChildren();
        cards.add(card("align-recordings", Feather.COLUMNS, "welcome.align", actions.alignRecordings()));
        cards.add(card("open-lessons", Feather.BOOK_OPEN, "welcome.learn", actions.learn()));
        for (Sample sample : Sample.values()) {
            String title = Messages.get("welcome.sampleNamed", sample.title());
            Runnable open = () -> actions.openSample().accept(sample);
            cards.add(card("open-sample-" + sample, Feather.PLAY_CIRCLE, title, sample.description(), open));
        }
        cards.add(card("new-project", Feather.PLUS_CIRCLE, "welcome.new", actions.newProject()));
        cards.add(card("open-project", Feather.FOLDER, "welcome.open", actions.chooseProject()));
        Label name = Ui.label(Messages.get("window.title"), Styles.TITLE_1);
        Label tagline = Ui.paragraph(Messages.get("welcome.tagline"), Styles.TEXT_MUTED, "tagline");
        VBox page = new VBox(20, new VBox(6, name, tagline), tiles);

        if (!recent.isEmpty()) {
            page.getChildren().add(recentList(recent, actions.openProject()));
        }
        page.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        ScrollPane scrolled = new ScrollPane(new StackPane(page));
        scrolled.setFitToWidth(true);
        scrolled.setFitToHeight(true);
        getChildren().add(scrolled);
    }

    private static Button card(String id, Ikon icon, String key, Runnable action) {
        return card(id, icon, Messages.get(key), Messages.get(key + ".about"), action);
    }

    private static Button card(String id, Ikon icon, String title, String about, Runnable action) {
        Button card = Ui.button(id, "", null, action);
        Node heading = Ui.row(new FontIcon(icon), Ui.label(title, Styles.TITLE_4));
        VBox content = new VBox(6, heading, Ui.paragraph(about, Styles.TEXT_MUTED));
        content.setPrefSize(CARD_WIDTH - 40, 72);
        content.setMinHeight(USE_PREF_SIZE);
        card.setGraphic(content);
        card.setAccessibleText(title);
        card.getStyleClass().add("welcome-card");
        return card;
    }

    private static VBox recentList(List<Path> recent, Consumer<Path> open) {
        VBox list = new VBox(6, Ui.label(Messages.get("welcome.recent"), Styles.TITLE_4));
        for (Path folder : recent) {
            Hyperlink link = new Hyperlink(Folders.nameOf(folder));
            link.setMnemonicParsing(false);
            link.setMinWidth(USE_PREF_SIZE);
            link.setOnAction(event -> open.accept(folder));
            Label place = Ui.muted(String.valueOf(folder.getParent()));
            place.setMaxWidth(1.5 * CARD_WIDTH);
            list.getChildren().add(Ui.row(link, place));
        }
        return list;
    }
}
