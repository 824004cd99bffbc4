namespace DslMesh;

internal sealed partial class RootLocator
{
    /// <summary>The cell that holds a finite point, or else the one whose straight simplex is nearest.</summary>
    public int Nearest(Point point)
    {
        (int Cell, double Distance) best = (Find(point, stackalloc double[4]), double.PositiveInfinity);
        if (best.Cell < 0)
        {
            best.Cell = 0;
            Approach(1, point, ref best);
        }

        return best.Cell;
    }

    private void Approach(int box, Point point, ref (int Cell, double Distance) best)
    {
        if (!(DistanceTo(box, point) < best.Distance))
        {
            return;
        }

        if (2 * box < boxes.Length)
        {
            int nearer = (2 * box) + (DistanceTo((2 * box) + 1, point) < DistanceTo(2 * box, point) ? 1 : 0);
            Approach(nearer, point, ref best);
            Approach(nearer ^ 1, point, ref best);
            return;
        }

        int first = (box - (boxes.Length / 2)) * CellsPerLeaf;
        foreach (int cell in order.AsSpan(first, Math.Min(CellsPerLeaf, order.Length - first)))
        {
            Simplex corners = coarse.Corners(cell);
            for (int corner = 0; corner <= coarse.Dimension; corner++)
            {
                corners[corner] -= point;
            }

            double distance = corners.DistanceToOrigin(coarse.Dimension);
            best = distance < best.Distance ? (cell, distance) : best;
        }
    }

    private double DistanceTo(int box, Point point) =>
        Point.Max(default, Point.Max(boxes[box].Low - point, point - boxes[box].High)).Length;
}
