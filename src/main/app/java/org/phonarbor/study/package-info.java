/** What the views and figures show, computed from a project without changing it. */
@NullMarked
package org.phonarbor.study;

import org.jspecify.annotations.NullMarked;
