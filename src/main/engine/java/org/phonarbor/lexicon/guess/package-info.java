/** Pronunciations for words that no dictionary has. */
@NullMarked
package org.phonarbor.lexicon.guess;

import org.jspecify.annotations.NullMarked;
