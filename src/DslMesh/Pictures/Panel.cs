using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>One view of a picture: areas of colour, with lines on top.</summary>
internal sealed class Panel(Raster raster, LagrangeFunction? field)
{
    private const int Shades = 10;

    private readonly FieldImage? image = field is null ? null : new FieldImage(raster, field);

    /// <summary>Over the whole of a field, cells would hide the contour lines.</summary>
    public Edges Edges { get; } = new(raster, withCells: field is null || raster.View.IsZoom);

    public Bands? Bands => image?.Bands;

    /// <param name="svg">The picture.</param>
    /// <param name="undeformed">The outline of the body at rest, if it has moved.</param>
    public void Draw(Svg svg, SvgPath? undeformed)
    {
        svg.StartPaths();
        int[] colours = Colours();
        List<List<RimSide>> rims = Outlines.Trace(colours, raster.Width);
        foreach (IGrouping<int, List<RimSide>> areas in rims.GroupBy(rim => colours[rim[0].Inside]))
        {
            raster.Scene.Stop.ThrowIfCancellationRequested();
            var path = new SvgPath();
            areas.Select(rim => Outlines.Polygon(rim, image is null ? side => side.Middle : image.Crossing))
                .ToList().ForEach(path.Polygon);
            svg.Area(path, areas.Key);
        }

        svg.Strokes(Edges.OfCells, 0.5, image is null ? 0.9 : 0.45, image is null ? Palette.Ink : Palette.Paper);
        svg.Strokes(image?.Contours(rims) ?? new SvgPath(), 0.7, 0.55);
        svg.Strokes(undeformed ?? new SvgPath(), 1.2, 1, Palette.Frame);
        svg.Strokes(Edges.OfInterfaces, 1.2);
        svg.Strokes(Edges.OfBoundary, 1.2);
        foreach ((int label, SvgPath path) in Edges.OfLabels.Index())
        {
            svg.Strokes(path, 2.4, 1, Palette.OfLabel(label));
        }

        svg.End();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Colours()
    {
        int[] colours = new int[raster.Width * raster.Height];
        Array.Fill(colours, Outlines.Empty);
        foreach ((int face, int start, int end) in raster.Runs)
        {
            double shade = 0.4 * Math.Round(Shades * (1 - raster.Scene.Light(face))) / Shades;
            if (image is null)
            {
                double dark = raster.IsTiny(face) ? 1 - 0.55 * (1 - shade) : shade;
                colours.AsSpan(start..end).Fill(Palette.Blend(ColourOf(raster.Scene[face]), Palette.Ink, dark));
                continue;
            }

            for (int sample = start, lastBand = -1, colour = 0; sample < end; sample++)
            {
                int band = image.BandAt(sample);
                colour = band == lastBand ? colour : Palette.Blend(image.Bands.Colour(band), Palette.Ink, shade);
                (colours[sample], lastBand) = (colour, band);
            }
        }

        return colours;
    }

    private int ColourOf(in Tile tile) =>
        tile.Side >= 0 && raster.Scene.Regions.LabelOf(Link.To(tile.Cell, tile.Side)) is >= 0 and int label
            ? Palette.OfFace(label)
            : raster.Scene.Regions.ColourOf(tile.Cell);
}
