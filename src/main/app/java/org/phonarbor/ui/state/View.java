package org.phonarbor.ui.state;

import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.message.Messages;

/** The views of an open project, in the order of the work. */
public enum View {
    CORPUS,
    SIGNAL,
    TRAINING,
    TYING,
    MODELS,
    ALIGN,
    RECOGNISE,
    SPEAKERS,
    EXPERIMENTS,
    LEARN;

    public String title() {
        return Messages.get(Messages.keyOf("window.view", this));
    }

    public Ikon icon() {
        return switch (this) {
            case CORPUS -> Feather.MIC;
            case SIGNAL -> Feather.ACTIVITY;
            case TRAINING -> Feather.TRENDING_UP;
            case TYING -> Feather.GIT_BRANCH;
            case MODELS -> Feather.LAYERS;
            case ALIGN -> Feather.COLUMNS;
            case RECOGNISE -> Feather.MESSAGE_SQUARE;
            case SPEAKERS -> Feather.USERS;
            case EXPERIMENTS -> Feather.BAR_CHART_2;
            case LEARN -> Feather.BOOK_OPEN;
        };
    }
}
