/** Language models in the ARPA back-off format. */
@NullMarked
package org.phonarbor.format.arpa;

import org.jspecify.annotations.NullMarked;
