package org.phonarbor.align;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.elan.ElanFile;
import org.phonarbor.format.elan.ElanWriter;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TextGridWriter;
import org.phonarbor.format.praat.Trigraphs;
import org.phonarbor.io.Folders;
import org.phonarbor.settings.AlignmentOptions;

/**
 * One recording's alignment as a file of tiers, which keeps those that its transcript had.
 *
 * @param turns in order of time
 */
record RecordingTiers(List<SpokenTurn> turns, AlignmentOptions options, Function<Path, @Nullable Charset> encodings) {
    String asTextGrid() {
        List<TextGrid.Tier> own = ownGrid();
        AlignmentGrid grid = new AlignmentGrid(
                first().recording().info().seconds(), options.states(), own.isEmpty() && options.typed());
        inOrderOf(own)
                .forEach(turn -> grid.add(turn.speaker(), turn.start(), turn.end(), turn.text(), turn.segmentation()));
        return TextGridWriter.toText(grid.after(own));
    }

    String asElan(Path place) {
        Path sound = first().recording().file();
        List<TextGrid.Tier> own = ownGrid();
        ElanWriter writer = isFrom(".eaf")
                ? ElanWriter.after(ElanFile.read(source(), encodings.apply(source())), sound)
                : ElanWriter.after(own);
        for (SpokenTurn turn : inOrderOf(own)) {
            writer.add(new ElanWriter.Spoken(
                    turn.whole().utterance().transcript().tier(),
                    turn.speaker(),
                    turn.start(),
                    turn.end(),
                    turn.text(),
                    turn.segmentation()));
        }
        return writer.toText(sound, place);
    }

    /** Speaker by speaker: in the order of the user's tiers, or else in that in which they first speak. */
    private List<SpokenTurn> inOrderOf(List<TextGrid.Tier> own) {
        List<String> names =
                own.stream().map(tier -> Trigraphs.decode(tier.name()).strip()).toList();
        return turns.stream()
                .collect(Collectors.groupingBy(SpokenTurn::speaker, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(spoken -> names.indexOf(
                        spoken.get(0).whole().utterance().transcript().tier())))
                .flatMap(List::stream)
                .toList();
    }

    private List<TextGrid.Tier> ownGrid() {
        return isFrom(".textgrid")
                ? TextGridReader.read(source(), encodings.apply(source()))
                        .onSoundOf(first().recording().info().seconds())
                        .tiers()
                : List.of();
    }

    private boolean isFrom(String extension) {
        return Folders.nameOf(source()).toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private Utterance first() {
        return turns.get(0).whole().utterance();
    }

    private Path source() {
        return first().transcript().file();
    }
}
