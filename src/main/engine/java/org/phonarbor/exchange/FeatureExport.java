package org.phonarbor.exchange;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.audio.Headerless;
import org.phonarbor.corpus.Recording;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.format.htk.FeatureFile;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.io.OutputFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Settings;

/**
 * Writes one recording's features as an HTK feature file.
 *
 * @param config the analysis and the file options
 */
public record FeatureExport(HtkConfig config) {

    /** The analysis of some settings, into a plain file. */
    public static FeatureExport of(Settings settings) {
        Analysis analysis = AnalysisSettings.analysisOf(settings);
        Headerless headerless = AnalysisSettings.headerlessOf(settings);
        return new FeatureExport(new HtkConfig(analysis, true, headerless, false, false, List.of()));
    }

    /**
     * This export with other parts of the vector, if any are given, and with compression and a checksum added if asked
     * for.
     */
    public FeatureExport with(@Nullable FeatureSpec spec, boolean compress, boolean checksum) {
        Analysis analysis = spec == null ? config.analysis() : config.analysis().withSpec(spec);
        boolean packs = config.compressed() || compress;
        boolean checks = config.checksum() || checksum;
        return new FeatureExport(
                new HtkConfig(analysis, config.fixesRate(), config.headerless(), packs, checks, List.of()));
    }

    public FeatureFile run(Path sound, OutputFile out, Progress progress) {
        Headerless headerless = config.headerless();
        Audio audio = headerless == null || AudioFile.isReadable(sound) ? read(sound) : headerless.read(sound);

        Analysis analysis = ParameterKind.asStored(
                config.fixesRate() ? config.analysis() : config.analysis().atRate(audio.sampleRate()));
        progress.describe(Messages.get("stage.computingFeatures"));
        try {
            FeatureFile file = FeatureFile.of(
                    new FrontEnd(analysis).compute(audio, progress), analysis, config.compressed(), config.checksum());
            out.write(file::write);
            progress.report(1);
            return file;
        } catch (InputException unplaced) {
            throw new InputException(unplaced.problems().stream()
                    .map(problem -> problem.file() == null ? problem.in(sound) : problem)
                    .toList());
        }
    }

    /** A long recording comes at the analysis rate, to spare memory. */
    private Audio read(Path sound) {
        AudioInfo info = AudioFile.info(sound);
        return config.fixesRate() && AudioFile.isLong(info)
                ? Recording.examine(sound, null)
                        .readFor(config.analysis().frames().sampleRate())
                : AudioFile.read(sound);
    }
}
