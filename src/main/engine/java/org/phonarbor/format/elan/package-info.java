/** ELAN annotation files. */
@NullMarked
package org.phonarbor.format.elan;

import org.jspecify.annotations.NullMarked;
