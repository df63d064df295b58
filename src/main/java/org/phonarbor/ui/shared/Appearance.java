package org.phonarbor.ui.shared;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import javafx.application.Application;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Scene;
import org.phonarbor.figure.Palette;

/** The light or dark theme, for controls and figures alike. */
public final class Appearance {
    private final BooleanProperty dark;
    private final ObservableValue<Palette> palette;

    public Appearance(Scene scene, Preferences preferences, Jobs jobs) {
        dark = new SimpleBooleanProperty(preferences.isDark());
        palette = dark.map(isDark -> isDark ? Palette.DARK : Palette.LIGHT);
        scene.getStylesheets()
                .add(requireNonNull(Appearance.class.getResource("/org/phonarbor/styles/phonarbor.css"))
                        .toExternalForm());
        dark.subscribe(isDark -> Application.setUserAgentStylesheet(
                (isDark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet()));
        dark.subscribe((was, isDark) -> jobs.quietly(() -> preferences.setDark(isDark)));
    }

    public BooleanProperty darkProperty() {
        return dark;
    }

    public ObservableValue<Palette> paletteProperty() {
        return palette;
    }
}
