/** Output distributions that depend on the frame before. */
@NullMarked
package org.phonarbor.correlation;

import org.jspecify.annotations.NullMarked;
