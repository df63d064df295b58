package org.phonarbor.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.phonarbor.exchange.FeatureExport;
import org.phonarbor.exchange.inspect.Inspector;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.format.htk.FeatureFile;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.Preset;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code features}: writes one recording's features as an HTK file. */
@Command(name = "features")
final class FeaturesCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "AUDIO", descriptionKey = "audio")
    private Path audio;

    @Parameters(index = "1", paramLabel = "OUT", descriptionKey = "out")
    private Path out;

    @CommandLine.ArgGroup
    private Source source = new Source();

    @Option(names = "--features", paramLabel = "SPEC")
    private @Nullable String features;

    @Option(names = "--compress")
    private boolean compress;

    @Option(names = "--checksum")
    private boolean checksum;

    /** Where the analysis comes from, if not from the preset standard. */
    static final class Source {
        @Option(names = "--config", paramLabel = "HTK_CONFIG")
        private @Nullable Path config;

        @Option(names = "--project", paramLabel = "PROJECT", descriptionKey = "analysisOf")
        private @Nullable Path project;

        FeatureExport export() {
            if (config != null) {
                return new FeatureExport(HtkConfig.read(config));
            }
            return FeatureExport.of(
                    project == null
                            ? Preset.STANDARD.settings()
                            : Project.open(project).settings());
        }
    }

    @Override
    public Integer call() {
        FeatureFile file = source.export()
                .with(features == null ? null : FeatureSpec.parse(features), compress, checksum)
                .run(audio, output(out), terminal.progress());
        InspectCommand.print(terminal, Inspector.features(file), json);
        return Terminal.DONE;
    }
}
