package org.phonarbor.format.htk;

import java.util.List;
import java.util.Optional;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.feature.Analysis;
import org.phonarbor.io.Decimals;

/** An alignment as HVite writes it: one line per phone or per state, with times in 100 ns that count whole frames. */
public final class LabelFile {
    private static final double UNITS_PER_SECOND = 1e7;

    private LabelFile() {}

    /** The label file, with a line per state if the segmentation has states, and otherwise per phone. */
    public static String toText(Segmentation segmentation, Analysis.Frames frames, int frameCount) {

        boolean byState = !segmentation.states().isEmpty();
        List<Segment> lines = byState ? segmentation.states() : segmentation.phones();
        List<Optional<Segment>> phones = Segmentation.enclosing(lines, segmentation.phones());
        List<Optional<Segment>> words = Segmentation.enclosing(lines, segmentation.words());
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < lines.size(); i++) {
            Segment line = lines.get(i);
            text.append(timeOf(line.start(), frames, frameCount) + " " + timeOf(line.end(), frames, frameCount));
            if (byState) {
                text.append(" s").append(line.position() + 2).append(scoreOf(line));
            }
            if (i == 0 || !phones.get(i).equals(phones.get(i - 1))) {
                phones.get(i).ifPresent(phone -> text.append(" " + HtkNames.label(phone.text()) + scoreOf(phone)));
            }
            if (i == 0 || !words.get(i).equals(words.get(i - 1))) {
                words.get(i).ifPresent(word -> text.append(' ').append(HtkNames.label(word.text())));
            }
            text.append('\n');
        }
        return text.toString();
    }

    private static long timeOf(double seconds, Analysis.Frames frames, int frameCount) {
        double shift = (double) frames.shiftSamples() / frames.sampleRate();
        int frame = Math.max(0, Math.min(frameCount, frames.frameAt(seconds + shift / 2)));
        return Math.round(frame * shift * UNITS_PER_SECOND);
    }

    private static String scoreOf(Segment segment) {
        return Double.isNaN(segment.score()) ? "" : " " + Decimals.fixed(segment.score(), 6);
    }
}
