package org.phonarbor.decode;

/** Where an utterance may have pauses that its transcript does not show. */
public enum Pauses {
    /** Between words and at both ends, wherever the sound has them. */
    OPTIONAL,
    /** The same, but both ends must be silent, as with HVite's {@code -b}. */
    EDGES,
    /** Nowhere. */
    NONE
}
