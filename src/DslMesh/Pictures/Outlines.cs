using static DslMesh.Directions;

namespace DslMesh;

/// <summary>
/// Turns a square grid of colours into polygons, so that the size of a picture follows its detail, not the mesh.
/// </summary>
internal static class Outlines
{
    public const int Empty = -1;

    /// <summary>In samples: enough to straighten the steps of a slanted line.</summary>
    private const double Tolerance = 0.8;

    /// <summary>The outline of each region, and of each hole the other way round.</summary>
    public static IEnumerable<(int Colour, List<Point> Corners)> Trace(int[] colours, int size)
    {
        bool[] topIsTraced = new bool[colours.Length];
        for (int sample = 0; sample < colours.Length; sample++)
        {
            int colour = colours[sample];
            if (colour != Empty && !topIsTraced[sample] && (sample < size || colours[sample - size] != colour))
            {
                yield return (colour, Simplified(Walk(sample % size, sample / size, colour)));
            }
        }

        // Goes from sample to sample with the outside on the left, and notes the middle of each side that it passes.
        List<Point> Walk(int startX, int startY, int colour)
        {
            List<Point> path = [];
            (int x, int y, int dx, int dy) = (startX, startY, 1, 0);
            do
            {
                topIsTraced[y * size + x] |= dx == 1;
                path.Add(new Point(x + 0.5 * (1 + dy), y + 0.5 * (1 - dx)));
                (x, y, dx, dy) = !Has(x + dx, y + dy) ? (x, y, -dy, dx)
                    : !Has(x + dx + dy, y + dy - dx) ? (x + dx, y + dy, dx, dy)
                    : (x + dx + dy, y + dy - dx, dy, -dx);
            }
            while ((x, y, dx) != (startX, startY, 1));
            return path;

            bool Has(int column, int row) => (uint)column < size && (uint)row < size && colours[row * size + column] == colour;
        }
    }

    /// <summary>Douglas and Peucker's method, on the two halves of a loop.</summary>
    private static List<Point> Simplified(List<Point> loop)
    {
        List<Point> kept = [];
        Stack<(int First, int Last)> pending = new([(loop.Count / 2, loop.Count), (0, loop.Count / 2)]);
        while (pending.TryPop(out (int First, int Last) piece))
        {
            Point start = loop[piece.First], along = Unit(loop[piece.Last % loop.Count] - start);
            (double distance, int farthest) = (Tolerance, -1);
            for (int i = piece.First + 1; i < piece.Last; i++)
            {
                double here = Math.Abs(Point.Cross(along, loop[i] - start).Z);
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

        return kept;
    }
}
