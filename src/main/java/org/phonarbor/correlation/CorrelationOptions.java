package org.phonarbor.correlation;

/**
 * How neighbouring frames are counted, and how the counts become a constraint.
 *
 * @param neighbours the codes among which fuzzy quantisation shares a frame; 1 for hard quantisation
 * @param fuzziness above 1; the larger, the more evenly a frame is shared
 * @param pooled whether all phones share one table, in which each counts alike, or each keeps its own
 * @param prior the pairs that are added to each estimate from the next more general one
 * @param floor the share of a bigram that ignores the earlier code
 * @param values how many of a frame's values, from the first, a conditional Gaussian constrains
 */
public record CorrelationOptions(
        int neighbours, double fuzziness, boolean pooled, double prior, double floor, int values) {}
