package org.phonarbor.format.htk;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.message.Problem;
import org.phonarbor.train.Statistics;

/** HERest's statistics file: for each physical HMM its number, name, occurrences and the occupancy of each state. */
public final class StatsFile {
    private StatsFile() {}

    /** The occupancy of each of the model's states. */
    public static float[] read(Path file, AcousticModel model) {
        HtkScanner in = HtkScanner.ofText(file);
        float[] occupancy = new float[model.states().size()];
        while (!in.atEnd()) {
            in.integer(0, Integer.MAX_VALUE);
            String name = in.name();
            Hmm hmm = model.hmms().named().get(name);
            if (hmm == null) {
                throw in.problem(Problem.of("htk.notInModel", name));
            }
            in.integer(0, Integer.MAX_VALUE);
            for (int position = 0; position < hmm.length(); position++) {
                occupancy[hmm.state(position)] = in.number();
            }
        }
        return occupancy;
    }

    public static String toText(AcousticModel model, Statistics statistics) {
        return toText(model, hmm -> statistics.occurrences().getOrDefault(hmm, 0), statistics::occupancy);
    }

    public static String toText(AcousticModel model, ToIntFunction<Hmm> occurrences, IntToDoubleFunction occupancy) {
        StringBuilder text = new StringBuilder();
        int number = 0;
        for (Map.Entry<Hmm, String> physical :
                HmmList.physicalNames(model.hmms()).entrySet()) {
            Hmm hmm = physical.getKey();
            text.append(++number + " " + HtkNames.quoted(physical.getValue()) + " " + occurrences.applyAsInt(hmm));
            for (int position = 0; position < hmm.length(); position++) {
                // Nine digits always read back as the same float, on every Java version.
                BigDecimal frames = new BigDecimal((float) occupancy.applyAsDouble(hmm.state(position)));
                text.append(' ').append(frames.round(new MathContext(9)).toPlainString());
            }
            text.append('\n');
        }
        return text.toString();
    }
}
