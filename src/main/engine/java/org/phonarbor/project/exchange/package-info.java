/** Models in the form that other programs need. */
@NullMarked
package org.phonarbor.project.exchange;

import org.jspecify.annotations.NullMarked;
