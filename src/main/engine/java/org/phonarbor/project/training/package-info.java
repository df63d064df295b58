/** The job that builds the missing stages of a project. */
@NullMarked
package org.phonarbor.project.training;

import org.jspecify.annotations.NullMarked;
