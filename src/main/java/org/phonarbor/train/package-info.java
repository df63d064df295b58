/** Baum-Welch training, and the changes of structure between its stages. */
@NullMarked
package org.phonarbor.train;

import org.jspecify.annotations.NullMarked;
