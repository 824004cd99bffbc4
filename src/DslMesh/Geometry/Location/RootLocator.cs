using System.Numerics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Finds the coarse cell that holds a point, in a binary tree of boxes over the cells in Morton's order.</summary>
internal sealed partial class RootLocator
{
    private const int CellsPerLeaf = 4;

    /// <summary>A point may lie outside a cell by this part of it, or by the rounding of its coordinates.</summary>
    private const double Tolerance = 1e-10, Rounding = 1e-15;

    private static readonly ConditionalWeakTable<CoarseMesh, RootLocator> Known = [];

    private readonly CoarseMesh coarse;
    private readonly int[] order;

    // Box i holds boxes 2i and 2i + 1; the second half are the leaves.
    private readonly (Point Low, Point High)[] boxes;

    private RootLocator(CoarseMesh coarse)
    {
        (this.coarse, order) = (coarse, [.. Enumerable.Range(0, coarse.CellCount)]);
        Array.Sort(Array.ConvertAll(order, MortonKey), order);
        int leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Parallelism.ChunkCount(order.Length, CellsPerLeaf));
        boxes = new (Point, Point)[2 * leaves];
        Array.Fill(boxes, (double.PositiveInfinity * new Point(1, 1, 1), double.NegativeInfinity * new Point(1, 1, 1)));
        for (int i = 0; i < order.Length; i++)
        {
            Simplex corners = coarse.Corners(order[i]);
            Point margin = (4 * Tolerance * corners.Extent(coarse.Dimension) + 4 * Rounding * corners[0].MaxNorm
                + (CellMap.Of(coarse, order[i])?.Reach ?? 0)) * new Point(1, 1, 1);
            foreach (Point corner in corners[..(coarse.Dimension + 1)])
            {
                boxes[leaves + i / CellsPerLeaf] = Union(boxes[leaves + i / CellsPerLeaf], (corner - margin, corner + margin));
            }
        }

        for (int box = leaves - 1; box > 0; box--)
        {
            boxes[box] = Union(boxes[2 * box], boxes[2 * box + 1]);
        }
    }

    public static RootLocator Of(CoarseMesh coarse) => Known.GetValue(coarse, static key => new RootLocator(key));

    /// <summary>The cell and the point's barycentric coordinates in the straight one, or −1 if the point is outside.</summary>
    public int Find(Point point, Span<double> barycentric)
    {
        (int Cell, double Miss) best = (-1, 1);
        Search(1, point, barycentric, ref best);
        if (best.Cell >= 0)
        {
            Miss(best.Cell, point, barycentric);
        }

        return best.Cell;
    }

    private static (Point Low, Point High) Union((Point Low, Point High) a, (Point Low, Point High) b) =>
        (Point.Min(a.Low, b.Low), Point.Max(a.High, b.High));

    private void Search(int box, Point point, Span<double> scratch, ref (int Cell, double Miss) best)
    {
        (Point low, Point high) = boxes[box];
        bool isInside = point.X >= low.X && point.Y >= low.Y && point.Z >= low.Z
            && point.X <= high.X && point.Y <= high.Y && point.Z <= high.Z;
        if (best.Miss == 0 || !isInside)
        {
            return;
        }

        if (2 * box < boxes.Length)
        {
            Search(2 * box, point, scratch, ref best);
            Search(2 * box + 1, point, scratch, ref best);
            return;
        }

        int first = (box - boxes.Length / 2) * CellsPerLeaf;
        foreach (int cell in order.AsSpan(first, Math.Min(CellsPerLeaf, order.Length - first)))
        {
            double miss = Miss(cell, point, scratch);
            best = miss < best.Miss ? (cell, miss) : best;
        }
    }

    /// <summary>
    /// How far the point is outside a cell, in units of what is tolerated; and the coordinates of a point in the cell near it.
    /// </summary>
    private double Miss(int cell, Point point, Span<double> barycentric)
    {
        Simplex corners = coarse.Corners(cell), normals = corners.BarycentricGradients(coarse.Dimension);
        int nearest = 0;
        for (int corner = 1; corner <= coarse.Dimension; corner++)
        {
            nearest = (point - corners[corner]).MaxNorm < (point - corners[nearest]).MaxNorm ? corner : nearest;
        }

        Point offset = point - corners[nearest];
        if (CellMap.Of(coarse, cell) is { } map && !map.TryInvert(corners[nearest], offset, out offset))
        {
            return double.PositiveInfinity;
        }

        (double miss, double sum) = (0, 0);
        for (int corner = 0; corner <= coarse.Dimension; corner++)
        {
            double coordinate = Point.Dot(normals[corner], offset) + (corner == nearest ? 1 : 0);
            miss = Math.Max(miss, -coordinate / (Tolerance + Rounding * point.MaxNorm * normals[corner].MaxNorm));
            sum += barycentric[corner] = Math.Max(0, coordinate);
        }

        barycentric[nearest] += 1 - sum;
        return miss;
    }

    private long MortonKey(int cell)
    {
        const int Bits = 20;
        (Point low, Point high) = coarse.Bounds;
        Point place = ((1 << Bits) - 1) / (high - low).MaxNorm * (coarse.Corners(cell).Barycentre(coarse.Dimension) - low);
        long key = 0;
        for (int bit = Bits - 1; bit >= 0; bit--)
        {
            for (int axis = 0; axis < coarse.Dimension; axis++)
            {
                key = (key << 1) | (((long)place[axis] >> bit) & 1);
            }
        }

        return key;
    }
}
