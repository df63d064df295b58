/** Says what a file holds. */
@NullMarked
package org.phonarbor.project.inspect;

import org.jspecify.annotations.NullMarked;
