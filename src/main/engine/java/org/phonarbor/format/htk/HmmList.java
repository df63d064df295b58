package org.phonarbor.format.htk;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Problem;

/** HTK's model list: one name a line, followed by the name of its physical HMM where that differs. */
public final class HmmList {
    private HmmList() {}

    /** The model with the list's names in place of those in its model file. */
    public static AcousticModel read(Path file, AcousticModel model) {
        HtkScanner in = HtkScanner.ofText(file);
        Map<String, Hmm> named = new LinkedHashMap<>();
        while (!in.atEnd()) {
            String logical = in.name();
            String physical = in.atLineEnd() ? logical : in.name();
            Hmm hmm = model.hmms().named().get(physical);
            if (hmm == null) {
                throw in.problem(Problem.of("htk.notInModel", physical));
            }
            named.put(logical, hmm);
        }
        return model.withHmms(model.hmms().with(named, model.hmms().trees()));
    }

    public static String toText(HmmSet hmms) {
        return toText(hmms, Set.of());
    }

    /** The list for a model file that defines an HMM for each name of {@code defined}, so that those are not mapped. */
    public static String toText(HmmSet hmms, Set<String> defined) {
        Map<Hmm, String> physical = physicalNames(hmms);
        Map<String, String> targets = new LinkedHashMap<>();
        hmms.named()
                .forEach((name, hmm) ->
                        targets.put(name, defined.contains(name) ? name : physical.getOrDefault(hmm, name)));
        return toText(targets);
    }

    /** The list for a map from logical to physical names. */
    public static String toText(Map<String, String> targets) {
        StringBuilder text = new StringBuilder();
        targets.forEach((name, target) -> text.append(HtkNames.written(name))
                .append(target.equals(name) ? "" : " " + HtkNames.written(target))
                .append('\n'));
        return text.toString();
    }

    /** One name a line, which is also the form of a script. */
    public static String toText(Collection<String> names) {
        return names.stream().map(name -> HtkNames.written(name) + "\n").collect(Collectors.joining());
    }

    /** The centre phones of a list. */
    public static Set<String> phonesIn(Path file) {
        HtkScanner in = HtkScanner.ofText(file);
        Set<String> phones = new TreeSet<>();
        while (!in.atEnd()) {
            phones.add(Triphone.parse(in.name()).centre());
            in.skipLine();
        }
        return phones;
    }

    /** The physical name of each distinct HMM: the first name that leads to it. */
    public static Map<Hmm, String> physicalNames(HmmSet hmms) {
        Map<Hmm, String> names = new LinkedHashMap<>();
        hmms.named().forEach((name, hmm) -> names.putIfAbsent(hmm, name));
        return names;
    }
}
