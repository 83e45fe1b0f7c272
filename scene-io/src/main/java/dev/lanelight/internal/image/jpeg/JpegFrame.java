package dev.lanelight.internal.image.jpeg;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** An image's components, and the order in which a scan visits their blocks (A.2). */
final class JpegFrame {
    private static final int BLOCK_SIDE = 8;
    private static final int MAX_BLOCKS_PER_MCU = 10;

    /** Receives the blocks of a scan. */
    interface BlockVisitor {
        default void startMcu() {}

        /** {@code member} is the component's position in the scan. */
        void visit(int member, Component component, int block);
    }

    final List<Component> components;
    private final int width;
    private final int height;
    private final int mcuWidth;
    private final int mcuHeight;

    /** Reads a frame header (B.2.2) that has at most {@code maxPixels}. */
    JpegFrame(ByteBuffer header, long maxPixels) {
        IrregularJpeg.unless(header.get() == Byte.SIZE);
        height = header.getChar();
        width = header.getChar();
        int count = header.get();
        IrregularJpeg.unless(width > 0 && height > 0 && (long) width * height <= maxPixels && count >= 1 && count <= 4);
        List<Component.Sampling> samplings = new ArrayList<>();
        int blocksPerMcu = 0;
        for (int i = 0; i < count; i++) {
            int id = header.get();
            int factors = header.get() & 255;
            // The last byte of an entry names its quantisation table, which only the decoder needs.
            header.get();
            Component.Sampling sampling = new Component.Sampling(id, factors >> 4, factors & 15);
            blocksPerMcu += sampling.across() * sampling.down();
            IrregularJpeg.unless(sampling.across() > 0 && sampling.down() > 0 && blocksPerMcu <= MAX_BLOCKS_PER_MCU);
            samplings.add(sampling);
        }
        mcuWidth = BLOCK_SIDE
                * samplings.stream().mapToInt(Component.Sampling::across).max().orElseThrow();
        mcuHeight = BLOCK_SIDE
                * samplings.stream().mapToInt(Component.Sampling::down).max().orElseThrow();
        components = samplings.stream()
                .map(sampling ->
                        new Component(sampling, Math.ceilDiv(width, mcuWidth), Math.ceilDiv(height, mcuHeight)))
                .toList();
    }

    Component component(int id) {
        return components.stream()
                .filter(component -> component.sampling.id() == id)
                .findFirst()
                .orElseThrow(IrregularJpeg::new);
    }

    void forEachBlock(List<Component> members, BlockVisitor visitor) {
        if (members.size() == 1) {
            forEachBlock(members.getFirst(), visitor);
            return;
        }
        for (int row = 0; row * mcuHeight < height; row++) {
            for (int column = 0; column * mcuWidth < width; column++) {
                visitMcu(members, column, row, visitor);
            }
        }
    }

    private static void visitMcu(List<Component> members, int column, int row, BlockVisitor visitor) {
        visitor.startMcu();
        for (int member = 0; member < members.size(); member++) {
            Component component = members.get(member);
            int across = component.sampling.across();
            int down = component.sampling.down();
            for (int y = row * down; y < (row + 1) * down; y++) {
                for (int x = column * across; x < (column + 1) * across; x++) {
                    visitor.visit(member, component, y * component.blocksPerRow + x);
                }
            }
        }
    }

    /** In a scan of one component, each block is an MCU, and the padding is left out. */
    private void forEachBlock(Component component, BlockVisitor visitor) {
        int columns = Math.ceilDiv(width * component.sampling.across(), mcuWidth);
        int rows = Math.ceilDiv(height * component.sampling.down(), mcuHeight);
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                visitor.startMcu();
                visitor.visit(0, component, y * component.blocksPerRow + x);
            }
        }
    }
}
