package org.phonarbor.format.htk;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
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
        return model.withHmms(new HmmSet(named, model.hmms().trees()));
    }

    public static String toText(HmmSet hmms) {
        Map<Hmm, String> physical = physicalNames(hmms);
        StringBuilder text = new StringBuilder();
        hmms.named().forEach((name, hmm) -> {
            String target = physical.getOrDefault(hmm, name);
            text.append(HtkNames.written(name))
                    .append(target.equals(name) ? "" : " " + HtkNames.written(target))
                    .append('\n');
        });
        return text.toString();
    }

    /** Each distinct HMM goes by the first name that leads to it. */
    static Map<Hmm, String> physicalNames(HmmSet hmms) {
        Map<Hmm, String> names = new LinkedHashMap<>();
        hmms.named().forEach((name, hmm) -> names.putIfAbsent(hmm, name));
        return names;
    }
}
