package org.phonarbor.ui.corpus;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.RuleFile;
import org.phonarbor.message.InputException;
import org.phonarbor.project.StoredRules;
import org.phonarbor.study.RuleSheet;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** The editor of rules without its controls. What is being typed is tried at once, and saved when it is entered. */
public final class RulesModel {
    final StoredRules kind;
    final ObservableList<RuleSheet.Line> lines = FXCollections.observableArrayList();
    final ObservableList<RuleSheet.Example> examples = FXCollections.observableArrayList();

    /** The parts of the rule that is being typed. */
    final StringProperty from = new SimpleStringProperty("");

    final StringProperty to = new SimpleStringProperty("");
    final StringProperty before = new SimpleStringProperty("");
    final StringProperty after = new SimpleStringProperty("");

    /** Why that rule cannot be used; empty if it can. */
    final StringProperty complaint = new SimpleStringProperty("");

    /** The rule that is being changed; null for a new one. */
    final ObjectProperty<RuleFile.@Nullable Row> chosen = new SimpleObjectProperty<>();

    private final Jobs jobs;
    private final Consumer<UnaryOperator<RuleFile>> save;
    private final Loader<RuleSheet> sheet;
    private final Loader<RuleSheet> trial;
    private RuleFile rules = RuleFile.empty();
    private RuleSheet.@Nullable Source source;
    private boolean filling;

    /** @param save makes a change to the rules as they are stored by then, so that none is lost */
    public RulesModel(StoredRules kind, Jobs jobs, Consumer<UnaryOperator<RuleFile>> save) {
        this.kind = kind;
        this.jobs = jobs;
        this.save = save;
        sheet = new Loader<>(jobs);
        trial = new Loader<>(jobs);
        Ui.follow(this::tryDraft, from, to, before, after);
    }

    public void show(RuleFile stored, RuleSheet.Source texts) {
        rules = stored;
        source = texts;
        sheet.load(progress -> RuleSheet.of(kind, stored, texts, progress), this::take, this::complain);
    }

    public RuleFile rules() {
        return rules;
    }

    /** Fills in the letters that have no rule. */
    public void guess() {
        RuleSheet.Source texts = source;
        if (texts != null) {
            new Loader<List<RuleFile.Row>>(jobs)
                    .load(texts::guesses, guesses -> store(now -> now.completedBy(guesses)), this::complain);
        }
    }

    /** Starts to change a rule or, with null, to write a new one. */
    void choose(RuleFile.@Nullable Row rule) {
        RuleFile.Row shown = requireNonNullElse(rule, new RuleFile.Row("", ""));
        filling = true;
        chosen.set(rule);
        from.set(shown.from());
        to.set(requireNonNullElse(shown.to(), ""));
        before.set(shown.before());
        after.set(shown.after());
        filling = false;
        tryDraft();
    }

    /** Saves the rule that was typed, if it can be used, and then goes on. */
    public void enter(Runnable next) {
        RuleSheet.Source texts = source;
        if (texts == null || !isChanged()) {
            next.run();
            return;
        }
        RuleFile given = rules;
        changeByDraft()
                .ifPresent(change -> new Loader<RuleSheet>(jobs)
                        .load(
                                progress -> RuleSheet.of(kind, change.apply(given), texts, progress),
                                usable -> {
                                    store(change);
                                    next.run();
                                },
                                this::complain));
    }

    void remove() {
        Optional.ofNullable(chosen.get()).ifPresent(rule -> store(now -> now.without(rule)));
        choose(null);
    }

    void complain(InputException problem) {
        complaint.set(problem.first().toString());
    }

    private void store(UnaryOperator<RuleFile> change) {
        show(change.apply(rules), requireNonNull(source));
        save.accept(change);
    }

    private void take(RuleSheet done) {
        lines.setAll(done.lines());
        tryDraft();
    }

    private String draft() {
        return new RuleFile.Row(
                        from.get().strip(),
                        to.get().strip(),
                        before.get().strip(),
                        after.get().strip(),
                        0)
                .toString();
    }

    private boolean isChanged() {
        return !from.get().isBlank() && !draft().equals(String.valueOf(chosen.get()));
    }

    private Optional<UnaryOperator<RuleFile>> changeByDraft() {
        try {
            RuleFile.Row rule = RuleFile.rowOf(draft());
            String old = String.valueOf(chosen.get());
            return Optional.of(now -> now.replacing(
                    row -> row.toString().equals(old) || (kind == StoredRules.SPELLING && rule.competesWith(row)),
                    rule));
        } catch (InputException unreadable) {
            complain(unreadable);
            return Optional.empty();
        }
    }

    private void tryDraft() {
        RuleSheet.Source texts = source;
        if (filling || texts == null) {
            return;
        }
        trial.clear();
        complaint.set(sheet.problemOr(""));
        if (isChanged()) {
            changeByDraft()
                    .map(change -> change.apply(rules))
                    .ifPresent(tried -> trial.load(
                            progress -> RuleSheet.of(kind, tried, texts, progress),
                            done -> showExamples(done.lines()),
                            this::complain));
        } else if (from.get().isBlank()) {
            examples.setAll(sheet.value().map(RuleSheet::commonest).orElse(List.of()));
        } else {
            showExamples(lines);
        }
    }

    private void showExamples(List<RuleSheet.Line> all) {
        String typed = TextFile.composed(draft());
        examples.setAll(all.stream()
                .filter(line -> line.rule().toString().equals(typed))
                .flatMap(line -> line.examples().stream())
                .toList());
    }
}
