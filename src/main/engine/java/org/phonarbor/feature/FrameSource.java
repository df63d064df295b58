package org.phonarbor.feature;

import org.phonarbor.math.FrameBlocks;

/** An utterance's feature vectors, wherever they are kept. */
public interface FrameSource {
    int frames();

    void readInto(FrameBlocks buffer);
}
