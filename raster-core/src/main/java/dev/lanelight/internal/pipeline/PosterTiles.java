package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.pipeline.request.FilterRadii;
import dev.lanelight.internal.pipeline.request.Request;
import java.util.List;

/** Cuts a very large picture, a poster, into overlapping pieces, which bounds the memory of its intermediate targets. */
final class PosterTiles {
    /** The side of a piece in pixels, including its margins. */
    private static final int PIECE_SIDE = 2688;

    /** One piece: the pixels that it contributes, and the larger area that must be rendered to get them right. */
    record Piece(Region kept, Region area) {}

    private PosterTiles() {}

    /** Returns the pieces of a request's region, which is a single piece unless it is a poster. */
    static List<Piece> of(Request request, int margin) {
        Region whole = request.region()
                .grown(margin, request.view().width(), request.view().height());
        List<Region> parts = (long) whole.width() * whole.height() > FilterRadii.LARGEST_WHOLE
                ? request.region().pieces(PIECE_SIDE - 2 * margin)
                : List.of(request.region());
        return parts.stream()
                .map(part -> new Piece(part, parts.size() == 1 ? whole : areaOf(part, margin, whole)))
                .toList();
    }

    /** Returns the area to render for a piece. All areas have the same size, so that they can reuse the same textures. */
    private static Region areaOf(Region piece, int margin, Region whole) {
        int width = Math.min(PIECE_SIDE, whole.width());
        int height = Math.min(PIECE_SIDE, whole.height());
        return new Region(
                Math.clamp(piece.x() - margin, whole.x(), whole.right() - width),
                Math.clamp(piece.y() - margin, whole.y(), whole.bottom() - height),
                width,
                height);
    }
}
