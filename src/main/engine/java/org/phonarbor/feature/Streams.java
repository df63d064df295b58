package org.phonarbor.feature;

/**
 * The front end's intermediate results on one sound, for display. They are unrelated to the streams of an HMM state.
 *
 * @param filterBank the log outputs, before mean removal
 * @param spectral the static features: the cepstra, or the filter bank
 */
public record Streams(Features filterBank, Features spectral, Features deltas, Features laif) {}
