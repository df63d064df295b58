package org.phonarbor.exchange;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Folders;
import org.phonarbor.model.ExportFolder;
import org.phonarbor.model.ExportedModel;
import org.phonarbor.model.ModelFolder;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.train.TiedMixtures;

/**
 * Writes one variant's part of a delivery.
 *
 * @param group {@code male}, {@code female} or {@code gid}
 * @param written gets the path of each model file within the folder
 */
record DeliveryTree(Variant variant, Path folder, String group, List<String> written) {
    void write(int states, List<Integer> mixtures, boolean withParameters) {
        String suffix = "," + group + "," + states;
        for (int count : mixtures) {
            ExportedModel tied =
                    model("model/s" + states + "/mix" + count + "/" + group, modelOf(Stage.Series.TIED.nameOf(count)));
            if (count == mixtures.get(0)) {
                lists("model/s" + states, suffix, tied);
            }
        }
        if (variant.finished(Stage.PTM).isEmpty()) {
            return;
        }
        mixtures.forEach(count ->
                model("model/monof/mix" + count + "/" + group, modelOf(Stage.Series.MONOPHONES.nameOf(count))));
        StageFolder stored = new StageFolder(variant.require(Stage.PTM).folder());
        AcousticModel ptm = stored.model();
        String place = "model/PTM/" + group + (withParameters ? "/tri" : "");
        lists(place, suffix, model(place, ptm));
        Stream<String> files = variant.inputs().training().stream()
                .map(entry -> Folders.pathFrom(
                        variant.inputs().corpus().folder(),
                        entry.utterance().recording().file()));
        text("params/train," + group + ".scp", HmmList.toText(files.distinct().toList()));
        if (withParameters) {
            model(
                    "model/PTM/" + group + "/" + ExportFolder.MONOPHONES,
                    TiedMixtures.monophonesOf(ptm, stored.occupancy(ptm)));
            new SetupExport(variant).texts(id -> id).forEach((name, content) -> text("params/" + name, content));
        }
    }

    private AcousticModel modelOf(String stage) {
        return new StageFolder(variant.require(stage).folder()).model();
    }

    private ExportedModel model(String place, AcousticModel model) {
        ExportedModel exported = ExportedModel.of(model);
        exported.writeTo(folder.resolve(place));
        written.add(place + "/" + ModelFolder.MODEL);
        return exported;
    }

    private void lists(String place, String suffix, ExportedModel exported) {
        text(place + "/triphone" + suffix, exported.list());
        text(place + "/tdcTree" + suffix, TreeFile.toText(exported.model()));
    }

    private void text(String name, String content) {
        AtomicFile.writeText(folder.resolve(name), content);
    }
}
