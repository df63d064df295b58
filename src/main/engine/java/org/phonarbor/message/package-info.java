/** Texts that the user sees, and the errors that carry them. */
@NullMarked
package org.phonarbor.message;

import org.jspecify.annotations.NullMarked;
