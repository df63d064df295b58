/** The window: its frame here, one subpackage per view, and what they share. */
@NullMarked
package org.phonarbor.ui;

import org.jspecify.annotations.NullMarked;
