/** Phones, their contexts and classes, and the pronunciations of words. */
@NullMarked
package org.phonarbor.lexicon;

import org.jspecify.annotations.NullMarked;
