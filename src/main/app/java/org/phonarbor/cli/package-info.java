/** The command line. It shows and asks; the work is done by the jobs that the window runs too. */
@NullMarked
package org.phonarbor.cli;

import org.jspecify.annotations.NullMarked;
