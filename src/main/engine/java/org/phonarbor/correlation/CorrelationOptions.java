package org.phonarbor.correlation;

/**
 * How pairs of neighbouring frames are counted, and how the counts become a constraint.
 *
 * @param neighbours the codes among which fuzzy quantisation shares a frame; 1 for hard quantisation
 * @param fuzziness above 1; the larger, the more evenly a frame is shared
 * @param pooled whether all phones share one table, with equal weight, or each keeps its own
 * @param prior the weight, in pairs, of the estimate that is backed off to: the unigram, or the pooled moments
 * @param floor the weight with which the unigram is interpolated into each bigram
 * @param values how many of a frame's dimensions, from the first, a conditional Gaussian constrains
 */
public record CorrelationOptions(
        int neighbours, double fuzziness, boolean pooled, double prior, double floor, int values) {}
