/** What the user changes in a project, and the way to take it back. */
@NullMarked
package org.phonarbor.edit;

import org.jspecify.annotations.NullMarked;
