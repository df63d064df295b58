/**
 * The tuned numerical loops of scoring and training. {@link MixtureMath} is the entry, and the <a
 * href="../hmm/package-summary.html#glossary">glossary</a> explains blocks and components.
 */
@NullMarked
package org.phonarbor.math;

import org.jspecify.annotations.NullMarked;
