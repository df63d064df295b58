/** Tying triphone states with decision trees (Young, Odell and Woodland 1994). */
@NullMarked
package org.phonarbor.tying;

import org.jspecify.annotations.NullMarked;
