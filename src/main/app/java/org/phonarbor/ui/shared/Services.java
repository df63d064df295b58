package org.phonarbor.ui.shared;

/** What the window offers every view. */
public record Services(Jobs jobs, Dialogs dialogs, Appearance appearance) {
    public SoundPlayer newPlayer() {
        return new SoundPlayer(jobs, dialogs::showFailure);
    }
}
