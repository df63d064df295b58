/** The first page: a sample, a new project, or a recent one. */
@NullMarked
package org.phonarbor.ui.welcome;

import org.jspecify.annotations.NullMarked;
