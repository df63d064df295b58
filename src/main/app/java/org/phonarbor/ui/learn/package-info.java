/** The Learn view. */
@NullMarked
package org.phonarbor.ui.learn;

import org.jspecify.annotations.NullMarked;
