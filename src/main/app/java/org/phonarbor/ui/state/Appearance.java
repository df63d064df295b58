package org.phonarbor.ui.state;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.List;
import javafx.application.Application;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.text.Font;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Language;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Typeface;
import org.phonarbor.ui.work.Jobs;

/** How the user has the window look: the theme, for controls and figures alike, the size of text, and dividers. */
public final class Appearance {
    private final Preferences preferences;
    private final BooleanProperty dark;
    private final BooleanProperty presenting = new SimpleBooleanProperty();
    private final ObservableValue<Palette> palette;
    private final DoubleProperty enlargement = new SimpleDoubleProperty(1);
    private final Jobs jobs;
    private final List<String> sheets;

    public Appearance(Scene scene, Preferences preferences, Jobs jobs) {
        this.preferences = preferences;
        this.jobs = jobs;
        Typeface.FILES.forEach(file -> Font.loadFont(file.toExternalForm(), 13));
        dark = new SimpleBooleanProperty(preferences.isDark());
        palette = dark.map(isDark -> isDark ? Palette.DARK : Palette.LIGHT);
        sheets = scene.getStylesheets();
        sheets.add(sheet("phonarbor"));
        dark.subscribe(isDark -> Application.setUserAgentStylesheet(
                (isDark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet()));

        dark.subscribe((was, isDark) -> jobs.quietly(() -> preferences.setDark(isDark)));
    }

    /**
     * Tells a node of a new theme or size while it is shown, or when it next is. A closed project's nodes can be
     * collected.
     */
    public void onChange(Node node, Runnable action) {
        // Not isNotNull(): that binding listens weakly, and would itself be collected.
        ObservableValue<Boolean> shown = node.sceneProperty().map(scene -> true).orElse(false);
        palette.when(shown).subscribe((before, after) -> action.run());
        enlargement.when(shown).subscribe((before, after) -> action.run());
    }

    /** Chooses a font that can write the window's language. */
    public void followLanguage() {
        sheets.remove(sheet("japanese"));
        if (Messages.language() == Language.JA && Font.getFamilies().contains("Noto Sans CJK JP")) {
            sheets.add(sheet("japanese"));
        }
    }

    private static String sheet(String name) {
        return requireNonNull(Appearance.class.getResource("/org/phonarbor/styles/" + name + ".css"))
                .toExternalForm();
    }

    /** How many times as large as usual everything is drawn. */
    public DoubleProperty enlargementProperty() {
        return enlargement;
    }

    /** A text that is kept under a key from run to run, also through a crash. It starts empty. */
    public StringProperty remembered(String key) {
        StringProperty value = new SimpleStringProperty(preferences.get(key));
        value.subscribe((before, after) -> {
            preferences.put(key, after);
            jobs.quietly(preferences::saveIfChanged);
        });
        return value;
    }

    /** Puts a pane's divider where it was left, which is kept under the pane's id. */
    public void rememberDivider(SplitPane pane, double byDefault) {
        String key = "divider." + pane.getId();
        SplitPane.Divider divider = pane.getDividers().get(0);
        divider.setPosition(Decimals.parse(preferences.get(key)).orElse(byDefault));
        // Layout moves it too, as in a small window; only the user's own choice is kept.
        pane.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> {
            if (!event.isStillSincePress()) {
                preferences.put(key, Decimals.fixed(divider.getPosition(), 3));
            }
        });
    }

    /** Whether the window fills the screen, enlarged for a projector. */
    public BooleanProperty presentingProperty() {
        return presenting;
    }

    public BooleanProperty darkProperty() {
        return dark;
    }

    public ObservableValue<Palette> paletteProperty() {
        return palette;
    }
}
