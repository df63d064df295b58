/** What a new project starts from: the presets, sizes that suit its corpus, and the samples. */
@NullMarked
package org.phonarbor.project.settings;

import org.jspecify.annotations.NullMarked;
