/**
 * The front door for programs: open a project, train it, align, recognise and export. Start at
 * {@link org.phonarbor.api.Workbench}.
 *
 * <p>Bad input throws {@link org.phonarbor.message.InputException}, whose problems each have a file, a line, a cause
 * and a remedy. Cancelled work throws {@link java.util.concurrent.CancellationException}.
 */
@NullMarked
package org.phonarbor.api;

import org.jspecify.annotations.NullMarked;
