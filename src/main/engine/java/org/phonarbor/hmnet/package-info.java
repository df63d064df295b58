/**
 * The hidden Markov network (HMnet), which ties states by successive state splitting and needs no phonetic questions.
 */
@NullMarked
package org.phonarbor.hmnet;

import org.jspecify.annotations.NullMarked;
