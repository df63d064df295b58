/** The Signal view: a sound, its features and its alignment on one time axis. */
@NullMarked
package org.phonarbor.ui.signal;

import org.jspecify.annotations.NullMarked;
