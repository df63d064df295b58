/** Lessons: their texts, and the scenes that they show, which run the real engine on a project's speech. */
@NullMarked
package org.phonarbor.learn;

import org.jspecify.annotations.NullMarked;
