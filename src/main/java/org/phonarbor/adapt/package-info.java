/** Moves a model towards one speaker. */
@NullMarked
package org.phonarbor.adapt;

import org.jspecify.annotations.NullMarked;
