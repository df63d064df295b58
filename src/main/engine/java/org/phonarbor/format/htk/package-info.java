/** HTK's files, to and from our types. */
@NullMarked
package org.phonarbor.format.htk;

import org.jspecify.annotations.NullMarked;
