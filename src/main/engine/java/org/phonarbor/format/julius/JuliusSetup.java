package org.phonarbor.format.julius;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.Decimals;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;

/**
 * The files with which Julius recognises the words of a dictionary.
 *
 * @param oneWord whether an utterance is one word, or any number
 */
public record JuliusSetup(AcousticModel model, Analysis analysis, Lexicon lexicon, boolean oneWord) {
    public static final String CONFIGURATION = "julius.jconf";

    private static final int FEW_PHONES = 8;

    /** A name in quotes, or a bare one with a quote inside. */
    private static final Pattern NAME =
            Pattern.compile("(?<!\\S)(?:\"((?:[^\"\\\\]|\\\\.)*+)\"|[^\\s\"']++[\"']\\S*+)");

    private static final String DICTIONARY = "julius.dict";
    private static final String AUTOMATON = "julius.dfa";

    /**
     * The automaton of a word loop, which Julius reads backwards. Its categories are the closing silence (1), then
     * words (2) with or without a pause (3) between them, then the opening silence (0).
     */
    private static final String LOOP = "0 1 1 0 0\n1 2 2 0 0\n2 2 2 0 0\n2 3 1 0 0\n2 0 3 0 0\n3 -1 -1 1 0\n";

    /** Phonarbor's own penalty for a word loop, as a logarithm to base 10. */
    private static final String PENALTY = "-19";

    /** The texts by file name, for a model file and a model list in the same folder. */
    public Map<String, String> files(String modelFile, String listFile) {
        Map<String, String> files = new LinkedHashMap<>();
        PauseStyle pauses = model.hmms().pauseStyle();
        List<String> lines = new ArrayList<>(List.of("-h " + modelFile));
        if (model.hmms().isContextDependent()) {
            lines.add("-hlist " + listFile);
        }
        if (oneWord) {
            lines.addAll(List.of("-w " + DICTIONARY, "-wsil " + pauses.opening() + " " + pauses.closing() + " NULL"));
        } else {
            lines.addAll(
                    List.of("-dfa " + AUTOMATON, "-v " + DICTIONARY, "-penalty1 " + PENALTY, "-penalty2 " + PENALTY));
        }
        if (!oneWord && pauses == PauseStyle.SIL && model.hmms().phones().contains(Phones.SHORT_PAUSE)) {
            lines.addAll(List.of("-multipath", "-iwsp"));
        }
        lines.addAll(List.of("-b 4000", "-gprune none", "-input rawfile", "-nostrip"));
        lines.addAll(analysisOptions());
        files.put(CONFIGURATION, String.join("\n", lines) + "\n");
        files.put(DICTIONARY, dictionary(pauses));
        if (!oneWord) {
            files.put(AUTOMATON, LOOP);
        }
        return files;
    }

    private List<String> analysisOptions() {
        Analysis.Frames frames = analysis.frames();
        Analysis.Filters filters = analysis.filters();
        Analysis.Energy energy = analysis.energy();
        String cutoffs = Math.round(filters.warp().lowCutoffHz()) + " "
                + Math.round(filters.warp().highCutoffHz());
        double factor = filters.warp().factor();
        return Stream.of(
                        "-smpFreq " + frames.sampleRate(),
                        "-fsize " + frames.windowSamples(),
                        "-fshift " + frames.shiftSamples(),
                        "-preemph " + Decimals.plain(frames.preEmphasis()),
                        frames.removeOffset() ? "-zmeanframe" : "-nozmeanframe",
                        "-fbank " + filters.channels(),
                        filters.power() ? "-usepower" : "",
                        filters.lowHz() > 0 ? "-lofreq " + Math.round(filters.lowHz()) : "",
                        filters.highHz() > 0 ? "-hifreq " + Math.round(filters.highHz()) : "",
                        factor == 1 ? "" : "-vtln " + Decimals.plain(factor) + " " + cutoffs,
                        "-ceplif " + analysis.cepstra().lifter(),
                        energy.raw() ? "-rawe" : "-norawe",
                        energy.normalise() ? "-enormal" : "-noenormal",
                        "-escale " + Decimals.plain(energy.scale()),
                        "-silfloor " + Decimals.plain(energy.silenceFloorDb()),
                        "-delwin " + analysis.dynamics().deltaWindow(),
                        "-accwin " + analysis.dynamics().accelWindow())
                .filter(option -> !option.isEmpty())
                .toList();
    }

    private String dictionary(PauseStyle pauses) {
        StringBuilder text = new StringBuilder();
        if (!oneWord) {
            boolean ordinary = pauses == PauseStyle.IPA && model.hmms().phones().contains(Phones.SHORT_PAUSE);
            text.append("0 [] " + pauses.opening() + "\n1 [] " + pauses.closing() + "\n3 [] "
                    + (ordinary ? Phones.SHORT_PAUSE : pauses.closing()) + "\n");
        }
        int length = 0;
        for (Word word : lexicon.words()) {
            // Julius would take a bracket, a quote or a space for the end of the word.
            String spelling = word.spelling().replaceAll("[\\[\\]\" ]", "_");
            // It also does not undo HTK's escapes, so a backslash is doubled as in the model.
            for (Pronunciation variant : word.pronunciations()) {
                if (variant.phones().stream().noneMatch(Phones::isPause)) {
                    String phones =
                            withoutQuotes(String.join(" ", variant.phones()).replace("\\", "\\\\"));
                    text.append((oneWord ? spelling : "2") + " [" + spelling + "] " + phones + "\n");
                }
            }
            length += word.pronunciations().get(0).phones().size();
        }
        // Julius 4.6 overruns its tree of states if the dictionary has only a handful.
        return text.toString().repeat(length < FEW_PHONES ? 4 : 1);
    }

    /**
     * Whether Julius needs its own model file and list, since it would take a quote in a phone for the end of a name.
     */
    public boolean needsOwnNames() {
        return model.hmms().phones().stream()
                .anyMatch(phone -> !withoutQuotes(phone).equals(phone));
    }

    /** The text of a model file or a list, with the quotes within its names in their wide forms. */
    public static String withOwnNames(String text, boolean isList) {
        String quote = isList ? "" : "\"";
        return NAME.matcher(text)
                .replaceAll(name -> Matcher.quoteReplacement(
                        name.group(1) == null
                                ? withoutQuotes(name.group())
                                : quote + withoutQuotes(name.group(1).replace("\\\"", "\"")) + quote));
    }

    private static String withoutQuotes(String name) {
        return name.replace('"', '＂').replace('\'', '＇');
    }
}
