package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.project.Project;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

class GuessedEncodingTest extends CommandTestBase {
    @Test
    void shortTextGridsAreSavedInTheEncodingThatTheCorpusWasReadIn(@TempDir Path root) {
        Project project = TrainedProjects.in(root);
        List<String> words = TextFile.fields(
                "привет сегодня сказала завтра долго гуляли старому городу хорошо спасибо работа человек время");
        for (int i = 0; i < 40; i++) {
            TestFiles.bytes(root.resolve("grids/u" + i + ".wav"), BinaryFile.read(root.resolve("corpus/s0/u0.wav")));
            String note = words.get(i % words.size()) + " " + words.get((i + 5) % words.size());
            String tier = "\"IntervalTier\" \"%s\" 0 1 1 0 1 \"%s\"\n";
            String grid = "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n0 1 <exists> 2\n"
                    + tier.formatted("text", "isa isa mia") + "\"IntervalTier\" \"notes\" 0 1 1 0 1\n\"" + note
                    + "\"\n";
            TestFiles.bytes(root.resolve("grids/u" + i + ".TextGrid"), grid.getBytes(Charset.forName("windows-1251")));
        }

        int status = run(
                "align",
                project.folder(),
                "--corpus",
                root.resolve("grids"),
                "--tiers",
                "text",
                "--out",
                root.resolve("out"));

        assertThat(status).as(err.toString()).isZero();
        assertThat(TextFile.read(root.resolve("out/u0.TextGrid"))).contains("привет гуляли");
    }
}
