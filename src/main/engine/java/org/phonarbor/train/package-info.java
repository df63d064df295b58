/**
 * Embedded Baum-Welch training, and the changes of structure between its stages. {@link BaumWelch} is the expectation
 * step and {@link Reestimation} the maximisation step. The <a href="../hmm/package-summary.html#glossary">glossary</a>
 * explains the indices and symbols.
 */
@NullMarked
package org.phonarbor.train;

import org.jspecify.annotations.NullMarked;
