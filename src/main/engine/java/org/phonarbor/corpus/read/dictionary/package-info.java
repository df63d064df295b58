/** Reads pronouncing dictionaries as people write them. */
@NullMarked
package org.phonarbor.corpus.read.dictionary;

import org.jspecify.annotations.NullMarked;
