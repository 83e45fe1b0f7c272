package dev.lanelight.internal.job;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Aov;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.image.PictureWriter;
import dev.lanelight.internal.options.SheetLayout;
import dev.lanelight.internal.support.Names;
import dev.lanelight.io.ImageFormat;
import java.nio.file.Path;
import java.util.Arrays;

/** Lays views out side by side in one picture. What they leave empty has the colour of the first one's corner. */
final class Sheet implements FrameCollector {
    private final Path file;
    private final Aov aov;
    private final SheetLayout layout;
    private final Picture sheet;
    private int views;

    Sheet(Path file, Aov aov, SheetLayout layout) {
        this.file = file;
        this.aov = aov;
        this.layout = layout;
        int pixels = layout.sheet().width() * layout.sheet().height();
        sheet = new Picture(
                layout.sheet().width(),
                layout.sheet().height(),
                new int[pixels],
                ImageFormat.of(file) == ImageFormat.EXR ? new float[4 * pixels] : null);
    }

    @Override
    public void add(Picture view) {
        float[] linear = sheet.linear();
        if (views == 0) {
            Arrays.fill(sheet.argb(), view.argb()[0]);
            for (int i = 0; linear != null && i < linear.length; i++) {
                linear[i] = requireNonNull(view.linear())[i % 4];
            }
        }
        int corner = views / layout.columns() * view.height() * sheet.width() + views % layout.columns() * view.width();
        for (int y = 0; y < view.height(); y++) {
            System.arraycopy(view.argb(), y * view.width(), sheet.argb(), corner + y * sheet.width(), view.width());
            if (linear != null) {
                System.arraycopy(
                        requireNonNull(view.linear()),
                        4 * y * view.width(),
                        linear,
                        4 * (corner + y * sheet.width()),
                        4 * view.width());
            }
        }
        views++;
    }

    @Override
    public void finish() {
        OutputFiles.write(file, out -> PictureWriter.write(sheet, aov, Names.of(ImageFormat.of(file)), out));
    }
}
