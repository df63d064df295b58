/** Frame correlation: output distributions that depend on the previous frame. {@link FrameCorrelation} is the entry. */
@NullMarked
package org.phonarbor.correlation;

import org.jspecify.annotations.NullMarked;
