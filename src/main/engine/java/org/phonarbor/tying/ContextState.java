package org.phonarbor.tying;

import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.lexicon.Triphone;

/**
 * One state of one untied triphone, with its statistics.
 *
 * @param state its index in the untied model
 */
public record ContextState(Triphone triphone, int state, GaussianStatistics pool) {}
