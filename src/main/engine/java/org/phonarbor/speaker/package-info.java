/** Adapts a model to one speaker, to be kept, measured or compared. */
@NullMarked
package org.phonarbor.speaker;

import org.jspecify.annotations.NullMarked;
