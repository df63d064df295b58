/** The Experiments view. */
@NullMarked
package org.phonarbor.ui.experiments;

import org.jspecify.annotations.NullMarked;
