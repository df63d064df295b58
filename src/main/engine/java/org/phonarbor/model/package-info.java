/** A trained model as one value, and the files that hold it. */
@NullMarked
package org.phonarbor.model;

import org.jspecify.annotations.NullMarked;
