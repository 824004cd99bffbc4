using System.Runtime.CompilerServices;
using static DslMesh.Directions;

namespace DslMesh;

/// <summary>A side of a sample on the rim of an area: its middle, the sample, and the one beyond or −1.</summary>
internal readonly record struct RimSide(Point Middle, int Inside, int Outside);

/// <summary>Turns a grid of colours into polygons, so that the size of a picture follows its detail, not the mesh.</summary>
internal static class Outlines
{
    public const int Empty = -1;

    /// <summary>In samples: enough to straighten the steps of a slanted line.</summary>
    private const double Steps = 0.8;

    /// <summary>The rim of each area, and of each hole the other way round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<List<RimSide>> Trace(int[] colours, int width)
    {
        List<List<RimSide>> rims = [];
        bool[] topIsTraced = new bool[colours.Length];
        for (int sample = 0; sample < colours.Length; sample++)
        {
            if (sample >= width)
            {
                sample += colours.AsSpan(sample).CommonPrefixLength(colours.AsSpan(sample - width));
            }

            if (sample < colours.Length && colours[sample] != Empty && !topIsTraced[sample])
            {
                rims.Add(Walk(colours, width, sample, topIsTraced));
            }
        }

        return rims;
    }

    public static List<Point> Polygon(List<RimSide> rim, Func<RimSide, Point> place) =>
        Simplified([.. rim.Select(place), place(rim[0])], Steps)[..^1];

    /// <summary>Douglas and Peucker's method, on the two halves of a line, which may be a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Point> Simplified(List<Point> line, double tolerance)
    {
        List<Point> kept = [];
        Stack<(int First, int Last)> pending = new([(line.Count / 2, line.Count - 1), (0, line.Count / 2)]);
        while (pending.TryPop(out (int First, int Last) piece))
        {
            Point start = line[piece.First], along = Unit(line[piece.Last] - start);
            (double distance, int farthest) = (tolerance, -1);
            for (int i = piece.First + 1; i < piece.Last; i++)
            {
                double here = Math.Abs(Point.Cross(along, line[i] - start).Z);
                (distance, farthest) = here > distance ? (here, i) : (distance, farthest);
            }

            if (farthest < 0)
            {
                kept.Add(start);
            }
            else
            {
                pending.Push((farthest, piece.Last));
                pending.Push((piece.First, farthest));
            }
        }

        kept.Add(line[^1]);
        return kept;
    }

    /// <summary>Goes from sample to sample with the outside on the left, and notes each side that it passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<RimSide> Walk(int[] colours, int width, int start, bool[] topIsTraced)
    {
        List<RimSide> rim = [];
        (int x, int y, int dx, int dy, int height) = (start % width, start / width, 1, 0, colours.Length / width);
        do
        {
            topIsTraced[y * width + x] |= dx == 1;
            rim.Add(new RimSide(new Point(x + 0.5 * (1 + dy), y + 0.5 * (1 - dx)), y * width + x, Sample(x + dy, y - dx)));
            (x, y, dx, dy) = !Has(x + dx, y + dy) ? (x, y, -dy, dx)
                : !Has(x + dx + dy, y + dy - dx) ? (x + dx, y + dy, dx, dy)
                : (x + dx + dy, y + dy - dx, dy, -dx);
        }
        while (y * width + x != start || dx != 1);
        return rim;

        int Sample(int column, int row) =>
            (uint)column < width && (uint)row < height && colours[row * width + column] != Empty ? row * width + column : -1;

        bool Has(int column, int row) =>
            (uint)column < width && (uint)row < height && colours[row * width + column] == colours[start];
    }
}
