/** Parts of views that follow the open project. */
@NullMarked
package org.phonarbor.ui.parts;

import org.jspecify.annotations.NullMarked;
