/** The stages of training: what each depends on, and how it is made. It knows no project. */
@NullMarked
package org.phonarbor.recipe;

import org.jspecify.annotations.NullMarked;
