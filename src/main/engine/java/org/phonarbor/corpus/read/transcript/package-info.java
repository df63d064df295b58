/** Reads each format of transcript into a list of utterances. */
@NullMarked
package org.phonarbor.corpus.read.transcript;

import org.jspecify.annotations.NullMarked;
