using System.Numerics;

namespace DslMesh;

/// <summary>
/// Finds a point among the triangles of its coarse cell where they form no bisection tree: in a binary tree of boxes over the
/// straight cells, in their own order.
/// </summary>
internal sealed class LeafBoxes
{
    private const int CellsPerLeaf = 4;

    private readonly Mesh mesh;

    // Box i holds boxes 2i and 2i + 1; the second half are the leaves.
    private readonly (Point Low, Point High)[] boxes;

    public LeafBoxes(Mesh mesh)
    {
        int leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Parallelism.ChunkCount(mesh.CellCount, CellsPerLeaf));
        (this.mesh, boxes) = (mesh, new (Point, Point)[2 * leaves]);
        Array.Fill(boxes, (double.PositiveInfinity * new Point(1, 1, 1), double.NegativeInfinity * new Point(1, 1, 1)));
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            Simplex corners = mesh.CornersFrom(cell, default);
            Point margin = (1e-9 * corners.Extent(2) + 4e-15 * corners[0].MaxNorm) * new Point(1, 1);
            ref (Point Low, Point High) box = ref boxes[leaves + cell / CellsPerLeaf];
            foreach (Point corner in corners[..3])
            {
                box = (Point.Min(box.Low, corner - margin), Point.Max(box.High, corner + margin));
            }
        }

        for (int box = leaves - 1; box > 0; box--)
        {
            boxes[box] =
                (Point.Min(boxes[2 * box].Low, boxes[2 * box + 1].Low), Point.Max(boxes[2 * box].High, boxes[2 * box + 1].High));
        }
    }

    /// <summary>Takes barycentric coordinates in a coarse cell to those in the cell there, and gives that cell.</summary>
    public int Find(int root, Span<double> barycentric)
    {
        Simplex corners = mesh.Coarse.Corners(root);
        Point origin =
            corners[barycentric[0] >= Math.Max(barycentric[1], barycentric[2]) ? 0 : barycentric[1] >= barycentric[2] ? 1 : 2];
        Point offset = barycentric[0] * (corners[0] - origin) + barycentric[1] * (corners[1] - origin)
            + barycentric[2] * (corners[2] - origin);
        (int Cell, double Depth) best = (mesh.FirstCells[root], double.NegativeInfinity);
        Search(1, root, origin, offset, ref best);
        (barycentric[0], barycentric[1], barycentric[2]) = Coordinates(best.Cell, origin, offset);
        return best.Cell;
    }

    private void Search(int box, int root, Point origin, Point offset, ref (int Cell, double Depth) best)
    {
        ((Point low, Point high), Point point) = (boxes[box], origin + offset);
        if (best.Depth >= 0 || !(point.X >= low.X && point.Y >= low.Y && point.X <= high.X && point.Y <= high.Y))
        {
            return;
        }

        if (2 * box < boxes.Length)
        {
            Search(2 * box, root, origin, offset, ref best);
            Search(2 * box + 1, root, origin, offset, ref best);
            return;
        }

        int first = (box - boxes.Length / 2) * CellsPerLeaf;
        int end = Math.Min(first + CellsPerLeaf, mesh.FirstCells[root + 1]);
        for (int cell = Math.Max(first, mesh.FirstCells[root]); cell < end; cell++)
        {
            Point at = Coordinates(cell, origin, offset);
            double depth = Math.Min(at.X, Math.Min(at.Y, at.Z));
            best = depth > best.Depth ? (cell, depth) : best;
        }
    }

    private Point Coordinates(int cell, Point origin, Point offset)
    {
        Simplex corners = mesh.CornersFrom(cell, origin), gradients = corners.BarycentricGradients(2);
        return new Point(
            Point.Dot(gradients[0], offset - corners[1]), Point.Dot(gradients[1], offset - corners[2]),
            Point.Dot(gradients[2], offset - corners[0]));
    }
}
