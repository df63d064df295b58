package org.phonarbor.experiment;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;

/** The papers' comparisons. */
public enum Experiment {
    LAIF,
    ADAPTATION,
    VTLN,
    FRAME_CORRELATION;

    public static Experiment named(String name) {
        return NearMatch.choose(List.of(values()), name, "experiment.unknown");
    }

    public Comparison run(Materials materials, Workers workers, Progress progress) {
        // A given model has its own analysis and size, so the paper's conditions need one that is trained for them.
        Materials used = materials.setup().settings().get(Keys.AS_PAPER)
                ? new Materials(materials.setup().with(design()::asInThePaper), null)
                : materials;
        try (ExperimentContext context = new ExperimentContext(used, workers, progress.part(0, 0.01))) {
            List<Row> rows = design().run(context, progress.part(0.01, 1));
            progress.report(1);
            return new Comparison(this, rows, context.warnings());
        }
    }

    /** Whether it can take a finished model, and so needs no speech to train on. */
    public boolean takesModel() {
        return this == ADAPTATION || this == VTLN;
    }

    /** The settings that decide it, beside those of training. */
    public List<Setting<?>> settings() {
        List<Setting<?>> own = switch (this) {
            case LAIF -> List.of(Keys.TRIAL_WORDS, Keys.TRIAL_MIXTURES);
            case ADAPTATION -> List.of(Keys.ADAPT_CORPUS, Keys.AMOUNTS, Keys.SUPERVISED);
            case VTLN ->
                List.of(Keys.ADAPT_CORPUS, Keys.AMOUNTS, Keys.SUPERVISED, Keys.WARP_VARIANCES, Keys.TRIAL_MIXTURES);
            case FRAME_CORRELATION ->
                List.of(
                        Keys.ADAPT_CORPUS,
                        Keys.TRIAL_MIXTURES,
                        Keys.CODES,
                        Keys.ENERGY_CODES,
                        Keys.PAIR_TABLES,
                        Keys.FUZZY_CODES);
        };
        List<Setting<?>> all = new ArrayList<>(List.of(Keys.TEST_CORPUS, Keys.AS_PAPER));
        all.addAll(own);
        if (this != FRAME_CORRELATION) {
            all.addAll(List.of(Keys.TEST_DICTIONARY, Keys.GRAMMAR, Keys.PENALTY));
        }
        return all;
    }

    public List<String> columns() {
        return design().columns();
    }

    public String title() {
        return Messages.get(Messages.keyOf("experiment.title", this));
    }

    /** What is compared. */
    public String about() {
        return Messages.get(Messages.keyOf("experiment.about", this));
    }

    /** What the paper tested on, and what it found. */
    public String inThePaper() {
        return Messages.get(Messages.keyOf("experiment.paper", this));
    }

    Design design() {
        return switch (this) {
            case LAIF -> new LaifDesign();
            case ADAPTATION -> new AdaptationDesign();
            case VTLN -> new VtlnDesign();
            case FRAME_CORRELATION -> new CorrelationDesign();
        };
    }

    @Override
    public String toString() {
        return Messages.idOf(this);
    }
}
