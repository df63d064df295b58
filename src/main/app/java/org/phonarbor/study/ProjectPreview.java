package org.phonarbor.study;

import java.nio.file.Path;
import java.util.Optional;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.io.Folders;
import org.phonarbor.io.UserFolder;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneAlphabet;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.AnalysisSettings;

/** Says what a new project would find at each of its paths, or throws why the path will not do. */
public final class ProjectPreview {
    private ProjectPreview() {}

    public static String describeCorpus(Path folder, Progress progress) {
        if (!CorpusFiles.isCorpus(folder)) {
            throw Problem.of("io.missing").toException();
        }
        // Headerless files count here, because the last step may bring the configuration that reads them.
        CorpusFiles files = CorpusFiles.scan(folder, true, progress);
        int sounds = files.soundFiles().size();
        if (sounds == 0) {
            throw Problem.of("finding.noRecordings").toException();
        }
        return files.soundList()
                .or(files::transcriptTable)
                .map(table -> Messages.get("wizard.foundTable", sounds, Folders.nameOf(table)))
                .orElseGet(() -> Messages.get("wizard.foundFiles", sounds, files.pairedCount()));
    }

    public static String describeDictionary(Path file) {
        Lexicon lexicon = DictionaryFile.read(file).lexicon();
        String questions = PhoneAlphabet.of(lexicon.phones())
                .map(known -> Messages.keyOf("project.questions", known))
                .orElse("project.questions.clustered");
        int words = lexicon.words().size();
        return Messages.get("wizard.foundDictionary", words, lexicon.phones().size(), Messages.get(questions));
    }

    public static String describeProject(Path folder, Preset preset, Optional<Path> configFile) {
        Project.requireRoomAt(folder);
        Analysis analysis = configFile
                .map(file -> HtkConfig.read(file).analysis())
                .orElseGet(() -> AnalysisSettings.analysisOf(preset.settings()));
        return Messages.get("wizard.foundRoom", analysis.spec(), analysis.dimension());
    }

    /** What a preset would scale down for a corpus, as a further sentence; empty if nothing. */
    public static String describeScaling(Path corpus, Preset preset, Progress progress) {
        if (preset != Preset.IPA_JAPANESE) {
            return "";
        }
        return NewProject.describeScaling(preset, NewProject.settingsFor(corpus, preset, progress))
                .map(scaling -> " " + scaling)
                .orElse("");
    }

    /** A place in the user's folder, named after the corpus. */
    public static Path unusedFolderFor(Path corpus) {
        String name = Folders.nameOf(corpus);
        return UserFolder.unused(n -> n == 1 ? name : name + "-" + n);
    }
}
