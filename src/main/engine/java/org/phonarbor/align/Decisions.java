package org.phonarbor.align;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Choice;
import org.phonarbor.corpus.Groups;
import org.phonarbor.message.Messages;

/** Says in a few lines what the sound has decided for each pattern of text, and for each optional rule. */
public final class Decisions {
    private Decisions() {}

    public static List<String> of(List<AlignedUtterance> aligned) {
        List<Choice> all =
                aligned.stream().flatMap(each -> each.choices().stream()).toList();
        List<String> lines = new ArrayList<>();
        Groups.sorted(all, Choice::pattern).forEach((pattern, own) -> {
            if (own.get(0).isOfRule()) {
                long applied = own.stream()
                        .filter(choice -> choice.chosen().equals(Choice.APPLIED))
                        .count();
                lines.add(Messages.get("align.decided.rule", pattern, applied, own.size()));
            } else {
                Groups.sorted(own, Choice::chosen).forEach((meaning, same) -> {
                    List<String> texts =
                            same.stream().map(Choice::text).distinct().toList();
                    lines.add(Messages.get("align.decided." + meaning, Messages.some(texts), same.size()));
                });
            }
        });
        return lines;
    }
}
