/** Works through the frames of many utterances, on all threads. */
@NullMarked
package org.phonarbor.speech;

import org.jspecify.annotations.NullMarked;
