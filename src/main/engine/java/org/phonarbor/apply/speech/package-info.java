/** Turns the utterances of a corpus into the frames that a model works on, within bounded memory. */
@NullMarked
package org.phonarbor.apply.speech;

import org.jspecify.annotations.NullMarked;
