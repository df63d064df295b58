/** Every setting, declared once for the project file, the window and the command line. */
@NullMarked
package org.phonarbor.project.settings;

import org.jspecify.annotations.NullMarked;
