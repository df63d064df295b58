package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.QuestionSource;
import org.phonarbor.project.TrainingOptions;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Settings;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.study.UntiedTriphones;
import org.phonarbor.tying.TreeSite;
import picocli.CommandLine.Option;

/** Options that try other ways of growing the trees, without changing the project. */
final class TyingOptions {
    @Option(names = "--criterion", paramLabel = "NAME")
    private @Nullable String criterion;

    @Option(names = "--questions", paramLabel = "FILE")
    private @Nullable Path questions;

    @Option(names = "--phone", paramLabel = "PHONE")
    private String phone = "";

    String phone() {
        return phone;
    }

    TyingStudy study(Variant variant, Progress progress) {
        UntiedTriphones untied = UntiedTriphones.read(variant, Workers.allCores(), progress.part(0.3, 0.7));
        Settings settings = criterion == null
                ? variant.project().settings()
                : variant.project().settings().with(Keys.CRITERION, criterion);
        List<Question> asked = questions == null
                ? untied.questions()
                : QuestionSource.read(questions, variant.inputs().lexicon().phones());
        TyingStudy study = new TyingStudy(
                untied, TrainingOptions.treeRules(settings, asked), Workers.allCores(), progress.part(0.7, 1));
        if (!phone.isEmpty()) {
            study.tree(new TreeSite(Triphone.parse(phone).centre(), 0));
        }
        return study;
    }
}
