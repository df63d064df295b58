/** Recognises and scores a corpus, given a model and options. It knows no project. */
@NullMarked
package org.phonarbor.recognise;

import org.jspecify.annotations.NullMarked;
