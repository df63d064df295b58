/** A project as one HTML file. */
@NullMarked
package org.phonarbor.report;

import org.jspecify.annotations.NullMarked;
