/** Every setting, declared once, and its translation into the options that the algorithms take. */
@NullMarked
package org.phonarbor.settings;

import org.jspecify.annotations.NullMarked;
