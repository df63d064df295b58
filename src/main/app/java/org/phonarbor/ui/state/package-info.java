/** What all views share: the open project, the selection and the preferences. */
@NullMarked
package org.phonarbor.ui.state;

import org.jspecify.annotations.NullMarked;
