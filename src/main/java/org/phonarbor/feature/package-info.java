/** From samples to feature vectors, one textbook step per class. The numbers are HTK's. */
@NullMarked
package org.phonarbor.feature;

import org.jspecify.annotations.NullMarked;
