/** Controls and dialogs that know no project. */
@NullMarked
package org.phonarbor.ui.controls;

import org.jspecify.annotations.NullMarked;
