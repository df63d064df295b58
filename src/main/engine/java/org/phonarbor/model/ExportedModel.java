package org.phonarbor.model;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.lexicon.ContextRules;

/**
 * A model as other programs need it, with a name for every triphone since they do not walk trees.
 *
 * @param defined the names that the model file defines; the list leads every other name to one of them
 */
public record ExportedModel(AcousticModel model, Set<String> defined) {
    /** Julius takes a model for tied-mixture only in a form that HTK refuses, so it gets a file of its own. */
    public static final String TIED_FOR_JULIUS = "julius.hmmdefs";

    public static final String LOGICAL = "logicalTri";
    public static final String PHYSICAL = "physicalTri";

    /** Each physical triphone is defined under its own name, so that {@code logicalTri} serves as a list too. */
    public static ExportedModel of(AcousticModel trained) {

        HmmSet hmms = trained.hmms();
        Map<String, Hmm> named = new LinkedHashMap<>();
        if (hasPhysicalTriphones(hmms)) {
            hmms.rules().logical(hmms.phones()).stream()
                    .map(hmms.rules()::physical)
                    .forEach(triphone -> named.put(triphone.name(), hmms.get(triphone)));
        }
        Set<String> defined = new LinkedHashSet<>(named.keySet());
        hmms.withEveryTriphone().named().forEach(named::putIfAbsent);
        HmmSet all = hmms.with(named, hmms.trees());
        defined.addAll(HmmList.physicalNames(all).values());
        return new ExportedModel(trained.withHmms(all).withTransforms(FeatureTransforms.NONE), defined);
    }

    public static boolean hasPhysicalTriphones(HmmSet hmms) {
        return hmms.isContextDependent() && !hmms.rules().statements().isEmpty();
    }

    /** The lists of logical and physical triphones, by file name. */
    public static Map<String, String> triphoneLists(ContextRules rules, Set<String> phones) {
        Map<String, String> targets = new LinkedHashMap<>();
        rules.logical(phones)
                .forEach(logical ->
                        targets.put(logical.name(), rules.physical(logical).name()));
        SortedSet<String> physical = new TreeSet<>(targets.values());
        physical.forEach(name -> targets.putIfAbsent(name, name));
        return new TreeMap<>(Map.of(LOGICAL, HmmList.toText(targets), PHYSICAL, HmmList.toText(physical)));
    }

    /** Writes the model file, and Julius's if it needs its own. Returns their names, with the one for Julius last. */
    public List<String> writeTo(Path folder) {
        writeAs(folder.resolve(ModelFolder.MODEL));
        if (model.codebooks().isEmpty() || model.hasUniversalCodebooks()) {
            return List.of(ModelFolder.MODEL);
        }
        AtomicFile.write(
                folder.resolve(TIED_FOR_JULIUS),
                out -> MmfWriter.writeText(model, defined, MmfWriter.Codebooks.TMIX, out));
        return List.of(ModelFolder.MODEL, TIED_FOR_JULIUS);
    }

    void writeAs(Path file) {
        MmfWriter.Codebooks form =
                model.hasUniversalCodebooks() ? MmfWriter.Codebooks.TMIX : MmfWriter.Codebooks.BY_REFERENCE;
        AtomicFile.write(file, out -> MmfWriter.writeText(model, defined, form, out));
    }

    public String list() {
        return HmmList.toText(model.hmms(), defined);
    }
}
