/** What a project keeps only to save time, and can always compute again. */
@NullMarked
package org.phonarbor.project.cache;

import org.jspecify.annotations.NullMarked;
