package dev.lanelight.internal.options;

import java.util.Comparator;
import java.util.stream.IntStream;

/** The rows and columns in which a sheet of some size holds its views. */
public record SheetLayout(Converters.Size sheet, int columns, int rows) {
    /** Chooses the layout whose cells hold the largest squares, and of several such the one with the fewest empty cells. */
    static SheetLayout of(Converters.Size sheet, int views) {
        return IntStream.rangeClosed(1, views)
                .mapToObj(columns -> new SheetLayout(sheet, columns, Math.ceilDiv(views, columns)))
                .max(Comparator.comparingInt((SheetLayout layout) ->
                                Math.min(layout.cell().width(), layout.cell().height()))
                        .thenComparingInt(layout -> -layout.columns * layout.rows))
                .orElseThrow();
    }

    public Converters.Size cell() {
        return new Converters.Size(sheet.width() / columns, sheet.height() / rows);
    }
}
