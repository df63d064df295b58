/** Corpus folders, in both layouts, and pronunciation dictionaries. */
@NullMarked
package org.phonarbor.format.corpus;

import org.jspecify.annotations.NullMarked;
