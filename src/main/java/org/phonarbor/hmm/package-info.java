/** Hidden Markov models, the graphs that they are joined into, and their scoring. Every model is immutable. */
@NullMarked
package org.phonarbor.hmm;

import org.jspecify.annotations.NullMarked;
