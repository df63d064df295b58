package org.phonarbor.study;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.phonarbor.cache.FileStamp;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.elan.ElanFile;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.Trigraphs;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;

/** What one tier of the user's TextGrid or ELAN file has within an utterance, in seconds from the utterance's start. */
public record UserTier(String name, List<Mark> marks) {
    /** More would leave the sound no room. */
    private static final int MOST_SHOWN = 6;

    /** The file that was read last, as the next utterance is likely to be of the same. */
    private static final AtomicReference<Map.Entry<String, List<TextGrid.Tier>>> LAST =
            new AtomicReference<>(Map.entry("", List.of()));

    /**
     * The tiers that have something there, apart from the utterance's own. None if the file cannot be read just now.
     */
    static List<UserTier> beside(Utterance utterance, @Nullable Charset encoding) {
        List<UserTier> tiers = new ArrayList<>();
        double start = utterance.startSeconds();
        for (TextGrid.Tier tier : tiersOf(utterance, encoding)) {
            String name = Trigraphs.decode(tier.name()).strip();
            List<Mark> marks = new ArrayList<>();
            for (TextGrid.Interval each : tier.labelled()) {
                if (each.end() > start + Annotation.SAME_SECONDS
                        && each.start() < utterance.endSeconds() - Annotation.SAME_SECONDS) {
                    marks.add(new Mark(
                            each.start() - start, each.end() - start, TextFile.spaced(Trigraphs.decode(each.text()))));
                }
            }
            if (!marks.isEmpty() && !name.equals(utterance.transcript().tier()) && tiers.size() < MOST_SHOWN) {
                tiers.add(new UserTier(name, marks));
            }
        }
        return tiers;
    }

    private static List<TextGrid.Tier> tiersOf(Utterance utterance, @Nullable Charset encoding) {
        Path file = utterance.transcript().file();
        String name = Folders.nameOf(file).toLowerCase(Locale.ROOT);
        Recording recording = utterance.recording();
        String key = file + " " + FileStamp.of(file) + " " + recording.checksum() + " " + encoding;
        Map.Entry<String, List<TextGrid.Tier>> last = requireNonNull(LAST.get());
        try {
            if (!last.getKey().equals(key)) {
                double seconds = recording.info().seconds();
                last = Map.entry(
                        key,
                        name.endsWith(".eaf")
                                ? ElanFile.read(file, encoding)
                                        .asGrid(recording.file(), seconds)
                                        .tiers()
                                : name.endsWith(".textgrid")
                                        ? TextGridReader.read(file, encoding)
                                                .onSoundOf(seconds)
                                                .tiers()
                                        : List.of());
                LAST.set(last);
            }
            return last.getValue();
        } catch (InputException reportedByTheCheckOfTheCorpus) {
            return List.of();
        }
    }
}
