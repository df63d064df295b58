/** Finding the best path: alignment and the choice among pronunciations. */
@NullMarked
package org.phonarbor.decode;

import org.jspecify.annotations.NullMarked;
