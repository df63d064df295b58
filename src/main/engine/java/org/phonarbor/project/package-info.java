/** A project: its folder, its graph of stages, and the jobs that the window and the command line both run. */
@NullMarked
package org.phonarbor.project;

import org.jspecify.annotations.NullMarked;
