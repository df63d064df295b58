/** The Corpus view: utterances, speakers, phone counts and findings. */
@NullMarked
package org.phonarbor.ui.corpus;

import org.jspecify.annotations.NullMarked;
