package org.phonarbor.experiment;

import java.util.List;
import org.phonarbor.plot.Plot;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Settings;

/** How one paper's comparison is run, and how its table is plotted. */
interface Design {
    /** The method of the rows that measure the unadapted model. */
    String NONE = "none";

    List<String> columns();

    /** The settings with the conditions under which the paper ran its comparison. */
    Settings asInThePaper(Settings settings);

    List<Row> run(ExperimentContext context, Progress progress);

    /** The plots. They depend on the table alone, so that a stored table can be drawn again. */
    List<Plot> plots(Rows rows);
}
