/** The files of the Julius recogniser. */
@NullMarked
package org.phonarbor.format.julius;

import org.jspecify.annotations.NullMarked;
