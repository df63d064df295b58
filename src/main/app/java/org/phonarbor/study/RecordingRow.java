package org.phonarbor.study;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Echo;
import org.phonarbor.feature.SoundQuality;
import org.phonarbor.io.Folders;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** A recording of a corpus, with what its room and its line have done to it. */
public record RecordingRow(String name, Utterance first, SoundQuality quality) {
    /** A row for each recording that has sound, and for each channel of it that is used. */
    public static List<RecordingRow> of(Corpus corpus, Workers workers, Progress progress) {
        Map<Recording, Utterance> firsts = new LinkedHashMap<>();
        for (Utterance utterance : corpus.utterances()) {
            if (utterance.recording().hasSound()) {
                firsts.putIfAbsent(utterance.recording(), utterance);
            }
        }
        return workers.map(List.copyOf(firsts.values()), first -> rowOf(first, corpus), progress);
    }

    private static RecordingRow rowOf(Utterance first, Corpus corpus) {
        Recording recording = first.recording();
        Path file = recording.file();
        String name = file.startsWith(corpus.folder())
                ? corpus.folder().relativize(file).toString().replace(File.separatorChar, '/')
                : Folders.nameOf(file);
        SoundQuality quality =
                recording.surroundings().measured(SoundQuality.class, SoundQuality.class, SoundQuality::of);
        return new RecordingRow(
                recording.channel() == 0 ? name : name + " (" + recording.channel() + ")", first, quality);
    }

    public double seconds() {
        return first.recording().info().seconds();
    }

    /** The time in which its echo falls by 60 dB; NaN if none was found. */
    public double echoSeconds() {
        return quality.echo().equals(Echo.NONE) ? Double.NaN : quality.echo().decaySeconds();
    }
}
