/** Sound files and their samples. */
@NullMarked
package org.phonarbor.audio;

import org.jspecify.annotations.NullMarked;
