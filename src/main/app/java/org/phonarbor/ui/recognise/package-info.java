/** The Recognise view. */
@NullMarked
package org.phonarbor.ui.recognise;

import org.jspecify.annotations.NullMarked;
