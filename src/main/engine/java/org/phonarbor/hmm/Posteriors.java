package org.phonarbor.hmm;

/** Receives the posteriors from the backward pass, last frame first. */
public interface Posteriors {
    /** gamma_t(j): the probability of being in a node at a frame. */
    void node(int t, int node, double posterior);

    /** xi_t(i, j): the probability of taking an arc at one frame. */
    void arc(int arc, double posterior);
}
