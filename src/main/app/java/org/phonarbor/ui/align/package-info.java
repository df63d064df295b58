/** The Align view. */
@NullMarked
package org.phonarbor.ui.align;

import org.jspecify.annotations.NullMarked;
