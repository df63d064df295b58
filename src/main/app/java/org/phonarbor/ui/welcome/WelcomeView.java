package org.phonarbor.ui.welcome;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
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
            Consumer<Sample> openSample, Runnable newProject, Runnable chooseProject, Consumer<Path> openProject) {}

    public WelcomeView(Actions actions, List<Path> recent) {
        this(actions, null, null, recent);
    }

    /** The page offers to align with the ready model, and to open the lessons, unless those are null. */
    public WelcomeView(
            Actions actions, @Nullable Runnable alignRecordings, @Nullable Runnable learn, List<Path> recent) {
        TilePane cards = new TilePane(16, 16);
        cards.setPrefColumns(2);
        if (alignRecordings != null) {
            cards.getChildren().add(card("align-recordings", Feather.COLUMNS, "welcome.align", alignRecordings));
        }
        if (learn != null) {
            cards.getChildren().add(card("open-lessons", Feather.BOOK_OPEN, "welcome.learn", learn));
        }
        for (Sample sample : Sample.values()) {
            cards.getChildren()
                    .add(card(
                            "open-sample-" + sample,
                            Feather.PLAY_CIRCLE,
                            Messages.get("welcome.sampleNamed", sample.title()),
                            sample.description(),
                            () -> actions.openSample().accept(sample)));
        }
        cards.getChildren().add(card("new-project", Feather.PLUS_CIRCLE, "welcome.new", actions.newProject()));
        cards.getChildren().add(card("open-project", Feather.FOLDER, "welcome.open", actions.chooseProject()));
        VBox page = new VBox(
                20,
                new VBox(
                        6,
                        Ui.label(Messages.get("window.title"), Styles.TITLE_1),
                        Ui.paragraph(Messages.get("welcome.tagline"), Styles.TEXT_MUTED, "tagline")),
                cards);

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
        VBox content = new VBox(
                6, Ui.row(new FontIcon(icon), Ui.label(title, Styles.TITLE_4)), Ui.paragraph(about, Styles.TEXT_MUTED));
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
