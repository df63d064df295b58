package org.phonarbor.correlation;

/**
 * How neighbouring frames are counted, and how the counts become a constraint.
 *
 * @param neighbours the codes among which fuzzy quantisation shares a frame; 1 for hard quantisation
 * @param fuzziness above 1; the larger, the more evenly a frame is shared
 * @param pooled whether all phones share one table, in which each counts alike, or each keeps its own
 * @param prior the pairs that are added to each estimate from the next more general one, as its floor
 */
public record CorrelationOptions(int neighbours, double fuzziness, boolean pooled, double prior) {}
