/** What aligning and recognising share: the words, the frames and the speakers that a model meets. */
@NullMarked
package org.phonarbor.apply;

import org.jspecify.annotations.NullMarked;
