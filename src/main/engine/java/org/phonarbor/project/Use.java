package org.phonarbor.project;

/** What a model is wanted for. Each use has a stage that serves it best. */
public enum Use {
    /** Placing boundaries. A model that is exported or adapted is the one that does this. */
    ALIGNING,
    RECOGNISING
}
