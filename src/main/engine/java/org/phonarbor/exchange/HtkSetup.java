package org.phonarbor.exchange;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.read.layout.ScriptCorpus;
import org.phonarbor.format.htk.EditScript;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/**
 * The files of an HTK training set-up, from which a project takes its settings.
 *
 * @param script lists the sound or feature files
 * @param labels the master label file; null if each file has its labels beside it
 * @param configs later ones override earlier ones
 * @param edits scripts for HHEd
 */
public record HtkSetup(Path script, @Nullable Path labels, List<Path> configs, List<Path> edits) {
    /** Some settings with those of the set-up. With no dictionary among them, the labels are taken for phones. */
    public Settings applyTo(Settings base, Consumer<String> remarks) {
        Path home = ScriptCorpus.baseOf(script);
        Settings settings = base.with(Keys.CORPUS, home.toString())
                .with(Keys.SCRIPT, absolute(script))
                .with(Keys.LABELS, labels == null ? "" : absolute(labels));
        if (!configs.isEmpty()) {
            settings = NewProject.withConfig(settings, HtkConfig.read(configs), remarks);
        }
        Set<String> some = new ScriptCorpus(script, labels, home).someLabels();
        if (!settings.has(Keys.DICTIONARY)
                && TrainingOptions.spelling(settings).isEmpty()
                && some.stream().anyMatch(Phones::isPause)) {
            settings = settings.with(Keys.READING, Modes.Reading.PHONES);
            remarks.accept(Messages.get("project.setup.phones"));
        }
        if (PauseStyle.of(some) == PauseStyle.IPA) {
            settings = settings.with(Keys.PAUSES, PauseStyle.IPA);
            settings = Japanese.isWrittenIn(some)
                            || some.stream().allMatch(phone -> Phones.isPause(phone) || Japanese.PHONES.contains(phone))
                    ? settings.with(Keys.CONTEXTS, Keys.JAPANESE)
                    : settings;
        }
        return withEdits(settings, remarks);
    }

    private Settings withEdits(Settings base, Consumer<String> remarks) {
        Settings settings = base;
        SortedMap<String, Integer> sizes = new TreeMap<>();
        for (Path file : edits) {
            EditScript edit = EditScript.read(file);
            settings = edit.hasQuestions() ? settings.with(Keys.QUESTIONS, absolute(file)) : settings;
            if (!edit.thresholds().isEmpty()) {
                double commonest = Collections.max(
                        edit.thresholds(),
                        Comparator.comparingInt(each -> Collections.frequency(edit.thresholds(), each)));
                // A script that loads its statistics without RO sets no least occupancy.
                settings = settings.with(Keys.THRESHOLD, OptionalDouble.of(commonest))
                        .with(Keys.TARGET_STATES, 0)
                        .with(Keys.MIN_OCCUPANCY, edit.minOccupancy().orElse(0));
                if (Set.copyOf(edit.thresholds()).size() > 1) {
                    remarks.accept(
                            Messages.get("project.setup.thresholds", Folders.nameOf(file), Decimals.plain(commonest)));
                }
            } else if (edit.minOccupancy().isPresent()) {
                settings = settings.with(Keys.MIN_OCCUPANCY, edit.minOccupancy().getAsDouble());
            }
            IntStream.range(0, edit.mixtures().size())
                    .forEach(i ->
                            mixUp(sizes, edit.targets().get(i), edit.mixtures().get(i)));
            if (!edit.others().isEmpty()) {
                remarks.accept(Messages.get(
                        "project.setup.passedOver", Folders.nameOf(file), String.join(", ", edit.others())));
            }
        }
        return withSizes(settings, sizes, remarks);
    }

    /**
     * Applies an MU to the Gaussians of each state that has been named so far. A star stands for the rest, and reaches
     * the named ones too.
     */
    private static void mixUp(SortedMap<String, Integer> sizes, Set<String> targets, int count) {
        UnaryOperator<String> anyPhone = target -> "*" + target.substring(target.lastIndexOf(' '));
        targets.stream()
                .sorted(Comparator.comparing(target -> target.startsWith("* ")))
                .forEach(target -> sizes.putIfAbsent(target, sizes.getOrDefault(anyPhone.apply(target), 1)));
        sizes.replaceAll((state, size) -> !targets.contains(state) && !targets.contains(anyPhone.apply(state))
                ? size
                : count < 0 ? size - count : Math.max(size, count));
    }

    /** All states get one size here: that of the star or else the commonest, the pauses aside. */
    private static Settings withSizes(Settings settings, SortedMap<String, Integer> sizes, Consumer<String> remarks) {
        UnaryOperator<String> phoneOf = state -> state.substring(0, state.lastIndexOf(' '));
        boolean starred = sizes.keySet().stream().map(phoneOf).anyMatch("*"::equals);
        List<Integer> usual = sizes.keySet().stream()
                .filter(state -> starred ? phoneOf.apply(state).equals("*") : !Phones.isPause(phoneOf.apply(state)))
                .map(state -> sizes.getOrDefault(state, 1))
                .toList();
        if (sizes.isEmpty()) {
            return settings;
        }
        int mixtures = usual.stream()
                .max(Comparator.comparingInt(size -> Collections.frequency(usual, size)))
                .orElse(1);
        List<String> others = sizes.entrySet().stream()
                .filter(state -> state.getValue() != mixtures)
                .map(state -> phoneOf.apply(state.getKey()))
                .distinct()
                .toList();
        if (!others.isEmpty()) {
            remarks.accept(Messages.get("project.setup.sizes", mixtures, String.join(", ", others)));
        }
        return settings.with(Keys.TIED_MIXTURES, mixtures).with(Keys.MONO_MIXTURES, mixtures);
    }

    private static String absolute(Path path) {
        return path.toAbsolutePath().normalize().toString();
    }
}
