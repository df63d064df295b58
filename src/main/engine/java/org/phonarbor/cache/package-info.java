/** What took long to compute and can be computed again, each under a key of all that decided it. */
@NullMarked
package org.phonarbor.cache;

import org.jspecify.annotations.NullMarked;
