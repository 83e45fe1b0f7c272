package dev.lanelight.internal.animation;

import dev.lanelight.internal.image.PngWriter;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.FileImageOutputStream;

/** Writes a looping GIF with ImageIO. Each frame has a palette of its own. */
final class GifEncoder implements Encoder {
    private static final String METADATA = "javax_imageio_gif_image_1.0";

    private final ImageWriter writer =
            ImageIO.getImageWritersByFormatName("gif").next();
    private final FileImageOutputStream stream;
    private final int width;
    private final int height;
    private final double fps;

    GifEncoder(Path file, int width, int height, double fps) throws IOException {
        this.width = width;
        this.height = height;
        this.fps = fps;
        stream = new FileImageOutputStream(file.toFile());
        writer.setOutput(stream);
        writer.prepareWriteSequence(null);
    }

    @Override
    public void add(int[] argb, int index) throws IOException {
        Palette palette = new Palette(argb);
        BufferedImage image = new BufferedImage(
                width,
                height,
                BufferedImage.TYPE_BYTE_INDEXED,
                new IndexColorModel(8, Palette.SIZE, palette.colors(), 0, false, -1, DataBuffer.TYPE_BYTE));
        image.getRaster().setDataElements(0, 0, width, height, palette.indicesOf(argb, width));
        ImageWriteParam options = writer.getDefaultWriteParam();
        options.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
        IIOMetadata metadata =
                writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), options);
        IIOMetadataNode tree = new IIOMetadataNode(METADATA);
        tree.appendChild(node(
                "GraphicControlExtension",
                Map.of(
                        "disposalMethod",
                        "restoreToBackgroundColor",
                        "userInputFlag",
                        "FALSE",
                        "transparentColorFlag",
                        PngWriter.isOpaque(argb) ? "FALSE" : "TRUE",
                        "transparentColorIndex",
                        Palette.TRANSPARENT,
                        "delayTime",
                        Encoder.ticksOf(index, fps, 100))));
        if (index == 0) {
            // Netscape's extension, with a count of 0, makes the animation loop for ever.
            IIOMetadataNode loop =
                    node("ApplicationExtension", Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"));
            loop.setUserObject(new byte[] {1, 0, 0});
            tree.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
        }
        metadata.mergeTree(METADATA, tree);
        writer.writeToSequence(new IIOImage(image, null, metadata), options);
    }

    private static IIOMetadataNode node(String name, Map<String, Object> attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        attributes.forEach((key, value) -> node.setAttribute(key, value.toString()));
        return node;
    }

    @Override
    public void finish() throws IOException {
        writer.endWriteSequence();
    }

    @Override
    public void close() throws IOException {
        writer.dispose();
        stream.close();
    }
}
