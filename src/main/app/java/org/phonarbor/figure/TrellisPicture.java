package org.phonarbor.figure;

import java.awt.Dimension;
import java.util.ArrayList;
import java.util.List;
import org.phonarbor.hmm.FullTrellis;
import org.phonarbor.io.DataTable;
import org.phonarbor.math.LogMath;
import org.phonarbor.plot.Figure;

/** A figure of a trellis, whose cells can be pointed at. */
public interface TrellisPicture extends Figure {
    /** A frame, counted from 0, and a node, counted from 1. */
    record Cell(int frame, int node) {}

    /** One table of a trellis, as far as its recursion has come by the chosen cell's frame. */
    record Shown(FullTrellis trellis, FullTrellis.Table table, Cell chosen) {
        public boolean hasReached(int frame) {
            return switch (table) {
                case FORWARD, VITERBI -> frame <= chosen.frame();
                case BACKWARD -> frame >= chosen.frame();
                case POSTERIOR -> true;
            };
        }

        /** The best path is known only once the last frame has been reached. */
        boolean hasPath() {
            return table == FullTrellis.Table.POSTERIOR
                    || (table == FullTrellis.Table.VITERBI && hasReached(trellis.frames() - 1));
        }
    }

    Shown shown();

    /** The cell nearest to a point of the figure, when it is drawn at a size. */
    Cell cellAt(double x, double y, Dimension size);

    @Override
    default DataTable data() {
        FullTrellis trellis = shown().trellis();
        List<List<Object>> rows = new ArrayList<>();
        for (int t = 0; t < trellis.frames(); t++) {
            for (int node = 1; node <= trellis.nodes(); node++) {
                double value = trellis.value(shown().table(), t, node);
                if (!LogMath.isZero(value)) {
                    rows.add(List.of(t + 1, node, value, trellis.pathAt(t) == node));
                }
            }
        }
        return DataTable.of("frame,state,log_value,on_best_path", rows.stream());
    }
}
