/** Tuned loops, behind names that say what they compute. */
@NullMarked
package org.phonarbor.math;

import org.jspecify.annotations.NullMarked;
