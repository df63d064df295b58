package org.phonarbor.ui.figure;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.awt.Dimension;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FigureFormat;
import org.phonarbor.plot.Palette;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Services;

/** The button in a figure's corner that saves it as a picture or as data. */
final class ExportButton extends MenuButton {

    /** {@code size} gives the size of a figure's picture. */
    ExportButton(
            String name,
            Services services,
            ObservableValue<@Nullable Figure> figure,
            Function<Figure, Dimension> size) {
        super("", new FontIcon(Feather.DOWNLOAD));
        setId(name + "-export");
        getStyleClass().addAll(Styles.BUTTON_ICON, Styles.FLAT, Tweaks.NO_ARROW, "export-button");
        setAccessibleText(Messages.get("window.saveFigure"));
        setTooltip(Ui.tooltip(Messages.get("window.saveFigure")));
        visibleProperty().bind(figure.map(shown -> true).orElse(false));
        for (FigureFormat format : FigureFormat.values()) {
            MenuItem item = new MenuItem(Messages.get(Messages.keyOf("window.saveAs", format)));
            item.setOnAction(event -> Optional.ofNullable(figure.getValue())
                    .ifPresent(shown -> save(shown, size.apply(shown), format, name, services)));
            getItems().add(item);
        }
    }

    /** Puts the button in the top right corner of a pane. */
    void placeIn(Region pane) {
        autosize();
        relocate(pane.getWidth() - getWidth(), 0);
    }

    private static void save(Figure figure, Dimension size, FigureFormat format, String name, Services services) {
        Palette palette = services.appearance().paletteProperty().getValue();
        services.dialogs()
                .chooseSaveFile(Messages.get("window.saveFigure"), name + format.extension())
                .ifPresent(file -> services.jobs()
                        .save(file, output -> output.write(draft -> format.write(figure, size, palette, draft))));
    }
}
