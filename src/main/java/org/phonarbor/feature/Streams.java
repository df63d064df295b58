package org.phonarbor.feature;

/**
 * The front end's steps on one sound, each kept for showing.
 *
 * @param filterBank the log outputs, with their mean
 * @param spectral what the analysis builds on: the cepstra, or the filter bank
 */
public record Streams(Features filterBank, Features spectral, Features deltas, Features laif) {}
