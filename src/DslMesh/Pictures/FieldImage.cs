using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A field at the samples of a raster.</summary>
internal sealed class FieldImage
{
    private const int LongestStretch = 8;

    /// <summary>In samples: how far a contour line may stray.</summary>
    private const double Smooth = 0.35;

    private readonly Raster raster;
    private readonly FieldSampler sampler;
    private readonly double[] values;
    private double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;

    public FieldImage(Raster raster, LagrangeFunction field)
    {
        (this.raster, sampler, values) = (raster, new FieldSampler(field), new double[raster.Width * raster.Height]);
        Sample();

        // A singular function takes its extreme at a vertex, and is far from it at the nearest sample.
        for (int index = 0; index < 3 * raster.InView.Count; index++)
        {
            raster.Scene.Stop.ThrowIfCancellationRequested();
            int vertex = raster.Scene.Corner(raster.InView[index / 3], index % 3);
            if (vertex < field.Mesh.VertexCount && field.NodalValues[vertex] is var value
                && (value < lowest || value > highest) && raster.Shows(vertex))
            {
                Include(value);
            }
        }

        Bands = new Bands(lowest, highest);
    }

    public Bands Bands { get; }

    public int BandAt(int sample) => Bands.Of(values[sample]);

    /// <summary>Where the band changes between the samples of a side, or else the middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point Crossing(RimSide side)
    {
        (Point middle, int inside, int outside) = side;
        if (outside < 0 || BandAt(inside) == BandAt(outside))
        {
            return middle;
        }

        double level = Bands.Level(Math.Max(BandAt(inside), BandAt(outside)));
        var centre = new Point(inside % raster.Width + 0.5, inside / raster.Width + 0.5);
        return centre + 2 * Math.Clamp((level - values[inside]) / (values[outside] - values[inside]), 0, 1) * (middle - centre);
    }

    /// <summary>The contour lines: the parts of rims that have a higher band beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SvgPath Contours(List<List<RimSide>> rims)
    {
        var path = new SvgPath();
        List<Point> line = [];
        foreach (List<RimSide> rim in rims)
        {
            for (int i = 0; i <= rim.Count + 1; i++)
            {
                RimSide side = rim[i % rim.Count];
                if (i <= rim.Count && side.Outside >= 0 && BandAt(side.Outside) > BandAt(side.Inside))
                {
                    line.Add(Crossing(side));
                }
                else if (line.Count > 0)
                {
                    path.Polyline(Outlines.Simplified(line, Smooth));
                    line.Clear();
                }
            }
        }

        return path;
    }

    private double Include(double value)
    {
        (lowest, highest) = (value < lowest ? value : lowest, value > highest ? value : highest);
        return value;
    }

    /// <summary>Evaluates the field at the ends of short stretches within a face, and interpolates linearly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample()
    {
        foreach ((int face, int start, int end) in raster.Runs)
        {
            raster.Scene.Stop.ThrowIfCancellationRequested();
            (Tile tile, (Point, Point, Point) corners) = (raster.Scene[face], raster.Corners(face));
            values[start] = Include(At(tile, corners, start));
            for (int from = start, to; from < end - 1; from = to)
            {
                to = Math.Min(from + LongestStretch, end - 1);
                values[to] = Include(At(tile, corners, to));
                double slope = (values[to] - values[from]) / (to - from);
                for (int sample = from + 1; sample < to; sample++)
                {
                    values[sample] = values[from] + slope * (sample - from);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double At(in Tile tile, in (Point, Point, Point) corners, int sample)
    {
        Point weights = Raster.Weights(corners, sample % raster.Width + 0.5, sample / raster.Width + 0.5);

        // The weights in a face that is next to nothing in size are noise.
        weights = weights.IsFinite && weights.MaxNorm < 2 ? weights : 1.0 / 3 * new Point(1, 1, 1);
        Point at = weights.X * tile.A.Weights + weights.Y * tile.B.Weights + weights.Z * tile.C.Weights;
        return sampler.At(tile.Cell, [1 - at.X - at.Y - at.Z, at.X, at.Y, at.Z]);
    }
}
