/**
 * Speaker adaptation: fits a model, or the features, to one speaker. {@link Adapter} is the entry, and {@link Method}
 * lists the methods. Gaussians are numbered as the <a href="../hmm/package-summary.html#glossary">glossary</a> says.
 */
@NullMarked
package org.phonarbor.adapt;

import org.jspecify.annotations.NullMarked;
