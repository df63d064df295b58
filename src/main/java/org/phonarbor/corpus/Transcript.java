package org.phonarbor.corpus;

import java.nio.file.Path;

/**
 * What was said, and where that is written.
 *
 * @param line counted from 1, or 0 when the whole file is the transcript
 */
public record Transcript(String text, Path file, int line) {}
