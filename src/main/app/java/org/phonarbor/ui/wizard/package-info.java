/** The three steps from a folder of recordings to a project. */
@NullMarked
package org.phonarbor.ui.wizard;

import org.jspecify.annotations.NullMarked;
