package org.phonarbor.tying;

import org.phonarbor.lexicon.Triphone;

/**
 * One state of one untied triphone, with its statistics.
 *
 * @param state its index in the untied model
 */
public record ContextState(Triphone triphone, int state, Pool pool) {}
