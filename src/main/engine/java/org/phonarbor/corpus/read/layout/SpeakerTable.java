package org.phonarbor.corpus.read.layout;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Sex;
import org.phonarbor.io.Cells;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/** {@code speakers.tsv}: the sex of each speaker. */
final class SpeakerTable {
    private SpeakerTable() {}

    /** The sexes in LibriSpeech's list of all its readers, which lies in the corpus folder or up to two above it. */
    static Map<String, Sex> ofLibriSpeech(Path corpus) {
        Map<String, Sex> sexes = new HashMap<>();
        try {
            Folders.upFrom(corpus)
                    .limit(3)
                    .map(folder -> folder.resolve("SPEAKERS.TXT"))
                    .filter(Files::isRegularFile)
                    .limit(1)
                    .flatMap(file -> TextFile.lines(file).stream())
                    .map(line -> Cells.of(line, '|'))
                    .filter(cells -> cells.size() > 1)
                    .forEach(cells -> Sex.parse(cells.get(1)).ifPresent(sex -> sexes.put(cells.get(0), sex)));
            return sexes;
        } catch (InputException otherFile) {
            return Map.of();
        }
    }

    /** A name in the table may be in any case, and may be the last folder of a nested speaker. */
    static Map<String, Sex> read(Path file, @Nullable Charset encoding, Set<String> speakers, List<Finding> findings) {
        Map<String, Sex> sexes = new HashMap<>();
        Consumer<Problem> report =
                problem -> findings.add(new Finding(Finding.Kind.SPEAKER_TABLE, Folders.nameOf(file), problem));
        try {
            Table table = Table.read(file, List.of("speaker", "sex"), encoding);
            table.problems().forEach(report);
            for (Table.Row row : table.rows()) {
                String name = row.get("speaker");
                Predicate<String> fits =
                        each -> name.equalsIgnoreCase(each) || name.equalsIgnoreCase(RecordingNames.baseOf(each));
                List<String> meant = speakers.contains(name)
                        ? List.of(name)
                        : speakers.stream().filter(fits).toList();
                Optional<Sex> sex = Sex.parse(row.get("sex"));
                if (sex.isEmpty()) {
                    report.accept(Problem.of("finding.badSex", row.get("sex")).at(file, row.line()));
                } else if (meant.isEmpty()) {
                    report.accept(Problem.of("finding.unknownSpeaker", name, NearMatch.hint(name, speakers))
                            .at(file, row.line()));
                } else {
                    meant.forEach(speaker -> sexes.put(speaker, sex.get()));
                }
            }
        } catch (InputException unreadable) {
            unreadable.problems().forEach(report);
        }
        return sexes;
    }
}
