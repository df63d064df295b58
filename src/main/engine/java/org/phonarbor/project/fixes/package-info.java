/** The fixes that a project's findings call for, and making and undoing them. */
@NullMarked
package org.phonarbor.project.fixes;

import org.jspecify.annotations.NullMarked;
