/** Says what a file or a folder holds. */
@NullMarked
package org.phonarbor.exchange.inspect;

import org.jspecify.annotations.NullMarked;
