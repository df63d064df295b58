package org.phonarbor.experiment;

import org.jspecify.annotations.Nullable;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.Setup;

/**
 * What an experiment works with.
 *
 * @param setup names the speech to train, adapt and test on, and how
 * @param model the model to adapt; null to train one
 */
public record Materials(Setup setup, @Nullable ReadyModel model) {
    public static Materials of(ReadyModel model) {
        return new Materials(model.setup(), model);
    }
}
