package dev.lanelight.internal.view;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** Shows the latest frame, stretched to fit, over a chequerboard that reveals transparency. */
@SuppressWarnings("serial")
final class PicturePanel extends JPanel {
    private static final int SQUARE = 12;

    private @Nullable BufferedImage image;

    void setImage(BufferedImage latest) {
        image = latest;
        repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        for (int y = 0; y < getHeight(); y += SQUARE) {
            for (int x = 0; x < getWidth(); x += SQUARE) {
                graphics.setColor((x + y) / SQUARE % 2 == 0 ? Color.GRAY : Color.DARK_GRAY);
                graphics.fillRect(x, y, SQUARE, SQUARE);
            }
        }
        if (image != null) {
            graphics.drawImage(image, 0, 0, getWidth(), getHeight(), null);
        }
    }
}
