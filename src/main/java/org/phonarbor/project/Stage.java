package org.phonarbor.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Settings;

/**
 * A step of the recipe: one change of structure, then Baum-Welch iterations.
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
    public static final Comparator<Stage> RECIPE_ORDER = Comparator.comparing(Stage::isAside)
            .thenComparing(stage -> stage.kind == Kind.PTM || stage.name.equals(RETRAINED))
            .thenComparing(stage -> stage.name.startsWith("t"))
            .thenComparingInt(Stage::gaussians)
            .thenComparing(Stage::kind);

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
        SEMI_CONTINUOUS
    }

    /** The stages that some settings call for, each after its parent. */
    public static List<Stage> recipe(Settings settings) {
        List<Stage> stages = new ArrayList<>();
        stages.add(new Stage(FEATURES, Kind.FEATURES, 0, ""));
        if (!settings.isDefault(Keys.IMPORTED)) {
            stages.add(new Stage(IMPORTED, Kind.IMPORT, 0, FEATURES));
            stages.add(new Stage(RETRAINED, Kind.REALIGN, 0, IMPORTED));
            return List.copyOf(stages);
        }
        stages.add(new Stage("flat", Kind.FLAT, 1, FEATURES));
        stages.add(new Stage("pause", Kind.PAUSE, 1, "flat"));
        stages.add(new Stage(REALIGNED, Kind.REALIGN, 1, "pause"));
        addDoublings(stages, "mono-", settings.get(Keys.MONO_MIXTURES));
        if (!TrainingOptions.hasWholeWords(settings)) {
            addTriphones(stages, settings);
        }
        if (settings.get(Keys.DISCRETE)) {
            stages.add(new Stage(DISCRETE, Kind.DISCRETE, 0, REALIGNED));
        }
        if (settings.get(Keys.SEMI_CONTINUOUS)) {
            stages.add(new Stage(SEMI_CONTINUOUS, Kind.SEMI_CONTINUOUS, 0, REALIGNED));
        }
        return stages.stream().distinct().toList();
    }

    private static void addTriphones(List<Stage> stages, Settings settings) {
        int codebook = settings.get(Keys.PTM_MIXTURES);
        addDoublings(stages, "mono-", codebook);
        stages.add(new Stage(UNTIED, Kind.TRIPHONES, 1, REALIGNED));
        stages.add(new Stage(TIED, Kind.TIE, 1, UNTIED));
        addDoublings(stages, "tied-", settings.get(Keys.TIED_MIXTURES));
        if (codebook > 0) {
            stages.add(new Stage(PTM, Kind.PTM, codebook, TIED));
        }
    }

    /** Whether the recipe ties states; those of whole words and of an imported model do not. */
    public static boolean hasTying(Settings settings) {
        return recipe(settings).stream().anyMatch(stage -> stage.kind == Kind.TIE);
    }

    /** The stage that chooses the pronunciations, and stores them. */
    static String realigning(Settings settings) {
        return settings.isDefault(Keys.IMPORTED) ? REALIGNED : RETRAINED;
    }

    /** For the PTM, the monophones whose Gaussians it shares. */
    String codebookSource() {
        return "mono-" + gaussians;
    }

    /** The stage of that name in the recipe of some settings. */
    public static Stage requireIn(Settings settings, String name) {
        List<Stage> stages = recipe(settings);
        return stages.stream()
                .filter(stage -> stage.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.of(
                                "stage.unknown",
                                name,
                                stages.stream().map(Stage::name).collect(Collectors.joining(", ")))
                        .toException());
    }

    /** Whether it stands beside the continuous models. Such a stage is used only when it is named. */
    public boolean isAside() {
        return kind == Kind.DISCRETE || kind == Kind.SEMI_CONTINUOUS;
    }

    public boolean hasModel() {
        return kind != Kind.FEATURES;
    }

    /** What the stage does, in a sentence for a newcomer. */
    public String explanation() {
        return Messages.get(Messages.keyOf("stage.about", kind), gaussians);
    }

    private static void addDoublings(List<Stage> stages, String family, int most) {
        for (int gaussians = 1; gaussians < most; gaussians *= 2) {
            int doubled = Math.min(2 * gaussians, most);
            stages.add(new Stage(family + doubled, Kind.SPLIT, doubled, family + gaussians));
        }
    }
}
