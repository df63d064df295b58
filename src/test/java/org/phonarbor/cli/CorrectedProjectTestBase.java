package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Finding;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.testing.Talk;
import org.phonarbor.testing.TrainedProjects;

/** A trained project on synthetic speech, and ways to read what its commands wrote. */
abstract class CorrectedProjectTestBase extends CommandTestBase {
    @TempDir
    Path root;

    Path project;

    @BeforeEach
    void train() {
        project = TrainedProjects.in(root).folder();
    }

    /** Makes a conversation of four turns the project's corpus. */
    Talk talk() {
        Talk talk = new Talk(
                root.resolve("corpus"), List.of("s0/u0", "s1/u1", "s2/u2", "s3/u3"), root.resolve("talks/talk"));
        succeed("settings", project, "--set", "corpus.folder=" + root.resolve("talks"));
        return talk;
    }

    /** The rows of an utterance's phones, after aligning into a new folder. */
    List<Table.Row> phonesOf(String id) {
        Folders.discard(root.resolve("latest"));
        succeed("align", project, "--out", root.resolve("latest"));
        return Table.read(root.resolve("latest/segments.csv"), List.of("tier")).rows().stream()
                .filter(row ->
                        row.get("utterance").equals(id) && row.get("tier").equals("phones"))
                .toList();
    }

    static double startOf(Table.Row row) {
        return Double.parseDouble(row.get("start"));
    }

    /** The boundaries that are given as the user's. */
    double[] usersIn(String id) {
        return phonesOf(id).stream()
                .skip(1)
                .filter(row -> row.get("uncertainty").equals("0"))
                .mapToDouble(CorrectedProjectTestBase::startOf)
                .toArray();
    }

    /** Moves an utterance's third boundary by 12 ms, and returns where it now lies. */
    double moveOne(String id) {
        double from = startOf(phonesOf(id).get(3));
        double to = Math.rint(1000 * from + 12) / 1000;
        succeed("correct", project, "--utterance", id, "--boundary", from + "=" + to);
        return to;
    }

    Variant variant() {
        return Variant.read(Project.open(project), new Workers(1), Progress.NONE);
    }

    List<String> subjectsOf(Finding.Kind kind) {
        return variant().inputs().findings().stream()
                .filter(finding -> finding.kind() == kind)
                .map(Finding::subject)
                .toList();
    }
}
