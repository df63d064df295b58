/** Recordings, the utterances in them, their speakers, and what checking finds. */
@NullMarked
package org.phonarbor.corpus;

import org.jspecify.annotations.NullMarked;
