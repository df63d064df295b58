package org.phonarbor.train;

import java.util.List;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.Hmm;

/** An utterance as training sees it: its frames, and the HMMs of its transcript in order. */
public record Example(String id, FrameSource frames, List<Hmm> hmms) {}
