/** Compares what was recognised or aligned with a reference. */
@NullMarked
package org.phonarbor.score;

import org.jspecify.annotations.NullMarked;
