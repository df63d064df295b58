package org.phonarbor.ui.shared;

/** What the window offers every view. */
public record Services(Jobs jobs, Dialogs dialogs, Appearance appearance) {}
