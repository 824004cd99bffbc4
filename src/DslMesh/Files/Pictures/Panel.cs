using System.Globalization;

namespace DslMesh;

/// <summary>One view of a picture: areas of colour, with the edges on top.</summary>
internal sealed class Panel
{
    private const int Bands = 20, Shades = 10;

    private readonly Raster raster;
    private readonly double[]? values;
    private readonly Func<int, int> colourOfCell;
    private readonly double lowest, highest;

    public Panel(Raster raster, LagrangeFunction? field, Func<int, int> colourOfCell)
    {
        (this.raster, this.colourOfCell) = (raster, colourOfCell);
        if (field is not null)
        {
            values = Sample(new FieldSampler(field));

            // A singular function takes its extreme at a vertex, and is far from it at the nearest sample.
            double[] seen = [.. values.Where((_, sample) => raster.Faces[sample] >= 0)
                .Concat(raster.VerticesInSight().Select(vertex => field.NodalValues[vertex])).DefaultIfEmpty()];
            (lowest, highest) = (seen.Min(), seen.Max());
        }
    }

    private int Pixels => raster.Size / Raster.SamplesPerPixel;

    private double EdgeOpacity => values is null ? 1 : 0.3;

    /// <summary>Draws the panel, with a mark around the next zoom if there is one.</summary>
    public void Draw(Svg svg, int left, int top, View? next)
    {
        svg.StartPanel(left, top);
        foreach (var areas in Outlines.Trace(Colours(), raster.Size).GroupBy(area => area.Colour, area => area.Corners))
        {
            var path = new SvgPath();
            areas.ToList().ForEach(path.Polygon);
            svg.Area(path, areas.Key);
        }

        var edges = new Edges(raster);
        svg.Lines(edges.OfFaces(), 0.5, EdgeOpacity);
        svg.Lines(edges.OfBoundary(), 1.2, 1);
        svg.EndPanel();
        svg.Rectangle(left, top, Pixels, Pixels, null, raster.View.IsZoom ? Palette.Mark : null);
        if (next is not null)
        {
            Point centre = (1.0 / Raster.SamplesPerPixel) * raster.Project(next.Centre);
            double side = Math.Max(8, Pixels * next.Radius / raster.View.Radius);
            double x = Math.Max(0, centre.X - side / 2), y = Math.Max(0, centre.Y - side / 2);
            double right = Math.Min(Pixels, centre.X + side / 2), bottom = Math.Min(Pixels, centre.Y + side / 2);
            svg.Rectangle(left + x, top + y, right - x, bottom - y, null, Palette.Mark);
        }
    }

    /// <summary>Draws the colours of the field, if there is one, with enough digits to tell the ends apart.</summary>
    public void DrawScale(Svg svg, int left, int top)
    {
        if (values is null)
        {
            return;
        }

        for (int band = 0; band < Bands; band++)
        {
            svg.Rectangle(left + band * Pixels / Bands, top, Pixels / Bands, 10, ColourOf(band), null);
        }

        double shared = IsConstant ? 0 : Math.Log10(Math.Max(Math.Abs(lowest), Math.Abs(highest)) / (highest - lowest));
        string format = Invariant($"G{3 + (int)Math.Max(0, shared)}");
        svg.Text(left, top + 25, lowest.ToString(format, CultureInfo.InvariantCulture), "start");
        svg.Text(left + Pixels, top + 25, highest.ToString(format, CultureInfo.InvariantCulture), "end");
    }

    /// <summary>Bands would show nothing but rounding.</summary>
    private bool IsConstant => !(highest - lowest > 1e-11 * Math.Max(Math.Abs(lowest), Math.Abs(highest)));

    private double[] Sample(FieldSampler sampler)
    {
        double[] samples = new double[raster.Faces.Length];
        Span<double> barycentric = stackalloc double[4];
        for (int sample = 0; sample < samples.Length; sample++)
        {
            if (raster.Faces[sample] is >= 0 and int face)
            {
                Point weights = Raster.Weights(raster.Corners(face), sample % raster.Size + 0.5, sample / raster.Size + 0.5);

                // The weights in a face that is next to nothing in size are noise.
                weights = weights.IsFinite && weights.MaxNorm < 2 ? weights : (1.0 / 3) * new Point(1, 1, 1);
                barycentric.Clear();
                for (int corner = 0; corner < 3; corner++)
                {
                    barycentric[raster.Scene.Place(face, corner)] = weights[corner];
                }

                samples[sample] = sampler.At(raster.Scene.CellOf(face), barycentric);
            }
        }

        return samples;
    }

    private int[] Colours()
    {
        int[] colours = new int[raster.Faces.Length];
        (int last, double dark) = (-1, 0);
        for (int sample = 0; sample < colours.Length; sample++)
        {
            int face = raster.Faces[sample];
            if (face < 0)
            {
                colours[sample] = Outlines.Empty;
                continue;
            }

            if (face != last)
            {
                double shade = 0.4 * Math.Round(Shades * (1 - raster.Scene.Light(face))) / Shades;
                (last, dark) = (face, raster.IsTiny(face) ? 1 - (1 - shade) * (1 - 0.55 * EdgeOpacity) : shade);
            }

            int colour = values is null ? colourOfCell(raster.Scene.CellOf(face)) : ColourOf(Band(values[sample]));
            colours[sample] = Palette.Blend(colour, Palette.Ink, dark);
        }

        return colours;
    }

    private static int ColourOf(int band) => Palette.OfValue(band / (Bands - 1.0));

    private int Band(double value) =>
        IsConstant ? Bands / 2 : Math.Clamp((int)(Bands * ((value - lowest) / (highest - lowest))), 0, Bands - 1);
}
