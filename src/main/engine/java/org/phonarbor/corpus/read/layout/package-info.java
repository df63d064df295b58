/** Finds the recordings of a corpus, and pairs each with its text and its speaker. */
@NullMarked
package org.phonarbor.corpus.read.layout;

import org.jspecify.annotations.NullMarked;
