package org.phonarbor.decode;

/** Where an utterance may have pauses that its transcript does not show. */
public enum Pauses {
    /** Optional between words and at both ends. */
    OPTIONAL,
    /** Optional between words, and required at both ends, as with HVite's {@code -b}. */
    EDGES,
    /** No pauses but those in the transcript. */
    NONE
}
