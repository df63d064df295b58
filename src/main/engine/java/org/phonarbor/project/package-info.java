/** A project folder: its settings, variants and stored stages, and the reading of its inputs. */
@NullMarked
package org.phonarbor.project;

import org.jspecify.annotations.NullMarked;
