/**
 * The front end: from samples to feature vectors, one textbook step per class. {@link FrontEnd} lists the steps in
 * order. Their conventions are HTK's (Young and others, The HTK Book, "Speech Input/Output"), so that features can be
 * exchanged with it.
 */
@NullMarked
package org.phonarbor.feature;

import org.jspecify.annotations.NullMarked;
