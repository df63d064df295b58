/**
 * Corpus folders, each transcript format and layout behind {@link TranscriptReader}, and pronunciation dictionaries.
 */
@NullMarked
package org.phonarbor.format.corpus;

import org.jspecify.annotations.NullMarked;
