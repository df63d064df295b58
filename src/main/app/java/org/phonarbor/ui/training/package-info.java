/** The Training view: stages, settings, and the likelihood of every iteration. */
@NullMarked
package org.phonarbor.ui.training;

import org.jspecify.annotations.NullMarked;
