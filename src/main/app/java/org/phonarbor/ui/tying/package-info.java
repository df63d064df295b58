/** The Tying view: the threshold curve, the trees and their questions. */
@NullMarked
package org.phonarbor.ui.tying;

import org.jspecify.annotations.NullMarked;
