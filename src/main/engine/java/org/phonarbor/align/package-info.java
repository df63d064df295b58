/** Places the words and phones of a corpus, given a model and options. It knows no project. */
@NullMarked
package org.phonarbor.align;

import org.jspecify.annotations.NullMarked;
