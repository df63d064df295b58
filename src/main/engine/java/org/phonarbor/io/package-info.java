/** The one way to read text and tables, and the one way to write a file safely. */
@NullMarked
package org.phonarbor.io;

import org.jspecify.annotations.NullMarked;
