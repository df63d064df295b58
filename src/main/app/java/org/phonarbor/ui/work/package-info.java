/** Runs work off the window's thread, and brings its results back. */
@NullMarked
package org.phonarbor.ui.work;

import org.jspecify.annotations.NullMarked;
