package org.phonarbor.example;

import java.nio.file.Path;
import org.phonarbor.api.Model;
import org.phonarbor.api.Recognition;
import org.phonarbor.api.Workbench;

/** Exports a trained project's model, and recognises a corpus with the exported files. */
public final class ExportAndRecognise {
    private ExportAndRecognise() {}

    /** Takes the project, a folder for the model, and the corpus. */
    public static void main(String[] paths) {
        Workbench workbench = new Workbench();
        workbench.open(Path.of(paths[0])).model().export(Path.of(paths[1]));

        Model model = workbench.openModel(Path.of(paths[1])).with("recognition.penalty", "-20");
        Recognition result = model.recognise(Path.of(paths[2]));
        result.hypotheses().forEach((id, words) -> System.out.println(id + "\t" + String.join(" ", words)));
        result.errorRate().ifPresent(rate -> System.out.println(rate.percent() + " % word errors"));
    }
}
