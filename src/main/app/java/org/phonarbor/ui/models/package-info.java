/** The Models view: one HMM, its Gaussians, and who shares its states. */
@NullMarked
package org.phonarbor.ui.models;

import org.jspecify.annotations.NullMarked;
