/** Shows figures and charts in the window. */
@NullMarked
package org.phonarbor.ui.figure;

import org.jspecify.annotations.NullMarked;
