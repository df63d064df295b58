/** Puts a finished model to work on a corpus: alignment, recognition, and their scores. */
@NullMarked
package org.phonarbor.apply;

import org.jspecify.annotations.NullMarked;
