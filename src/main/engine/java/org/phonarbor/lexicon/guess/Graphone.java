package org.phonarbor.lexicon.guess;

import java.util.List;

/**
 * A letter with the phones that it stands for in one word, which may be none.
 *
 * @param letter a code point; an accent is a letter of its own
 */
record Graphone(int letter, List<String> phones) {}
