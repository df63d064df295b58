/** Projects from and for other toolkits: imported models, set-ups and feature files. */
@NullMarked
package org.phonarbor.exchange;

import org.jspecify.annotations.NullMarked;
