package org.phonarbor.recipe;

import java.util.Comparator;
import java.util.List;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.train.Annealing;

/**
 * A stage of the recipe: one change of structure, then Baum-Welch iterations.
 *
 * @param gaussians per state
 * @param parent the name of the stage that it starts from; empty for the first
 */
public record Stage(String name, Kind kind, int gaussians, String parent) {
    public static final String FEATURES = "features";
    public static final String REALIGNED = "mono-1";
    public static final String UNTIED = "tri";
    public static final String TIED = "tied-1";

    public static final String PTM = "ptm";
    public static final String DISCRETE = "discrete";
    public static final String SEMI_CONTINUOUS = "semi-continuous";
    public static final String IMPORTED = "imported";
    public static final String RETRAINED = "retrained";

    /** The order of the recipe, also among stages of different recipes. */
    public static final Comparator<Stage> RECIPE_ORDER = Comparator.comparingInt(Stage::branch)
            .thenComparingInt(Stage::gaussians)
            .thenComparing(Stage::kind)
            .thenComparing(Stage::name);

    /** A run of stages that differ only in their Gaussians per state. */
    public enum Series {
        MONOPHONES("mono-"),
        TIED("tied-"),
        HMNET("hmnet-");

        private final String prefix;

        Series(String prefix) {
            this.prefix = prefix;
        }

        public String nameOf(int gaussians) {
            return prefix + gaussians;
        }

        public boolean includes(Stage stage) {
            return stage.name.equals(nameOf(stage.gaussians));
        }
    }

    /** The change of structure. */
    public enum Kind {
        FEATURES,
        FLAT,
        PAUSE,
        REALIGN,
        SPLIT,
        TRIPHONES,
        TIE,
        PTM,
        IMPORT,
        DISCRETE,
        SEMI_CONTINUOUS,
        LDA,
        MLLT,
        SPEAKERS,
        HMNET
    }

    /** The stages that some settings call for, each after its parent. */
    public static List<Stage> recipe(Settings settings) {
        return Recipe.STANDARD.stepsFor(settings).stream().map(Step::stage).toList();
    }

    /** Whether the recipe ties states; those of whole words and of an imported model do not. */
    public static boolean hasTying(Settings settings) {
        return recipe(settings).stream().anyMatch(stage -> stage.kind == Kind.TIE);
    }

    /** The stage of that name in the recipe of some settings. */
    public static Stage requireIn(Settings settings, String name) {
        return Recipe.STANDARD.require(settings, name).stage();
    }

    /** The branches come in this order: monophones, triphones, PTM, the HMnet, and what stands aside. */
    private int branch() {
        return switch (kind) {
            case FEATURES, FLAT, PAUSE, IMPORT -> 0;
            case REALIGN -> Series.MONOPHONES.includes(this) ? 0 : 2;
            case SPLIT -> Series.HMNET.includes(this) ? 3 : Series.TIED.includes(this) ? 1 : 0;
            case TRIPHONES, TIE, LDA, MLLT, SPEAKERS -> 1;
            case PTM -> 2;
            case HMNET -> 3;
            case DISCRETE, SEMI_CONTINUOUS -> 4;
        };
    }

    /** Whether it learns from the user's boundaries. */
    public boolean isTaught(Settings settings) {
        return !settings.get(Keys.KEEP_START) || (kind != Kind.FLAT && kind != Kind.PAUSE);
    }

    /** Whether it can be chosen unasked. Untied triphones have no states for the contexts that training has not met. */
    public boolean isForUse() {
        return hasModel() && !isAside() && kind != Kind.TRIPHONES;
    }

    /** Whether it stands beside the continuous models. Such a stage is used only when it is named. */
    public boolean isAside() {
        return kind == Kind.DISCRETE || kind == Kind.SEMI_CONTINUOUS;
    }

    public boolean isImported() {
        return kind == Kind.IMPORT;
    }

    /** Whether its likelihoods are of codes, and so cannot be compared with densities. */
    public boolean isDiscrete() {
        return kind == Kind.DISCRETE;
    }

    /** A name that fits into a narrow band of a plot. */
    public String shortName() {
        return kind == Kind.SEMI_CONTINUOUS ? "semi" : name;
    }

    /** Its Baum-Welch iterations. Annealing has a schedule of its own. */
    public int iterations(Settings settings) {
        return kind == Kind.FLAT && settings.get(Keys.ANNEALING) ? Annealing.ITERATIONS : settings.get(Keys.ITERATIONS);
    }

    public boolean hasModel() {
        return kind != Kind.FEATURES;
    }

    /** What the stage does, in a sentence for a newcomer. */
    public String explanation() {
        return Messages.get(Messages.keyOf("stage.about", kind), gaussians);
    }
}
