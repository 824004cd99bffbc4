using System.Globalization;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>One view of a picture: areas of colour, with the edges on top.</summary>
internal sealed class Panel
{
    private const int Bands = 20, Shades = 10, LongestStretch = 8;

    private readonly Raster raster;
    private readonly double[]? values;
    private readonly Func<int, int> colourOfCell;
    private double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;

    public Panel(Raster raster, LagrangeFunction? field, Func<int, int> colourOfCell)
    {
        (this.raster, this.colourOfCell) = (raster, colourOfCell);
        if (field is not null)
        {
            values = Sample(new FieldSampler(field));

            // A singular function takes its extreme at a vertex, and is far from it at the nearest sample.
            foreach (int vertex in raster.VerticesInSight())
            {
                Include(field.NodalValues[vertex]);
            }

            (lowest, highest) = lowest > highest ? (0, 0) : (lowest, highest);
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

    private double Include(double value)
    {
        (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
        return value;
    }

    /// <summary>
    /// Evaluates the field at the ends of short stretches within a face, and takes it to be linear between them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Sample(FieldSampler sampler)
    {
        double[] samples = new double[raster.Faces.Length];
        foreach ((int face, int start, int end) in raster.Runs())
        {
            (Point, Point, Point) corners = raster.Corners(face);
            samples[start] = Include(At(sampler, face, corners, start));
            for (int from = start, to; from < end - 1; from = to)
            {
                to = Math.Min(from + LongestStretch, end - 1);
                samples[to] = Include(At(sampler, face, corners, to));
                for (int sample = from + 1; sample < to; sample++)
                {
                    samples[sample] = double.Lerp(samples[from], samples[to], (double)(sample - from) / (to - from));
                }
            }
        }

        return samples;
    }

    private double At(FieldSampler sampler, int face, (Point, Point, Point) corners, int sample)
    {
        Point weights = Raster.Weights(corners, sample % raster.Size + 0.5, sample / raster.Size + 0.5);

        // The weights in a face that is next to nothing in size are noise.
        weights = raster.Scene.InFace(face, weights.IsFinite && weights.MaxNorm < 2 ? weights : (1.0 / 3) * new Point(1, 1, 1));
        face = raster.Scene.FaceOf(face);
        Span<double> barycentric = [0, 0, 0, 0];
        for (int corner = 0; corner < 3; corner++)
        {
            barycentric[raster.Scene.Place(face, corner)] = weights[corner];
        }

        return sampler.At(raster.Scene.CellOf(face), barycentric);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Colours()
    {
        int[] colours = new int[raster.Faces.Length];
        Array.Fill(colours, Outlines.Empty);
        foreach ((int face, int start, int end) in raster.Runs())
        {
            double shade = 0.4 * Math.Round(Shades * (1 - raster.Scene.Light(face))) / Shades;
            int meshFace = raster.Scene.FaceOf(face);
            double dark = raster.IsTiny(meshFace) ? 1 - (1 - shade) * (1 - 0.55 * EdgeOpacity) : shade;
            for (int sample = start, lastBand = -1, colour = 0; sample < end; sample++)
            {
                int band = values is null ? 0 : Band(values[sample]);
                if (band != lastBand)
                {
                    colour = Palette.Blend(
                        values is null ? colourOfCell(raster.Scene.CellOf(meshFace)) : ColourOf(band), Palette.Ink, dark);
                }

                (colours[sample], lastBand) = (colour, band);
            }
        }

        return colours;
    }

    private static int ColourOf(int band) => Palette.OfValue(band / (Bands - 1.0));

    private int Band(double value) =>
        IsConstant ? Bands / 2 : Math.Clamp((int)(Bands * ((value - lowest) / (highest - lowest))), 0, Bands - 1);
}
