package org.phonarbor.cut;

/** Some frames and some words, each from the first to just before the second. */
record Span(int from, int to, int firstWord, int endWord) {
    int frames() {
        return to - from;
    }

    int words() {
        return endWord - firstWord;
    }

    /** From the start of this span to the end of a later one. */
    Span through(Span last) {
        return new Span(from, last.to, firstWord, last.endWord);
    }
}
