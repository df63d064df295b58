/**
 * Decoding: forced alignment and recognition. A transcript or a grammar becomes a {@link PhoneGraph},
 * {@link ContextExpansion} turns that into a {@link Network} of states, and {@link Viterbi} finds its best path by
 * token passing. The <a href="../hmm/package-summary.html#glossary">glossary</a> explains the indices.
 */
@NullMarked
package org.phonarbor.decode;

import org.jspecify.annotations.NullMarked;
