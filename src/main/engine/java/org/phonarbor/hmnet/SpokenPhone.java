package org.phonarbor.hmnet;

import org.phonarbor.lexicon.Triphone;

/**
 * One phone of the training speech.
 *
 * @param cuts the first frame of each of the monophone's states, and then the number of frames
 */
public record SpokenPhone(Triphone triphone, float[][] frames, int[] cuts) {}
