package org.phonarbor.exchange;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.phonarbor.corpus.Sex;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.ModelSizes;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/**
 * The IPA toolkit's set of models in one job: for men, for women and for both, tied models by state count and mixture
 * size, monophones and PTM, laid out as in its figure 2.1. Each is a variant, so common stages are trained once.
 */
public record Delivery(List<Integer> states, List<Integer> mixtures, int codebook) {
    private static final String BOTH = "gid";

    public Delivery {
        states = states.stream().distinct().sorted().toList();
        mixtures = mixtures.stream().distinct().sorted().toList();
        if (states.isEmpty()
                || mixtures.isEmpty()
                || states.get(0) < 1
                || mixtures.stream().anyMatch(count -> count < 1 || count > 256 || Integer.bitCount(count) > 1)) {
            throw Problem.of("project.deliverySizes").toException();
        }
    }

    /** Around a project's own sizes, as the toolkit's are around 2000 states and up to 16 Gaussians. */
    public static Delivery usualFor(Variant variant) {
        ModelSizes own = ModelSizes.of(variant.project().settings());
        ModelSizes fitting = ModelSizes.forSpeech(variant.inputs().training().stream()
                .mapToDouble(entry -> entry.utterance().seconds())
                .sum());
        int middle = own.states() > 0 ? own.states() : fitting.states();
        int most = Integer.highestOneBit(own.tiedMixtures());
        return new Delivery(
                List.of(Math.max(1, middle / 2), middle, 3 * middle / 2),
                List.of(Math.max(1, most / 4), Math.max(1, most / 2), most),
                own.codebook() > 0 ? own.codebook() : fitting.codebook());
    }

    /** This delivery with other counts, typed between commas or spaces; an empty text keeps these. */
    public Delivery with(String otherStates, String otherMixtures) {
        return new Delivery(
                countsOf(otherStates, Keys.TARGET_STATES, states),
                countsOf(otherMixtures, Keys.TIED_MIXTURES, mixtures),
                codebook);
    }

    /** Trains what is missing, writes the tree, and returns the model files within it. */
    public List<String> run(Project base, Path folder, Workers workers, TrainingListener listener, Progress progress) {
        ModelExport.requireOutside(base, folder);
        Stage.requireIn(base.settings(), Stage.TIED);
        List<String> groups = groupsOf(Variant.read(base, workers, progress.part(0, 0)), listener);
        List<String> written = new ArrayList<>();
        double step = 1.0 / (groups.size() * states.size());
        int done = 0;
        for (String group : groups) {
            for (int count : states) {
                Project project = variantOf(base, group, count);
                Variant trained = new TrainingJob(project, workers, listener)
                        .run(null, progress.part(done * step, ++done * step));
                progress.describe(Messages.get("stage.exporting", project.variantName()));
                OutputFolder.fill(folder, base.paths(), drafts -> {
                    new DeliveryTree(trained, drafts, group, written).write(count, mixtures, group.equals(BOTH));
                    return written;
                });
            }
        }
        return written;
    }

    private static List<String> groupsOf(Variant base, TrainingListener listener) {
        InputException.throwIfAny(base.inputs().obstacles());
        List<String> groups = new ArrayList<>();
        for (Sex sex : List.of(Sex.MALE, Sex.FEMALE)) {
            if (base.inputs().checked().usable().stream()
                    .anyMatch(entry ->
                            base.inputs().corpus().sexOf(entry.utterance().speaker()) == sex)) {
                groups.add(Messages.idOf(sex));
            } else {
                listener.warn(Messages.get("project.noSpeakersOf", Messages.idOf(sex)));
            }
        }
        groups.add(BOTH);
        return groups;
    }

    /** As in the toolkit, the PTM has the trees of the largest state count. */
    private Project variantOf(Project base, String group, int count) {
        int most = mixtures.get(mixtures.size() - 1);
        Settings settings = new ModelSizes(count, most, most, count == states.get(states.size() - 1) ? codebook : 0)
                .applyTo(base.settings())
                .withText(Keys.SEX, group.equals(BOTH) ? "both" : group);
        Project fresh = Project.open(base.folder());
        return fresh.variantWith(settings)
                .orElseGet(() -> fresh.saveAs(fresh.unusedVariantName(group + "-s" + count), settings));
    }

    private static List<Integer> countsOf(String text, Setting<Integer> range, List<Integer> otherwise) {
        List<String> numbers = TextFile.fields(text.replace(',', ' '));
        return text.isBlank() ? otherwise : numbers.stream().map(range::parse).toList();
    }
}
