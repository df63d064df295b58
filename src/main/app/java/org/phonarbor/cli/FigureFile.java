package org.phonarbor.cli;

import java.util.Optional;
import org.phonarbor.io.OutputFile;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FigureFormat;
import org.phonarbor.plot.Palette;

/** Where a command is to write a figure. Its format is checked before the work starts. */
record FigureFile(OutputFile file, FigureFormat format) {
    static Optional<FigureFile> at(Optional<OutputFile> file) {
        return file.map(named -> new FigureFile(named, FigureFormat.of(named.path())));
    }

    void write(Figure figure) {
        System.setProperty("java.awt.headless", "true");
        file.write(draft -> format.write(figure, figure.preferredSize(), Palette.LIGHT, draft));
    }
}
