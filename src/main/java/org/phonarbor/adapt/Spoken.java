package org.phonarbor.adapt;

import java.util.List;
import org.phonarbor.feature.Features;
import org.phonarbor.lexicon.Word;

/** An utterance to adapt to: its frames, and the words that were said or heard. */
public record Spoken(Features features, List<Word> words) {}
