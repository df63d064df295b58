package org.phonarbor.ui.shared;

import org.apiguardian.api.API;

/** What the window offers every view. */
public record Services(Jobs jobs, Dialogs dialogs, Appearance appearance) {
    @API(status = API.Status.INTERNAL)
    public SoundPlayer newPlayer() {
        return new SoundPlayer(jobs, dialogs::showFailure);
    }
}
