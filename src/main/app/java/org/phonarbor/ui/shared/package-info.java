/** What the views share: the open project, background jobs, dialogs and the look. */
@NullMarked
package org.phonarbor.ui.shared;

import org.jspecify.annotations.NullMarked;
