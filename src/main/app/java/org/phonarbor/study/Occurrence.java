package org.phonarbor.study;

import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Features;
import org.phonarbor.lexicon.Triphone;

/**
 * A place in the corpus where a phone was spoken, in seconds from the start of its utterance.
 *
 * @param stateFrames the feature vectors that the state in question emitted there
 */
public record Occurrence(
        Utterance utterance, Triphone triphone, String word, double start, double end, Features stateFrames) {}
