/** Finds where each part of a long text is spoken, and cuts its recording into utterances. */
@NullMarked
package org.phonarbor.cut;

import org.jspecify.annotations.NullMarked;
