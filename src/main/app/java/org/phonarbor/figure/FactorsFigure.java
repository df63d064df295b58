package org.phonarbor.figure;

import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.speaker.SpeakerFactors;
import org.phonarbor.study.AdaptationPlots;

/** The warp factors of all speakers by sex, with one speaker marked. */
public record FactorsFigure(SpeakerFactors factors, String chosen) implements ChartFigure {
    @Override
    public JFreeChart chart(Palette palette) {
        return new PlotFigure(AdaptationPlots.factors(factors, chosen)).chart(palette);
    }

    @Override
    public DataTable data() {
        List<List<Object>> rows = new ArrayList<>();
        factors.speakers().forEach(each -> {
            double factor = each.estimate().factor();
            rows.add(List.of(each.name(), Messages.idOf(each.sex()), each.utterances(), factor));
        });
        return DataTable.of("speaker,sex,utterances,factor", rows.stream());
    }
}
