/** Starts a command in a Java that is set up for it, which a jar cannot ask for. */
@NullMarked
package org.phonarbor.launch;

import org.jspecify.annotations.NullMarked;
