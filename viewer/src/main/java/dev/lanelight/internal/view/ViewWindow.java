package dev.lanelight.internal.view;

import dev.lanelight.Aov;
import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.spec.RenderSpec;
import dev.lanelight.internal.support.Names;
import java.awt.AWTError;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.awt.Insets;
import java.awt.Point;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** The viewer's window. It turns mouse and menu events into requests to the {@link Viewer}, and shows the results. */
public final class ViewWindow implements Viewer.Display {
    private static final int SETTLE_MILLIS = 200;
    private static final int SIDE_COLUMNS = 56;

    private final JFrame window = new JFrame();
    private final PicturePanel picture = new PicturePanel();
    private final JComboBox<String> buffer = menu(Aov.values());
    private final JComboBox<String> backend = menu(Backend.values());
    // Users' text goes into text areas, because Swing's labels would interpret it as HTML.
    private final JTextArea timings = text("Loading...");
    private final JTextArea report =
            text("Drag to orbit.\nRight-drag or Shift-drag to pan.\nScroll to zoom.\nClick a pixel to inspect it.");
    private final JTextArea problems = text("");
    private final JScrollPane problemPane = new JScrollPane(problems);
    private final Timer settle = new Timer(SETTLE_MILLIS, event -> requestPicture(false));
    private final Viewer viewer;
    private @Nullable Orbit shown;
    private @Nullable Orbit orbit;

    private ViewWindow(RenderSpec renderSpec, Backend first, int threads) {
        backend.setSelectedIndex(first.ordinal());
        picture.setPreferredSize(new Dimension(renderSpec.width(), renderSpec.height()));
        window.setTitle(Path.of(renderSpec.input()).getFileName() + " - Lanelight");
        viewer = new Viewer(
                renderSpec,
                threads,
                new Viewer.ViewRequest(null, Aov.COLOR, first, renderSpec.width(), renderSpec.height(), false),
                this);
    }

    /** Opens the window, and returns when the user closes it. */
    public static void show(RenderSpec renderSpec, Backend backend, int threads) {
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        try {

            GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
        } catch (HeadlessException | AWTError | LinkageError e) {
            throw new LanelightException(
                    "cannot open a window: view needs a display, and a Java that is not headless. On a server, try 'ssh -X'",
                    e);
        }
        SwingUtilities.invokeLater(
                () -> new ViewWindow(renderSpec, backend, threads).open(() -> closed.complete(true)));
        closed.join();
    }

    private static JComboBox<String> menu(Enum<?>[] choices) {
        JComboBox<String> menu =
                new JComboBox<>(Stream.of(choices).map(Names::of).toArray(String[]::new));
        menu.setMaximumRowCount(choices.length);
        return menu;
    }

    private static JTextArea text(String content) {
        JTextArea area = new JTextArea(content, 0, SIDE_COLUMNS);
        area.setEditable(false);
        area.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
        area.setMargin(new Insets(4, 6, 4, 6));
        return area;
    }

    private void open(Runnable onClose) {
        JButton home = new JButton("Reset camera");
        JPanel bar = new JPanel(new FlowLayout(FlowLayout.LEFT));
        Stream.of(new JLabel("Buffer"), buffer, new JLabel("Backend"), backend, home)
                .forEach(bar::add);
        JPanel side = new JPanel(new BorderLayout());
        side.add(timings, BorderLayout.NORTH);
        side.add(new JScrollPane(report));
        problems.setForeground(new Color(0xb00020));
        problems.setLineWrap(true);
        problems.setRows(5);
        problemPane.setVisible(false);
        window.add(bar, BorderLayout.NORTH);
        window.add(picture);
        window.add(side, BorderLayout.EAST);
        window.add(problemPane, BorderLayout.SOUTH);
        window.pack();
        side.setPreferredSize(side.getSize());

        settle.setRepeats(false);
        buffer.addActionListener(event -> requestPicture(false));
        backend.addActionListener(event -> requestPicture(false));
        home.addActionListener(event -> {
            orbit = null;
            requestPicture(false);
        });
        Mouse mouse = new Mouse();
        picture.addMouseListener(mouse);
        picture.addMouseMotionListener(mouse);
        picture.addMouseWheelListener(mouse);
        picture.addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                settle.restart();
            }
        });
        window.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                viewer.close();
                window.dispose();
                onClose.run();
            }
        });
        window.setVisible(true);
        viewer.start();
    }

    private void requestPicture(boolean draft) {
        viewer.want(new Viewer.ViewRequest(
                orbit,
                Aov.values()[buffer.getSelectedIndex()],
                Backend.values()[backend.getSelectedIndex()],
                Math.max(picture.getWidth(), 1),
                Math.max(picture.getHeight(), 1),
                draft));
    }

    private void move(UnaryOperator<Orbit> motion) {
        Orbit from = orbit != null ? orbit : shown;
        if (from != null) {
            orbit = motion.apply(from);
            requestPicture(true);
            settle.restart();
        }
    }

    private final class Mouse extends MouseAdapter {
        private Point last = new Point();

        @Override
        public void mousePressed(MouseEvent event) {
            last = event.getPoint();
        }

        @Override
        public void mouseDragged(MouseEvent event) {
            double right = (double) (event.getX() - last.x) / picture.getHeight();
            double down = (double) (event.getY() - last.y) / picture.getHeight();
            last = event.getPoint();
            boolean turns = SwingUtilities.isLeftMouseButton(event) && !event.isShiftDown();
            move(from -> turns ? from.turned(right, down) : from.panned(right, down));
        }

        @Override
        public void mouseWheelMoved(MouseWheelEvent event) {
            move(from -> from.zoomed(event.getPreciseWheelRotation()));
        }

        @Override
        public void mouseClicked(MouseEvent event) {
            report.setText("Inspecting...");
            requestPicture(false);
            viewer.inspect(event.getX(), event.getY());
        }
    }

    @Override
    public void picture(BufferedImage image, Orbit camera, String times) {
        SwingUtilities.invokeLater(() -> {
            shown = camera;
            picture.setImage(image);
            timings.setText(times);
        });
    }

    @Override
    public void problems(String text) {
        SwingUtilities.invokeLater(() -> {
            replace(problems, text);
            problemPane.setVisible(!text.isEmpty());
            window.validate();
        });
    }

    @Override
    public void report(String text) {
        SwingUtilities.invokeLater(() -> replace(report, text));
    }

    private static void replace(JTextArea area, String text) {
        if (!area.getText().equals(text)) {
            area.setText(text);
            area.setCaretPosition(0);
        }
    }
}
