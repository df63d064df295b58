/**
 * Tying triphone states with phonetic decision trees (Young, Odell and Woodland 1994, "Tree-based state tying for high
 * accuracy acoustic modelling"). {@link TreeGrower} grows a tree, {@link LeafMerger} merges its leaves, and
 * {@link TiedModel} builds the model. The <a href="../hmm/package-summary.html#glossary">glossary</a> explains states
 * and positions.
 */
@NullMarked
package org.phonarbor.tying;

import org.jspecify.annotations.NullMarked;
