/** The transcripts that NIST's scoring tools read. */
@NullMarked
package org.phonarbor.format.nist;

import org.jspecify.annotations.NullMarked;
