package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FigureFormat;
import org.phonarbor.plot.Palette;

/** Where a command is to write a figure. Its format is checked before the work starts. */
record FigureFile(Path file, FigureFormat format) {
    static Optional<FigureFile> at(@Nullable Path file) {
        return Optional.ofNullable(file).map(named -> new FigureFile(named, FigureFormat.of(named)));
    }

    void write(Figure figure) {
        System.setProperty("java.awt.headless", "true");
        format.write(figure, figure.preferredSize(), Palette.LIGHT, file);
    }
}
