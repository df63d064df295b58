/**
 * Puts the models of a project or of a folder to work, with the speech, the options and the corrections that its
 * settings name.
 */
@NullMarked
package org.phonarbor.use;

import org.jspecify.annotations.NullMarked;
