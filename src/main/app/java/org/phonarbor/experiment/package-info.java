/** The papers' comparisons, as tables and plots. */
@NullMarked
package org.phonarbor.experiment;

import org.jspecify.annotations.NullMarked;
