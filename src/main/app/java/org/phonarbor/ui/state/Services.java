package org.phonarbor.ui.state;

import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.SoundPlayer;

/** What the window offers every view. */
public record Services(Jobs jobs, Dialogs dialogs, Appearance appearance) {
    public SoundPlayer newPlayer() {
        return new SoundPlayer(jobs, dialogs::showFailure);
    }
}
