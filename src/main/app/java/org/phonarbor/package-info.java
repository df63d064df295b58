/** The program's entry point. */
@NullMarked
package org.phonarbor;

import org.jspecify.annotations.NullMarked;
