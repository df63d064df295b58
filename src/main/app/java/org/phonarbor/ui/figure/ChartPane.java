package org.phonarbor.ui.figure;

import java.util.function.DoubleConsumer;
import org.phonarbor.ui.state.Services;

/** The place of one chart. */
public final class ChartPane extends FigurePane {
    /** The id also names the files that the chart is saved as. */
    public ChartPane(String id, Services services) {
        super(id, services);
        setMinSize(160, 120);
        setPrefSize(160, 120);
    }

    /** Reports the value on the horizontal axis wherever the user presses or drags. */
    public void onDrag(DoubleConsumer action) {
        chartView().onDrag(action);
    }
}
