/**
 * Hidden Markov models, the graphs that they are joined into, and their scoring. Every model is immutable.
 *
 * <h2 id="glossary">Glossary of indices</h2>
 *
 * <p>The engine keeps its data in arrays, so most things are named by an {@code int}. An index counts from 0 unless its
 * entry says otherwise. A range from {@code first} to {@code last} includes both; an {@code end} lies just after its
 * range.
 *
 * <dl>
 *   <dt>frame, {@code t}
 *   <dd>A feature vector of an utterance. Where paths may enter or leave, time t is the boundary before frame t.
 *   <dt>block
 *   <dd>A run of {@link org.phonarbor.math.FrameBlocks#SIZE} frames that are scored together. Frame t lies in block t /
 *       SIZE.
 *   <dt>dimension, {@code d}
 *   <dd>One value of a vector. A {@link Gaussian} counts within its stream, and {@link Slice#indices} maps that to the
 *       whole feature vector.
 *   <dt>state
 *   <dd>An output distribution, as an index into {@link AcousticModel#states}. HMMs that are tied share the index.
 *   <dt>position
 *   <dd>The place of an emitting state within one {@link Hmm}. HTK's files call position 0 state 2.
 *   <dt>matrix
 *   <dd>A transition matrix, as an index into {@link AcousticModel#matrices}.
 *   <dt>{@code from}, {@code to}
 *   <dd>In {@link Transitions}, a row and a column: 0 is the entry, position p is p + 1, and the last is the exit.
 *   <dt>stream
 *   <dd>A part of the feature vector that has a mixture of its own, as an index into {@link State#streams}. Most models
 *       have one.
 *   <dt>mixture
 *   <dd>One stream of one state. Training numbers them through the whole model, state by state, so with one stream a
 *       mixture has its state's number.
 *   <dt>component, {@code m}
 *   <dd>One weighted Gaussian within a {@link Mixture}. HTK's files call this a mixture, and count from 1.
 *   <dt>code
 *   <dd>One Gaussian or centroid within a {@link Codebook}, and so a component of every mixture over that codebook.
 *   <dt>Gaussian, {@code g}
 *   <dd>In adaptation, a number through the whole model, in which a codebook's Gaussians count once.
 *   <dt>node, {@code i}, {@code j}
 *   <dd>One occurrence of a state in an utterance's graph; the textbook's alpha_t(j) is indexed by it. A phone that is
 *       spoken twice has two nodes for each state. In a {@link StateGraph}, node 0 is the start, the last is the end,
 *       and all between emit. The decoder's network also has non-emitting nodes inside.
 *   <dt>arc
 *   <dd>A transition between two nodes. A {@link StateGraph} numbers arcs by the node that they enter, and the
 *       decoder's network by the node that they leave.
 *   <dt>unit
 *   <dd>One of the HMMs of a {@link StateGraph}, in the order in which they were appended.
 *   <dt>label
 *   <dd>In the decoder, the number of a phone or word that is recorded when a path passes it; -1 for none.
 * </dl>
 *
 * <h2>Symbols</h2>
 *
 * <p>Formulas follow Rabiner (1989), "A tutorial on hidden Markov models and selected applications in speech
 * recognition": o_t is a frame, a_ij a transition probability, b_j an output density, alpha and beta the forward and
 * backward probabilities, and delta the probability of the best path. Gamma is a posterior, and its sum over the frames
 * is an <i>occupancy</i>. A <i>score</i> is a natural logarithm of a likelihood, and x' is the transpose of x.
 */
@NullMarked
package org.phonarbor.hmm;

import org.jspecify.annotations.NullMarked;
