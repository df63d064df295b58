/** Plots and diagrams, drawn with Java 2D so that the window and the command line show the same figure. */
@NullMarked
package org.phonarbor.figure;

import org.jspecify.annotations.NullMarked;
