package org.phonarbor.project;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.format.htk.QuestionFile;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.lexicon.Question;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.tying.Criterion;

/** Makes a variant that differs in how its states are tied. */
public final class TyingVariant {
    private TyingVariant() {}

    /**
     * Saves it under a name made from its threshold. A variant that has these settings already is used again.
     *
     * @param questions edited questions, which are stored in the project; empty to keep the project's own
     */
    public static Project save(Project base, Criterion criterion, double threshold, List<Question> questions) {
        Settings settings = base.settings()
                .with(Keys.CRITERION, criterion)
                .with(Keys.THRESHOLD, OptionalDouble.of(threshold))
                .with(Keys.TARGET_STATES, 0)
                .with(Keys.CHOOSE, Modes.Choose.NONE);
        if (!questions.isEmpty()) {
            String text = QuestionFile.toText(questions);
            // Named by content, so that no file that another variant reads is ever overwritten.
            Path file = base.folder()
                    .resolve("questions")
                    .resolve(new Fingerprint().add(text).finish() + ".hed");
            AtomicFile.writeText(file, text);
            settings = settings.with(Keys.QUESTIONS, base.textFor(file));
        }
        Settings wanted = settings;

        String stem = (criterion == Criterion.GAIN ? "t" : "d") + Decimals.plain(Decimals.rounded(threshold, 4));
        // Where nothing chooses the threshold, a variant that leaves it open has HTK's.
        Settings open = wanted.with(Keys.THRESHOLD, Keys.AUTO);
        return base.variantWith(wanted)
                .or(() -> base.variantWith(open).filter(same -> TrainingOptions.threshold(open) == threshold))
                .orElseGet(() -> base.saveAs(base.unusedVariantName(stem), wanted));
    }
}
