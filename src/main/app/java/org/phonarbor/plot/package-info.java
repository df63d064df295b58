/** Draws plots and writes them to files. It knows no project. */
@NullMarked
package org.phonarbor.plot;

import org.jspecify.annotations.NullMarked;
