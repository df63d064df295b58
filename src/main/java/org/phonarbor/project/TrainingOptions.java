package org.phonarbor.project;

import java.util.List;
import java.util.Locale;
import org.phonarbor.hmm.Beam;
import org.phonarbor.lexicon.Question;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Settings;
import org.phonarbor.train.Pruning;
import org.phonarbor.tying.Criterion;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.TreeRules;

/** The settings that training and tying use, in the engine's terms. */
public final class TrainingOptions {
    private TrainingOptions() {}

    public static Beam beam(Settings settings) {
        double width = settings.get(Keys.BEAM);
        return width == 0
                ? Beam.UNPRUNED
                : new Beam(width, settings.get(Keys.BEAM_STEP), settings.get(Keys.BEAM_LIMIT));
    }

    public static Pruning pruning(Settings settings) {
        return new Pruning(beam(settings), settings.get(Keys.POSTERIOR_CUTOFF));
    }

    public static Criterion criterion(Settings settings) {
        return Criterion.valueOf(settings.get(Keys.CRITERION).toUpperCase(Locale.ROOT));
    }

    public static TreeRules treeRules(Settings settings, List<Question> questions) {
        return new TreeRules(
                questions, criterion(settings), settings.get(Keys.MIN_OCCUPANCY), settings.get(Keys.MERGE_LEAVES));
    }

    /** The threshold as it is set, or the one that gives the target count. */
    public static double threshold(Settings settings, Forest forest) {
        int target = settings.get(Keys.TARGET_STATES);
        return target > 0 ? forest.thresholdFor(target) : settings.get(Keys.THRESHOLD);
    }
}
