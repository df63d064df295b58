package org.phonarbor.align;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.elan.ElanFile;
import org.phonarbor.format.elan.ElanWriter;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TextGridWriter;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.format.praat.Trigraphs;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.settings.AlignmentOptions;

/**
 * One recording's alignment as a file of tiers, which keeps those that its transcript had, and those that the user has
 * added.
 *
 * @param turns in order of time
 */
record RecordingTiers(List<SpokenTurn> turns, AlignmentOptions options, Function<Path, @Nullable Charset> encodings) {
    /** A conversion may pad a recording, but not by this much. */
    private static final double OTHER_SOUND_SECONDS = 0.25;

    /**
     * A file's text, and what to remember of it.
     *
     * @param isWhole whether all that the user had added to the earlier file is in it
     */
    record Written(String text, SavedFile saved, boolean isWhole) {}

    /** @param versions those of the file at {@code place}, if that may have tiers that the user has added */
    Written asTextGrid(Path place, List<SavedFile> versions) {
        List<TextGrid.Tier> own = ownGrid();
        double seconds = first().recording().info().seconds();
        AlignmentGrid grid = new AlignmentGrid(seconds, options.states(), own.isEmpty() && options.typed());
        Map<SpokenTurn, String> rows = new IdentityHashMap<>();
        inOrderOf(own)
                .forEach(turn -> rows.put(
                        turn, grid.add(turn.speaker(), turn.start(), turn.end(), turn.text(), turn.segmentation())));
        List<TextGrid.Tier> tiers = new ArrayList<>(grid.after(own).tiers());
        List<String> ours = tiers.stream().map(TextGrid.Tier::name).toList();
        boolean whole = true;
        try {
            TextGrid earlier = versions.isEmpty()
                    ? new TextGrid(0, seconds, List.of())
                    : TextGridReader.read(place).onSoundOf(seconds);
            List<TextGrid.Tier> added = earlier.tiers().stream()
                    .filter(tier -> isAdded(tier.name(), versions, ours))
                    .toList();
            whole = Math.abs(earlier.end() - seconds) < OTHER_SOUND_SECONDS
                    && added.stream().noneMatch(tier -> ours.contains(tier.name()));
            tiers.addAll(
                    Math.abs(earlier.end() - seconds) < OTHER_SOUND_SECONDS
                            ? new AlignmentGrid(seconds, false).after(added).tiers()
                            : List.of());
        } catch (InputException unreadable) {
            whole = false;
        }
        Function<SpokenTurn, List<String>> names = turn -> Stream.of(TierNames.WORDS, TierNames.PHONES)
                .map(level -> grid.nameOf(requireNonNull(rows.get(turn)), level))
                .toList();
        return new Written(
                TextGridWriter.toText(new TextGrid(0, seconds, tiers)),
                savedOf(ours, tiers.size() > ours.size(), names),
                whole);
    }

    Written asElan(Path place, List<SavedFile> versions) {
        Path sound = first().recording().file();
        List<TextGrid.Tier> own = ownGrid();
        ElanWriter writer = isFrom(".eaf")
                ? ElanWriter.after(ElanFile.read(source(), encodings.apply(source())), sound)
                : ElanWriter.after(own);
        Map<SpokenTurn, List<String>> names = new IdentityHashMap<>();
        for (SpokenTurn turn : inOrderOf(own)) {
            String tier = turn.whole().utterance().transcript().tier();
            names.put(
                    turn,
                    writer.add(new ElanWriter.Spoken(
                            tier, turn.speaker(), turn.start(), turn.end(), turn.text(), turn.segmentation())));
        }
        List<String> ours = writer.tierNames();
        boolean whole;
        try {
            whole = versions.isEmpty()
                    || writer.keep(ElanFile.read(place, null), name -> isAdded(name, versions, ours));
        } catch (InputException unreadable) {
            whole = false;
        }
        SavedFile saved =
                savedOf(ours, writer.tierNames().size() > ours.size(), turn -> requireNonNull(names.get(turn)));
        return new Written(writer.toText(sound, place), saved, whole);
    }

    /** An earlier release did not note its tiers, and then they are told by their names. */
    private static boolean isAdded(String name, List<SavedFile> versions, List<String> ours) {
        return versions.stream()
                .noneMatch(version -> version.tiers().isEmpty()
                        ? ours.contains(name) || name.matches("(.* - )?(words|phones|states|utterances)")
                        : version.tiers().contains(name));
    }

    private SavedFile savedOf(List<String> tiers, boolean hasAdded, Function<SpokenTurn, List<String>> names) {
        List<SavedFile.Said> said = new ArrayList<>();
        for (List<SpokenTurn> own :
                Groups.inOrder(turns, turn -> turn.whole().utterance().id()).values()) {
            AlignedUtterance aligned = own.get(0).whole();
            Utterance utterance = aligned.utterance();
            IntFunction<List<String>> level = index -> own.stream()
                    .map(turn -> names.apply(turn).get(index))
                    .distinct()
                    .toList();
            aligned.aligned()
                    .ifPresent(segments -> said.add(new SavedFile.Said(
                            utterance.startSeconds(),
                            utterance.endSeconds(),
                            utterance.speaker(),
                            level.apply(0),
                            level.apply(1),
                            new Annotation(
                                    segments.withoutStates(),
                                    aligned.authorship().withModel(0).withTakenIn(0)))));
        }
        return new SavedFile(first().recording().fileChecksum(), tiers, hasAdded, said);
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
