/** The Speakers view. */
@NullMarked
package org.phonarbor.ui.speakers;

import org.jspecify.annotations.NullMarked;
