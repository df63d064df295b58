/** The formats of a project's own files. */
@NullMarked
package org.phonarbor.project.files;

import org.jspecify.annotations.NullMarked;
