/**
 * What the user has corrected. It is kept in the project's {@code corrections} folder, never in the user's own files.
 */
@NullMarked
package org.phonarbor.project.corrections;

import org.jspecify.annotations.NullMarked;
