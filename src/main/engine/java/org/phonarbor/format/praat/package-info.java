/** Praat's TextGrid files. */
@NullMarked
package org.phonarbor.format.praat;

import org.jspecify.annotations.NullMarked;
